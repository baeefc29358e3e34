package markovj.motion.reference;

import markovj.dsp.Images;
import markovj.dsp.Rows;
import markovj.motion.path.Path;

/**
 * One channel of a frame beside its template, in patches of a few pixels. A firing cell is much brighter than the
 * template and would drag the path towards itself, so patches are weighted by how well their surroundings fit.
 */
final class Patches {
    static final int SIDE = 4;
    /** A patch's weight halves when its surroundings are this many standard deviations too bright. */
    private static final float TOLERANCE = 3.5f;
    /** Noise is taken to be at least that of this share of the mean light. */
    private static final float LEAST_NOISE = 0.1f;

    private static final float DARK = 0f;

    private final float[][] observed;
    private final float[][] expected;
    private final float[][] seen;

    /**
     * Pairs sums over patches.
     *
     * @param observed the frame's photons
     * @param seen the number of its pixels that show tissue
     */
    Patches(float[][] observed, float[][] seen, Template template, Path path) {
        this.observed = observed;
        this.seen = seen;
        int width = observed[0].length * SIDE;
        float[][] lines = new float[SIDE][width];
        expected = new float[observed.length][];
        for (int row = 0; row < observed.length; row++) {
            for (int within = 0; within < SIDE; within++) {
                int line = row * SIDE + within;
                float[] source =
                        Rows.nearest(template.level, template.margin + line + Math.round(path.shift(Path.Y, line)));
                Rows.window(source, template.margin + Math.round(path.shift(Path.X, line)), lines[within]);
            }
            expected[row] = Images.bin(lines, SIDE, SIDE)[0];
            Rows.multiply(expected[row], seen[row], expected[row]);
            Rows.rescale(expected[row], 0, 1f / (SIDE * SIDE));
        }
    }

    /** A weight from 0 to 1 for each patch. */
    float[][] weights() {
        double observedSum = Images.sum(observed);
        float brightness = (float) Math.max(1e-6, observedSum / Images.sum(expected));
        float floor = (float) (LEAST_NOISE * 9 * Math.abs(observedSum) / (observed.length * observed[0].length))
                + Float.MIN_NORMAL;
        float[][] misfit = Images.boxSum(observed, 1);
        float[][] around = Images.boxSum(expected, 1);
        for (int row = 0; row < misfit.length; row++) {
            float[] found = misfit[row];
            float[] wanted = around[row];
            for (int i = 0; i < found.length; i++) {
                float r = found[i] - brightness * wanted[i];
                float excess = Math.max(-DARK * r, r);
                float square = excess * excess / (TOLERANCE * TOLERANCE * (brightness * wanted[i] + floor));
                found[i] = square * square;
            }
        }
        float[][] weights = Images.boxSum(misfit, 1);
        float n = 9;
        for (float[] row : weights) {
            for (int i = 0; i < row.length; i++) {
                row[i] = 1 / (1 + Math.max(0, row[i]) / n);
            }
        }
        return weights;
    }

    /** Pearson's correlation over the patches that are wholly seen; NaN if there are none. */
    double correlation() {
        double count = 0;
        double a = 0;
        double b = 0;
        double aa = 0;
        double bb = 0;
        double ab = 0;
        for (int row = 0; row < seen.length; row++) {
            for (int i = 0; i < seen[row].length; i++) {
                if (seen[row][i] == SIDE * SIDE) {
                    double found = observed[row][i];
                    double wanted = expected[row][i];
                    count++;
                    a += found;
                    b += wanted;
                    aa += found * found;
                    bb += wanted * wanted;
                    ab += found * wanted;
                }
            }
        }
        return (count * ab - a * b) / Math.sqrt((count * aa - a * a) * (count * bb - b * b));
    }
}
