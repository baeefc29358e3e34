package markovj.motion.reference;

import java.util.Arrays;
import markovj.dsp.Images;
import markovj.dsp.Rows;
import markovj.motion.path.Path;
import markovj.motion.scan.Bins;

/**
 * One channel of a frame beside its template, in patches of a few pixels. A firing cell is much brighter than the
 * template and would drag the path towards itself, so patches are weighted by how well their surroundings fit.
 */
final class Patches {
    static final int SIDE = 4;
    /** A patch's weight halves when its surroundings are this many standard deviations from the template. */
    private static final float TOLERANCE = 3.5f;
    /** Noise is taken to be at least that of this share of the mean light. */
    private static final float LEAST_NOISE = 0.1f;
    /** Patches in the surroundings of one. */
    private static final float AROUND = 9;

    private static final double MEAN_ABSOLUTE_NORMAL = Math.sqrt(2 / Math.PI);

    private final float[][] observed;
    private final float[][] expected;
    private final float[][] seen;

    Patches(Bins bins, int channel, Template template, Path path) {
        observed = bins.photons(channel);
        seen = bins.seen();
        expected = new float[observed.length][observed[0].length];
        float[] shifted = new float[observed[0].length * SIDE];
        for (int row = 0; row < observed.length; row++) {
            int top = template.margin + row * SIDE + (int) Math.round(path.centreOf(Path.Y, row, SIDE));
            int left = template.margin + (int) Math.round(path.centreOf(Path.X, row, SIDE));
            Rows.window(Rows.nearest(template.patchLevel, top), left, shifted);
            for (int i = 0; i < expected[row].length; i++) {
                expected[row][i] = shifted[i * SIDE] * seen[row][i];
            }
        }
    }

    /** Repeats the value of each patch in a row for each of its pixels. */
    static void toPixels(float[] patches, float[] pixels) {
        for (int i = 0; i < patches.length; i++) {
            for (int within = 0; within < SIDE; within++) {
                pixels[i * SIDE + within] = patches[i];
            }
        }
        Arrays.fill(pixels, patches.length * SIDE, pixels.length, patches[patches.length - 1]);
    }

    /** A weight from 0 to 1 for each patch. */
    float[][] weights() {
        int count = observed.length * observed[0].length;
        double photons = Images.sum(observed);
        float brightness = (float) Math.abs(photons / (Images.sum(expected) + Float.MIN_NORMAL));
        float floor = (float) (LEAST_NOISE * AROUND * Math.abs(photons) / count) + Float.MIN_NORMAL;
        float[][] misfit = Images.boxSum(observed, 1);
        float[][] wanted = Images.boxSum(expected, 1);
        for (int row = 0; row < misfit.length; row++) {
            standardize(misfit[row], wanted[row], brightness, floor);
        }
        // In a very bright frame, the slightest misalignment is many standard deviations; what is usual there is no
        // misfit.
        float usual = (float) Math.max(1, Images.sum(misfit) / count / MEAN_ABSOLUTE_NORMAL);
        for (float[] row : misfit) {
            Rows.rescale(row, 0, 1 / (TOLERANCE * usual));
            Rows.multiply(row, row, row);
            Rows.multiply(row, row, row);
        }
        float[][] weights = Images.boxSum(misfit, 1);
        for (float[] row : weights) {
            toWeights(row);
        }
        return weights;
    }

    /** Replaces each count by its distance from the expected one, in standard deviations. */
    private static void standardize(float[] found, float[] wanted, float brightness, float floor) {
        for (int i = 0; i < found.length; i++) {
            float mean = brightness * wanted[i];
            found[i] = Math.abs(found[i] - mean) / (float) Math.sqrt(Math.abs(mean) + floor);
        }
    }

    private static void toWeights(float[] misfits) {
        for (int i = 0; i < misfits.length; i++) {
            misfits[i] = AROUND / (AROUND + Math.abs(misfits[i]));
        }
    }

    /**
     * How a frame follows its template, over the patches that are wholly seen; NaN if there are none.
     *
     * @param correlation Pearson's
     * @param contrast the slope of the frame against the template, which noise and firing cells do not lower
     */
    record Likeness(double correlation, double contrast) {}

    Likeness likeness() {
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
        double covariance = count * ab - a * b;
        double variance = count * bb - b * b;
        return new Likeness(covariance / Math.sqrt((count * aa - a * a) * variance), covariance / variance);
    }
}
