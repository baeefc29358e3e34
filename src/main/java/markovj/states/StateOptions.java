package markovj.states;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import markovj.data.InputException;

/**
 * What {@link StateFinder} fits. Begin with {@link #DEFAULTS}.
 *
 * @param binSeconds empty for a bin that holds about one spike of the population
 * @param states their number, or empty to choose it by BIC
 * @param intervals the family of the renewal model's densities
 */
public record StateOptions(
        StateKind kind,
        OptionalDouble binSeconds,
        OptionalInt states,
        int maxStates,
        Intervals intervals,
        Path path,
        long seed) {
    public static final StateOptions DEFAULTS = new StateOptions(
            StateKind.POISSON, OptionalDouble.empty(), OptionalInt.empty(), 10, Intervals.AUTO, Path.POSTERIOR, 1);

    /** The densities of intervals. */
    public enum Intervals {
        /** The likelier of lognormal and Weibull. */
        AUTO,
        LOGNORMAL,
        WEIBULL,
        EXPONENTIAL
    }

    /** How each time is given its state. */
    public enum Path {
        /** The most probable state at each time, which gets the fewest wrong. */
        POSTERIOR,
        /** The most probable sequence of states, which has fewer brief dwells. */
        VITERBI
    }

    public StateOptions {
        InputException.require(binSeconds.orElse(1) > 0, "The bin must be above 0 s, or be left unset.");
        InputException.require(states.orElse(1) > 0 && maxStates > 0, "A model needs at least one state.");
        InputException.require(
                kind != StateKind.UP_DOWN || states.orElse(2) == 2,
                "The up-down model has two states. Leave their number unset, or choose another kind.");
    }

    public StateOptions withKind(StateKind other) {
        return new StateOptions(other, binSeconds, states, maxStates, intervals, path, seed);
    }

    public StateOptions withBin(double seconds) {
        return new StateOptions(kind, OptionalDouble.of(seconds), states, maxStates, intervals, path, seed);
    }

    public StateOptions withStates(int count) {
        return new StateOptions(kind, binSeconds, OptionalInt.of(count), maxStates, intervals, path, seed);
    }

    public StateOptions withIntervals(Intervals other) {
        return new StateOptions(kind, binSeconds, states, maxStates, other, path, seed);
    }

    public StateOptions withPath(Path other) {
        return new StateOptions(kind, binSeconds, states, maxStates, intervals, other, seed);
    }
}
