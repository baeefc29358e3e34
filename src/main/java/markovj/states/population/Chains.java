package markovj.states.population;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import markovj.data.ModelFields;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.Transitions;

/** What the models that step through bins do with their chains. */
public final class Chains {
    /** A survival below this is given as it stands for all later times. */
    private static final double EXTINCT = 1e-7;

    private Chains() {}

    /** The hazard of an event in one of the model's states, integrated from time zero. */
    public interface Hazard {
        double until(int state, double seconds);
    }

    /** Adds the chain's fields, whose names begin with the prefix. */
    public static void write(Chain chain, String prefix, ModelFields fields) {
        fields.with(prefix + "initial", chain.initial())
                .with(prefix + "transitions", chain.transitions().matrix(0));
    }

    public static Chain read(String prefix, ModelFields fields) {
        return new Chain(
                fields.get(prefix + "initial", double[].class),
                new DenseTransitions(fields.get(prefix + "transitions", double[][].class)));
    }

    /** The chain as it stands just after an event, whose rate in each of its states is given. */
    public static Chain afterEvent(double[] stationary, Transitions transitions, IntToDoubleFunction rate) {
        double[] weights = new double[stationary.length];
        Arrays.setAll(weights, state -> stationary[state] * rate.applyAsDouble(state));
        return new Chain(Vectors.shares(weights), transitions);
    }

    /**
     * The probability of no event up to each of some rising times. The chain moves once a bin, and time zero is the
     * middle of one.
     *
     * @param stateOf the model's state for each of the chain's, in rising order
     */
    public static double[] survival(
            Chain chain, IntUnaryOperator stateOf, Hazard hazard, double binSeconds, double[] seconds) {
        double[] alive = chain.initial();
        double[] moved = new double[alive.length];
        double[] factors = new double[stateOf.applyAsInt(alive.length - 1) + 1];
        double[] survival = new double[seconds.length];
        double now = 0;
        double nextMove = binSeconds / 2;
        double total = 1;
        for (int i = 0; i < seconds.length; i++) {
            while (now < seconds[i] && total > EXTINCT) {
                double until = Math.min(nextMove, seconds[i]);
                for (int state = 0; state < factors.length; state++) {
                    factors[state] = Math.exp(hazard.until(state, now) - hazard.until(state, until));
                }
                total = 0;
                for (int state = 0; state < alive.length; state++) {
                    alive[state] *= factors[stateOf.applyAsInt(state)];
                    total += alive[state];
                }
                if (until == nextMove) {
                    chain.transitions().forward(0, alive, moved);
                    System.arraycopy(moved, 0, alive, 0, alive.length);
                    nextMove += binSeconds;
                }
                now = until;
            }
            survival[i] = total;
        }
        return survival;
    }
}
