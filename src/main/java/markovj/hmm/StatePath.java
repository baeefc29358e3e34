package markovj.hmm;

import java.util.Arrays;

/** A state for each step, with the joint log-probability of those states and the observations. */
public final class StatePath {
    private static final int BYTE_STATES = 256;

    // One of the two is empty. A byte a step lets a very long path fit in memory beside its data.
    private final byte[] narrow;
    private final int[] wide;
    private final double logProbability;

    /** A path among so many states, which its maker then fills in. */
    StatePath(int steps, int states, double logProbability) {
        narrow = new byte[states <= BYTE_STATES ? steps : 0];
        wide = new int[steps - narrow.length];
        this.logProbability = logProbability;
    }

    public int steps() {
        return narrow.length + wide.length;
    }

    public int state(int step) {
        return wide.length == 0 ? Byte.toUnsignedInt(narrow[step]) : wide[step];
    }

    /** A copy of the states. */
    public int[] states() {
        int[] states = new int[steps()];
        Arrays.setAll(states, this::state);
        return states;
    }

    public double logProbability() {
        return logProbability;
    }

    void set(int step, int state) {
        if (wide.length == 0) {
            narrow[step] = (byte) state;
        } else {
            wide[step] = state;
        }
    }
}
