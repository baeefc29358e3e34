package markovj.states;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import markovj.data.InputException;

/**
 * How to fit a GLM-HMM.
 *
 * @param continuous whether to use the exact spike times instead of counts in bins
 * @param binSeconds empty for 1, 2, 5 or 10 ms, by the unit's intervals. In continuous time it only sets the defaults
 *     of the lags and the history.
 * @param lagSeconds from one lag of the stimulus to the next; empty for the bin or a sample, whichever is longer
 * @param firstLag the most recent lag that a filter sees, where 0 is the present
 * @param lastLag the earliest
 * @param historySeconds the time constants with which past spikes are remembered; empty to follow the bin
 * @param ridge the precision of a Gaussian prior on each weight, with the stimulus in standard deviations
 * @param folds contiguous parts that are each predicted from the others, or 0 for none
 */
public record GlmOptions(
        int states,
        boolean continuous,
        OptionalDouble binSeconds,
        OptionalDouble lagSeconds,
        int firstLag,
        int lastLag,
        Optional<List<Double>> historySeconds,
        Nonlinearity nonlinearity,
        double ridge,
        int folds,
        long seed) {

    public static final GlmOptions DEFAULTS = new GlmOptions(
            2,
            false,
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            0,
            15,
            Optional.empty(),
            Nonlinearity.EXPONENTIAL,
            1,
            5,
            1);

    public GlmOptions {
        historySeconds = historySeconds.map(List::copyOf);
        InputException.require(states >= 1, "There must be at least one state, not %d.", states);
        binSeconds.ifPresent(seconds -> requirePositive("The bin", seconds));
        lagSeconds.ifPresent(seconds -> requirePositive("The lag", seconds));
        historySeconds.orElse(List.of()).forEach(seconds -> requirePositive("A time constant of history", seconds));
        InputException.require(
                0 <= firstLag && firstLag <= lastLag,
                "The first lag, %d, must be from 0 to the last lag, %d.",
                firstLag,
                lastLag);
        InputException.require(ridge >= 0 && Double.isFinite(ridge), "The ridge must be 0 or more, not %s.", ridge);
        InputException.require(folds == 0 || folds >= 2, "Use at least 2 folds, or 0 for none, not %d.", folds);
    }

    private static void requirePositive(String what, double seconds) {
        InputException.require(seconds > 0 && Double.isFinite(seconds), "%s must be above 0 s, not %s.", what, seconds);
    }
}
