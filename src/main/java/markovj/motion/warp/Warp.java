package markovj.motion.warp;

import java.util.Arrays;
import markovj.data.PixelType;
import markovj.dsp.Rows;
import markovj.dsp.Scalars;
import org.jspecify.annotations.Nullable;

/**
 * Resamples pages onto an area of the reference. Each line is first moved along itself by its own shift, and rows are
 * then interpolated between the moved lines. It holds buffers, so one thread owns it.
 */
public final class Warp {
    private final Kernel kernel;
    private final PixelType type;
    private final Area area;
    private final Dither dither;
    private final float[] page;
    private final float[] line;
    /** The last few moved lines, each at its index modulo their number. */
    private final float[][] moved;

    private final int[] movedIndex;
    private final float[] row;
    private final float[] scratch;

    /** Prepares for pages of the given size, and results that the given type holds. */
    public Warp(Kernel kernel, PixelType type, Area area, int width, int height) {
        this.kernel = kernel;
        this.type = type;
        this.area = area;
        dither = new Dither(area.width());
        page = new float[width * height];
        line = new float[width];
        moved = new float[kernel.taps][area.width()];
        movedIndex = new int[kernel.taps];
        row = new float[area.width()];
        scratch = new float[area.width()];
    }

    /** The buffer to fill with the raw page before each {@link #apply}. */
    public float[] page() {
        return page;
    }

    /**
     * Resamples the page.
     *
     * @param backdrop what to show where nothing was scanned, or null for the nearest scanned pixel
     */
    public void apply(Footprint footprint, int frame, float @Nullable [] backdrop, float[] result) {
        Arrays.fill(movedIndex, -1);
        double[] sources = footprint.sources();
        float[] range = kernel == Kernel.CUBIC ? range(page) : new float[] {type.min(), type.max()};
        for (int y = area.top(); y < area.bottom(); y++) {
            int start = (y - area.top()) * row.length;
            int nearest = Kernel.NEAREST.first(sources[y]);
            interpolateRow(footprint, sources[y]);
            if (type == PixelType.FLOAT32) {
                keepGapsSmall(footprint, nearest);
            } else {
                dither.addTo(row, frame, y, scratch);
            }
            if (kernel == Kernel.CUBIC) {
                Rows.clamp(row, range[0], range[1]);
            }
            if (backdrop != null) {
                int first = footprint.firstColumn(nearest) - area.left();
                int from = footprint.covers(y) ? Scalars.clamp(first, 0, row.length) : row.length;
                int to = Scalars.clamp(first + footprint.width(), from, row.length);
                System.arraycopy(backdrop, start, row, 0, from);
                System.arraycopy(backdrop, start + to, row, to, row.length - to);
            }
            type.quantize(row);
            System.arraycopy(row, 0, result, start, row.length);
        }
    }

    private void interpolateRow(Footprint footprint, double source) {
        Arrays.fill(row, 0);
        for (int index = kernel.first(source), tap = 0; tap < kernel.taps; index++, tap++) {
            float weight = kernel.weight(index - source);
            if (weight != 0) {
                Rows.addScaled(row, weight, moved(footprint, Scalars.clamp(index, 0, footprint.lines() - 1)));
            }
        }
    }

    private float[] moved(Footprint footprint, int index) {
        float[] target = moved[index % moved.length];
        if (movedIndex[index % moved.length] != index) {
            movedIndex[index % moved.length] = index;
            System.arraycopy(page, index * line.length, line, 0, line.length);
            double source = sourceOfFirstColumn(footprint, index);
            Arrays.fill(target, 0);
            for (int x = kernel.first(source), tap = 0; tap < kernel.taps; x++, tap++) {
                float weight = kernel.weight(x - source);
                if (weight != 0) {
                    Rows.window(line, x, scratch);
                    Rows.addScaled(target, weight, scratch);
                }
            }
        }
        return target;
    }

    /** A pixel next to one that is not a number takes its nearest value, so that gaps do not grow. */
    private void keepGapsSmall(Footprint footprint, int nearest) {
        if (Float.isFinite(Rows.sum(row))) {
            return;
        }
        System.arraycopy(page, nearest * line.length, line, 0, line.length);
        Rows.window(line, Kernel.NEAREST.first(sourceOfFirstColumn(footprint, nearest)), scratch);
        for (int x = 0; x < row.length; x++) {
            row[x] = Float.isFinite(row[x]) ? row[x] : scratch[x];
        }
    }

    private double sourceOfFirstColumn(Footprint footprint, int index) {
        return Scalars.clamp(area.left() - footprint.start(index), -2.0 * line.length, 2.0 * line.length);
    }

    private static float[] range(float[] values) {
        float least = Float.POSITIVE_INFINITY;
        float most = Float.NEGATIVE_INFINITY;
        for (float value : values) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        return new float[] {least, most};
    }
}
