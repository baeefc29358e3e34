package markovj.traces.samples;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds artefacts that would otherwise claim a state of their own. A running median of five follows every level that
 * lasts three samples. A sample is wild if it lies beyond all of those by more than their whole range, and by more than
 * noise could take it.
 */
public final class WildSamples {
    private static final int WINDOW = 5;
    private static final double NOISE_DEVIATIONS = 8;

    /** With fewer samples, the range of the levels is not known. */
    private static final int LEAST_SAMPLES = 50;

    /** More than this share of a column is not an artefact but its signal, as in a train of brief events. */
    private static final double LARGEST_SHARE = 0.02;

    private WildSamples() {}

    /** Makes the wild samples of measurements missing, and returns their number. */
    public static int removeFromLevels(Traces traces) {
        return remove(traces, (present, highest) -> Noise.of(present).typical());
    }

    /** The same for counts, whose variance is their mean. The 2 leaves room for a few counts where most are 0. */
    public static int removeFromCounts(Traces traces) {
        return remove(traces, (present, highest) -> Math.sqrt(highest + 2));
    }

    /** The standard deviation of a column's noise, from its values or from its highest level. */
    private interface Deviation {
        double of(double[] present, double highest);
    }

    private static int remove(Traces traces, Deviation noise) {
        return IntStream.range(0, traces.columns())
                .map(column ->
                        remove(traces.column(column), traces.present(column).toArray(), noise))
                .sum();
    }

    private static int remove(double[] values, double[] present, Deviation noise) {
        if (present.length < LEAST_SAMPLES) {
            return 0;
        }
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int first = 0; first + WINDOW <= present.length; first++) {
            double centre = present[first + WINDOW / 2];
            if (centre < lowest || centre > highest) {
                double[] window = Arrays.copyOfRange(present, first, first + WINDOW);
                Arrays.sort(window);
                lowest = Math.min(lowest, window[WINDOW / 2]);
                highest = Math.max(highest, window[WINDOW / 2]);
            }
        }
        double margin = Math.max(highest - lowest, NOISE_DEVIATIONS * noise.of(present, highest));
        double low = lowest - margin;
        double high = highest + margin;
        long wild = Arrays.stream(present).filter(v -> v < low || v > high).count();
        if (margin == 0 || wild > Math.max(2, LARGEST_SHARE * present.length)) {
            return 0;
        }
        Arrays.setAll(values, i -> values[i] < low || values[i] > high ? Double.NaN : values[i]);
        return (int) wild;
    }
}
