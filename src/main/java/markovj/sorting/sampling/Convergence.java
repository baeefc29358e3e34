package markovj.sorting.sampling;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * How well Markov chains have explored one quantity. Each chain is split in halves, so that one chain that drifts
 * disagrees with itself (Gelman et al. 2013, sections 11.4 and 11.5).
 *
 * @param rHat the split potential scale reduction: 1 if the halves agree, and infinite if they are stuck apart
 * @param effectiveSize how many independent draws would give the mean as precisely; all, if the quantity never changes
 */
public record Convergence(double rHat, double effectiveSize) {
    /** Chains with a larger R-hat are taken to disagree. */
    public static final double LARGEST_R_HAT = 1.1;

    /** Each half of a chain needs two draws for a variance. */
    public static final int FEWEST_DRAWS = 4;

    /** From draws after the burn-in, indexed {@code [chain][draw]}. Both figures are NaN for too few draws. */
    public static Convergence of(double[]... chains) {
        if (chains[0].length < FEWEST_DRAWS) {
            return new Convergence(Double.NaN, Double.NaN);
        }
        int length = chains[0].length / 2;
        double[][] halves = new double[2 * chains.length][];
        Arrays.setAll(halves, half -> {
            int first = half % 2 * (chains[half / 2].length - length);
            return Arrays.copyOfRange(chains[half / 2], first, first + length);
        });
        double draws = (double) halves.length * length;
        double within = Arrays.stream(halves).mapToDouble(StatUtils::variance).sum() / halves.length;
        double between = StatUtils.variance(
                Arrays.stream(halves).mapToDouble(StatUtils::mean).toArray());
        double pooled = within * (length - 1) / length + between;
        if (pooled == 0) {
            return new Convergence(1, draws);
        }
        double[] correlations = new double[length];
        Arrays.fill(correlations, 1 - within / pooled);
        for (double[] half : halves) {
            double[] covariances = autocovariances(half);
            Arrays.setAll(correlations, lag -> correlations[lag] + covariances[lag] / halves.length / pooled);
        }
        correlations[0] = 1;
        // Draws that alternate could otherwise claim any precision.
        double time = Math.max(correlationTime(correlations), 1 / Math.log10(Math.max(10, draws)));
        return new Convergence(Math.sqrt(pooled / within), draws / time);
    }

    public boolean disagrees() {
        return rHat > LARGEST_R_HAT;
    }

    /** Sums pairs of correlations for as long as they are positive, never letting them rise (Geyer 1992). */
    private static double correlationTime(double[] correlations) {
        double time = -1;
        double pair = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < correlations.length && pair > 0; lag += 2) {
            pair = Math.min(pair, correlations[lag] + correlations[lag + 1]);
            time += 2 * Math.max(0, pair);
        }
        return time;
    }

    private static double[] autocovariances(double[] draws) {
        double mean = StatUtils.mean(draws);
        double[] padded = new double[4 * Integer.highestOneBit(draws.length)];
        Arrays.setAll(padded, i -> i < draws.length ? draws[i] - mean : 0);
        DoubleFFT_1D transform = new DoubleFFT_1D(padded.length);
        transform.realForward(padded);
        padded[0] *= padded[0];
        padded[1] *= padded[1];
        for (int i = 2; i < padded.length; i += 2) {
            padded[i] = padded[i] * padded[i] + padded[i + 1] * padded[i + 1];
            padded[i + 1] = 0;
        }
        transform.realInverse(padded, true);
        return Arrays.stream(padded, 0, draws.length)
                .map(sum -> sum / draws.length)
                .toArray();
    }
}
