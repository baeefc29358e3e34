package markovj.hmm;

/** A state for each step, with the joint log-probability of those states and the observations. */
public final class StatePath {
    private final int[] states;
    private final double logProbability;

    StatePath(int[] states, double logProbability) {
        this.states = states;
        this.logProbability = logProbability;
    }

    public int steps() {
        return states.length;
    }

    public int state(int step) {
        return states[step];
    }

    /** A copy of the states. */
    public int[] states() {
        return states.clone();
    }

    public double logProbability() {
        return logProbability;
    }
}
