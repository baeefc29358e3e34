package markovj.motion.scan;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Quantiles;
import markovj.dsp.Scalars;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;

/**
 * Finds a {@link Detector} from the noise variance of tiles against their means. Noise is the difference between two
 * frames and then between two lines, which cancels the tissue, and nearly all of its motion and activity.
 */
final class PhotonTransfer {
    private static final int TILE = 16;
    /** Pixels are summed in runs, so that a photon that the amplifier smears along the line counts as one. */
    private static final int RUN = 4;
    /** The offset lies at most this many tile contrasts below black; lower, and noise is as good as constant. */
    private static final double DEEPEST_OFFSET = 4;
    /** The darkest tiles keep this share of the contrast, so that their few photons do not outweigh all others. */
    private static final double LEAST_LIGHT = 0.02;
    /** A movie without noise is treated as having this many photons a pixel. */
    private static final double MOST_PHOTONS = 1e4;

    private final int tilesAcross;
    private final double[] sums;
    private final double[] squares;
    private final int[] counts;

    PhotonTransfer(int width, int height) {
        tilesAcross = Math.floorDiv(width - 1, TILE) + 1;
        int tiles = tilesAcross * (Math.floorDiv(height - 1, TILE) + 1);
        sums = new double[tiles];
        squares = new double[tiles];
        counts = new int[tiles];
    }

    /** Takes two frames that are close in time, in the detector's units. */
    void add(Frame first, Frame second, int channel) {
        float[][] a = first.photons(channel);
        float[][] b = second.photons(channel);
        for (int line = 0; line + 1 < a.length; line += 2) {
            for (int x = 0; x + RUN <= first.width(); x += RUN) {
                double seen = run(first.seen()[line], x)
                        + run(first.seen()[line + 1], x)
                        + run(second.seen()[line], x)
                        + run(second.seen()[line + 1], x);
                if (seen == 4 * RUN) {
                    double diagonal = run(a[line], x) + run(b[line + 1], x);
                    double opposite = run(a[line + 1], x) + run(b[line], x);
                    int tile = line / TILE * tilesAcross + x / TILE;
                    sums[tile] += diagonal + opposite;
                    squares[tile] += (diagonal - opposite) * (diagonal - opposite);
                    counts[tile] += 4 * RUN;
                }
            }
        }
    }

    boolean isEmpty() {
        return Arrays.stream(counts).allMatch(count -> count == 0);
    }

    /** Takes the value of the darkest pixels. */
    Detector fit(double black) {
        double[] means = perPixel(sums);
        double[] variances = perPixel(squares);
        double mean = Arrays.stream(means).average().orElseThrow();
        double variance = Arrays.stream(variances).average().orElseThrow();
        double darkest = Quantiles.of(means, 0.01);
        double contrast = Math.max(
                Quantiles.of(means, 0.99) - darkest, Math.max(Math.abs(mean - black), Math.sqrt(variance)) / 10);
        if (!(contrast > 0)) {
            contrast = Math.max(1, Math.abs(mean));
        }
        double highest = darkest - LEAST_LIGHT * contrast;
        double lowest = Math.min(black, highest) - DEEPEST_OFFSET * contrast;
        double offset = Scalars.clamp(zeroOfVariance(means, variances, mean, contrast), lowest, highest);
        double light = mean - offset;
        return new Detector(Math.max(variance / light, light / MOST_PHOTONS), offset);
    }

    /** Where the fitted line of variance against mean reaches zero; minus infinity if it does not rise. */
    private static double zeroOfVariance(double[] means, double[] variances, double centre, double scale) {
        double typical = Arrays.stream(variances).average().orElseThrow();
        if (means.length < 3 || typical == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        WeightedObservedPoints points = new WeightedObservedPoints();
        for (int tile = 0; tile < means.length; tile++) {
            double variance = variances[tile] / typical;
            points.add(1 / ((variance + 1) * (variance + 1)), (means[tile] - centre) / scale, variance);
        }
        double[] line = PolynomialCurveFitter.create(1).fit(points.toList());
        return line[1] > 0 ? centre - scale * line[0] / line[1] : Double.NEGATIVE_INFINITY;
    }

    private double[] perPixel(double[] totals) {
        return IntStream.range(0, counts.length)
                .filter(tile -> counts[tile] > 0)
                .mapToDouble(tile -> totals[tile] / counts[tile])
                .toArray();
    }

    private static double run(float[] line, int x) {
        return (double) line[x] + line[x + 1] + line[x + 2] + line[x + 3];
    }
}
