package markovj.states;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import markovj.data.InputException;

/**
 * How {@link TrialDecoder} trains and tests. Begin with {@link #DEFAULTS}.
 *
 * @param binSeconds empty for a fortieth of the longest trial, or less if that is long
 * @param states of the left-to-right and ergodic models; empty for four and for the choice of BIC
 * @param permutations of the labels, for the test against chance; 0 for none
 */
public record DecoderOptions(
        Kind kind, OptionalDouble binSeconds, OptionalInt states, int folds, int permutations, long seed) {
    public static final DecoderOptions DEFAULTS =
            new DecoderOptions(Kind.AUTO, OptionalDouble.empty(), OptionalInt.empty(), 5, 99, 1);

    /** The shape of each label's HMM. */
    public enum Kind {
        /** All three, weighted by how well each does within the training trials. */
        AUTO,
        /** States that follow the clock from the trial's start. */
        TIMED,
        /** States in a fixed order, at times that differ between trials. */
        LEFT_TO_RIGHT,
        /** States in any order. */
        ERGODIC
    }

    public DecoderOptions {
        InputException.require(binSeconds.orElse(1) > 0, "The bin must be above 0 s, or be left unset.");
        InputException.require(states.orElse(1) > 0, "A model needs at least one state.");
        InputException.require(folds > 1, "Cross-validation needs at least two folds.");
        InputException.require(permutations >= 0, "The number of permutations must not be negative.");
    }

    public DecoderOptions withKind(Kind other) {
        return new DecoderOptions(other, binSeconds, states, folds, permutations, seed);
    }

    public DecoderOptions withPermutations(int count) {
        return new DecoderOptions(kind, binSeconds, states, folds, count, seed);
    }
}
