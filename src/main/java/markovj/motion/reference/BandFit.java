package markovj.motion.reference;

import java.util.Arrays;
import markovj.dsp.Rows;
import markovj.motion.path.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * The weighted least-squares fit of the photons k in a band of lines by a template's level p and its slopes y and x.
 * With weights of one over the expected count, that is a Fisher scoring step for Poisson photons.
 *
 * <p>Products are summed down the columns first, which the JIT vectorises, and along the line only once a band. It
 * holds buffers, so one thread owns it.
 */
final class BandFit {
    /** Vertical strips, which go to the two halves of a {@link Measurement} in turn. */
    private static final int STRIPS = 8;

    /** Indices of the weighted products that they name. */
    private static final int PP = 0;

    private static final int PY = 1;
    private static final int PX = 2;
    private static final int PK = 3;
    private static final int YY = 4;
    private static final int YX = 5;
    private static final int YK = 6;
    private static final int XX = 7;
    private static final int XK = 8;

    private final float[][] products;
    private final float[] level;
    private final float[] slopeY;
    private final float[] slopeX;
    private final float[] weights;
    private final float[] weighted;
    private final float[] pixelWeights;
    private float[] patchWeights = {};

    BandFit(int width) {
        products = new float[XK + 1][width];
        level = new float[width];
        slopeY = new float[width];
        slopeX = new float[width];
        weights = new float[width];
        weighted = new float[width];
        pixelWeights = new float[width];
    }

    /** Sets the weights of the patches under the next lines. */
    void weigh(float[] patches) {
        if (patches != patchWeights) {
            patchWeights = patches;
            Patches.toPixels(patches, pixelWeights);
        }
    }

    /**
     * Adds a line to the band. The template is read at the nearest whole shift and carried the rest of the way along
     * its slopes, which costs far less than interpolating it.
     *
     * @param seen 1 or 0 for each pixel, or null if all are seen
     */
    void add(float[] photons, float @Nullable [] seen, Template template, int line, float dy, float dx) {
        int row = template.margin + line + Math.round(dy);
        int column = template.margin + Math.round(dx);
        Rows.window(Rows.nearest(template.level, row), column, level);
        Rows.window(Rows.nearest(template.slopeY, row), column, slopeY);
        Rows.window(Rows.nearest(template.slopeX, row), column, slopeX);
        Rows.window(Rows.nearest(template.precision, row), column, weights);
        Rows.addScaled(level, dy - Math.round(dy), slopeY, dx - Math.round(dx), slopeX);
        Rows.multiply(weights, pixelWeights, weights);
        if (seen != null) {
            Rows.multiply(weights, seen, weights);
        }

        Rows.multiply(weights, level, weighted);
        Rows.addProduct(products[PP], weighted, level);
        Rows.addProduct(products[PY], weighted, slopeY);
        Rows.addProduct(products[PX], weighted, slopeX);
        Rows.addProduct(products[PK], weighted, photons);
        Rows.multiply(weights, slopeY, weighted);
        Rows.addProduct(products[YY], weighted, slopeY);
        Rows.addProduct(products[YX], weighted, slopeX);
        Rows.addProduct(products[YK], weighted, photons);
        Rows.multiply(weights, slopeX, weighted);
        Rows.addProduct(products[XX], weighted, slopeX);
        Rows.addProduct(products[XK], weighted, photons);
    }

    /** Hands on what each half says of the shift once its brightness is fitted too, and begins a new band. */
    void reportTo(Measurement measurement, int band) {
        double[] sums = new double[products.length];
        for (int half = 0; half < 2; half++) {
            for (int product = 0; product < sums.length; product++) {
                sums[product] = sumOfHalf(products[product], half);
            }
            if (sums[PP] > 0 && sums[PK] > 0) {
                double brightness = sums[PK] / sums[PP];
                measurement.add(
                        half,
                        band,
                        brightness * Math.max(0, sums[YY] - sums[PY] * sums[PY] / sums[PP]),
                        brightness * Math.max(0, sums[XX] - sums[PX] * sums[PX] / sums[PP]),
                        brightness * (sums[YX] - sums[PY] * sums[PX] / sums[PP]),
                        sums[YK] - brightness * sums[PY],
                        sums[XK] - brightness * sums[PX]);
            }
        }
        for (float[] product : products) {
            Arrays.fill(product, 0);
        }
    }

    /** The half's four strips are summed side by side, which hides the latency of an addition. */
    private static double sumOfHalf(float[] row, int half) {
        int strip = row.length / STRIPS;
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int x = half * strip; x < (half + 1) * strip; x++) {
            a += row[x];
            b += row[x + 2 * strip];
            c += row[x + 4 * strip];
            d += row[x + 6 * strip];
        }
        for (int x = STRIPS * strip; half == 1 && x < row.length; x++) {
            d += row[x];
        }
        return (a + b) + (c + d);
    }
}
