package markovj.motion.scan;

import java.io.Serializable;
import java.util.Arrays;
import markovj.data.InputException;
import markovj.data.Region;
import org.jspecify.annotations.Nullable;

/** The part of the frame that is tracked, as a weight of 1 or 0 for each pixel. */
@SuppressWarnings("serial")
final class Field implements Serializable {
    /** Less than a patch of 8 x 8 pixels cannot be told from its own shifted copy. */
    private static final int LEAST_PIXELS = 64;

    private final float[] whole;
    private final float[][] weights;

    Field(int width, int height, @Nullable Region region) {
        whole = new float[width];
        Arrays.fill(whole, 1);
        weights = new float[height][];
        Arrays.fill(weights, whole);
        if (region == null) {
            return;
        }
        int inside = 0;
        for (int line = 0; line < height; line++) {
            float[] row = new float[width];
            for (int x = 0; x < width; x++) {
                row[x] = region.contains(x, line) ? 1 : 0;
                inside += (int) row[x];
            }
            weights[line] = Arrays.equals(row, whole) ? whole : row;
        }
        InputException.require(
                inside >= LEAST_PIXELS,
                "The region %s covers %d pixels of the %d x %d frame. Choose one that covers at least %d.",
                region,
                inside,
                width,
                height,
                LEAST_PIXELS);
    }

    float[][] weights() {
        return weights;
    }

    /** Whether these are the weights that every wholly seen line shares. */
    boolean isWhole(float[] lineWeights) {
        return lineWeights == whole;
    }
}
