package markovj.traces.samples;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What one column's noise looks like before any model is fitted, from the differences of neighbouring samples.
 *
 * @param typical the deviation in the median stretch that varies at all; 0 if the column holds clean levels
 * @param quiet the deviation in the quietest stretches that vary
 * @param resolution the step of a digitiser, or the last decimal kept; 0 if the column holds clean levels
 */
public record Noise(double typical, double quiet, double resolution) {
    private static final int STRETCH = 16;
    private static final int MAX_STRETCHES = 4096;
    private static final double QUIET_QUANTILE = 0.05;

    /** A column whose neighbours differ less often than this, or with fewer values, holds clean levels. */
    private static final double LEAST_CHANGING = 0.1;

    private static final int LEAST_VALUES = 4;

    public static Noise of(double[] present) {
        int count = Math.min(MAX_STRETCHES, Math.max(1, present.length / STRETCH));
        double[] deviations = new double[count];
        double[] sampled = new double[Math.min(present.length, count * STRETCH)];
        int length = sampled.length / count;
        int changes = 0;
        for (int stretch = 0; stretch < count; stretch++) {
            int first = (int) ((long) present.length * stretch / count);
            System.arraycopy(present, first, sampled, stretch * length, length);
            for (int i = first + 1; i < first + length; i++) {
                double change = present[i] - present[i - 1];
                deviations[stretch] += change * change / (2 * (length - 1));
                changes += change == 0 ? 0 : 1;
            }
        }
        if (changes <= LEAST_CHANGING * sampled.length
                || Arrays.stream(sampled).distinct().limit(LEAST_VALUES).count() < LEAST_VALUES) {
            return new Noise(0, 0, 0);
        }
        double[] varying = Arrays.stream(deviations)
                .filter(v -> v > 0)
                .map(Math::sqrt)
                .sorted()
                .toArray();
        Arrays.sort(sampled);
        double resolution = IntStream.range(1, sampled.length)
                .mapToDouble(i -> sampled[i] - sampled[i - 1])
                .filter(gap -> gap > 0)
                .min()
                .orElse(0);
        return varying.length == 0
                ? new Noise(0, 0, 0)
                : new Noise(varying[varying.length / 2], varying[(int) (QUIET_QUANTILE * varying.length)], resolution);
    }

    /**
     * The least variance of a state: a share of the quiet deviation, so that no state collapses onto a few samples, and
     * wide enough that nothing is gained by giving each digitiser code a state.
     */
    public double varianceFloor(double share) {
        return Math.max(share * quiet * share * quiet, resolution * resolution / 3);
    }
}
