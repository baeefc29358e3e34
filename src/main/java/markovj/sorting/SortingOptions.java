package markovj.sorting;

import markovj.data.InputException;
import markovj.sorting.decoding.Window;

/**
 * How {@link SpikeSorter} works.
 *
 * @param units how many to report, or 0 to choose from the data
 * @param refractorySeconds the least time between two spikes of a unit
 * @param mostOverlapping the most spikes that are under way at once
 * @param followDrift whether templates change along the recording, and new units are sought along it
 */
public record SortingOptions(
        int units,
        double refractorySeconds,
        int mostOverlapping,
        boolean followDrift,
        Learning learning,
        Decoding decoding,
        long seed) {
    public static final SortingOptions DEFAULTS =
            new SortingOptions(0, 0.0015, 4, true, Learning.VITERBI, Decoding.PRUNED, 1);

    private static final int MOST_UNITS = 30;
    private static final int MOST_OVERLAPPING = 6;

    /** How the templates are fitted. Viterbi training always comes first, and chooses their number. */
    public enum Learning {
        VITERBI,
        /** Structured variational EM. */
        VARIATIONAL,
        /** Baum-Welch over every joint state, for small models. */
        EXACT
    }

    /** How the spikes are found in the last pass. */
    public enum Decoding {
        PRUNED,
        /** Viterbi over every joint state, for small models. Spikes have one size and begin on whole samples. */
        EXACT
    }

    public SortingOptions {
        InputException.require(units >= 0 && units <= MOST_UNITS, "There can be at most %d units.", MOST_UNITS);
        InputException.require(
                refractorySeconds > 0 && refractorySeconds <= Window.SECONDS,
                "The refractory period must be above 0 and at most %.0f ms.",
                1000 * Window.SECONDS);
        InputException.require(
                mostOverlapping >= 1 && mostOverlapping <= MOST_OVERLAPPING,
                "From 1 to %d spikes can overlap.",
                MOST_OVERLAPPING);
    }

    public SortingOptions withUnits(int count) {
        return new SortingOptions(count, refractorySeconds, mostOverlapping, followDrift, learning, decoding, seed);
    }

    public SortingOptions withSeed(long other) {
        return new SortingOptions(units, refractorySeconds, mostOverlapping, followDrift, learning, decoding, other);
    }
}
