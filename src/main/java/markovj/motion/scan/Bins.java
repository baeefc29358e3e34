package markovj.motion.scan;

import java.util.Arrays;
import java.util.List;
import markovj.dsp.Images;

/** A frame summed over blocks of pixels. Its arrays are shared, and must not be changed. */
public final class Bins {
    private final int lines;
    private final int columns;
    private final List<float[][]> photons;
    private final float[][] seen;
    private final boolean whole;

    /** Takes whether every pixel is seen. */
    Bins(int lines, int columns, List<float[][]> photons, float[][] seen, boolean whole) {
        this.lines = lines;
        this.columns = columns;
        this.photons = photons;
        this.seen = seen;
        this.whole = whole;
    }

    public float[][] photons(int channel) {
        return photons.get(channel);
    }

    /** The number of pixels in each block that show tissue. */
    public float[][] seen() {
        return seen;
    }

    boolean divides(int blockLines, int blockColumns) {
        return blockLines % lines == 0 && blockColumns % columns == 0;
    }

    /** Bins of a size that this one {@link #divides}. */
    Bins coarser(int blockLines, int blockColumns) {
        int down = blockLines / lines;
        int across = blockColumns / columns;
        if (down == 1 && across == 1) {
            return this;
        }
        List<float[][]> sums =
                photons.stream().map(image -> Images.bin(image, down, across)).toList();
        return new Bins(
                blockLines,
                blockColumns,
                sums,
                whole ? full(sums.get(0), blockLines * blockColumns) : Images.bin(seen, down, across),
                whole);
    }

    private static float[][] full(float[][] like, int pixels) {
        float[][] counts = new float[like.length][];
        Arrays.fill(counts, new float[like[0].length]);
        Arrays.fill(counts[0], pixels);
        return counts;
    }
}
