package markovj.hmm;

import java.util.Arrays;

/** A Markov chain: the distribution of the first state, and how each state leads to the next. */
public final class Chain {
    private final double[] initial;
    private final Transitions transitions;

    public Chain(double[] initial, Transitions transitions) {
        this.initial = Distributions.checked(initial, transitions.states(), "The initial distribution");
        this.transitions = transitions;
    }

    /** A chain that starts in any state with equal probability. */
    public static Chain uniform(Transitions transitions) {
        double[] initial = new double[transitions.states()];
        Arrays.fill(initial, 1.0 / initial.length);
        return new Chain(initial, transitions);
    }

    public int states() {
        return initial.length;
    }

    /** A copy of the first state's distribution. */
    public double[] initial() {
        return initial.clone();
    }

    public Transitions transitions() {
        return transitions;
    }
}
