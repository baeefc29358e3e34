package markovj.hmm.pair;

import java.util.Arrays;

/**
 * The states of a pair HMM and the weights of the moves between them. It is immutable. Weights lie from 0 to 1 and
 * need not sum to one, so a row may leave room for an end state, and edit costs can be given as exp(-cost).
 */
public final class PairChain {
    private final int matches;
    private final int deletes;
    private final boolean local;

    /**
     * Indexed {@code [from][to]}, with one more state, {@link #outside}, from which paths begin and in which they end.
     */
    private final double[][] weights;

    /**
     * A chain whose paths run through the whole of both sequences, and end in any state.
     *
     * @param initial the weight of each state as the first: the match states, then the delete, then the insert states
     * @param transitions indexed {@code [from][to]}
     */
    public PairChain(int matches, int deletes, int inserts, double[] initial, double[][] transitions) {
        int states = matches + deletes + inserts;
        if (matches < 1 || deletes < 0 || inserts < 0 || transitions.length != states) {
            throw new IllegalArgumentException("A chain needs a match state, and a row of transitions for each state");
        }
        this.matches = matches;
        this.deletes = deletes;
        local = false;
        weights = new double[states + 1][];
        for (int from = 0; from <= states; from++) {
            double[] row = from < states ? transitions[from] : initial;
            if (row.length != states || !Arrays.stream(row).allMatch(weight -> weight >= 0 && weight <= 1)) {
                throw new IllegalArgumentException("Each row needs " + states + " weights from 0 to 1");
            }
            weights[from] = Arrays.copyOf(row, states + 1);
            weights[from][states] = from < states ? 1 : 0;
        }
    }

    private PairChain(PairChain shape, double[][] weights, boolean local) {
        matches = shape.matches;
        deletes = shape.deletes;
        this.weights = weights;
        this.local = local;
    }

    /**
     * One state of each kind, begun as if after a match. A deletion and an insertion never adjoin.
     *
     * @param opening the probability of each kind of gap after a match
     * @param extension the probability that a gap goes on
     */
    public static PairChain threeState(double opening, double extension) {
        double[][] transitions = {
            {1 - 2 * opening, opening, opening}, {1 - extension, extension, 0}, {1 - extension, 0, extension}
        };
        return new PairChain(1, 1, 1, transitions[0], transitions);
    }

    /**
     * The chain for local alignment. A path is then any number of stretches, each beginning and ending with a match.
     * They follow one another in the second sequence, but lie anywhere in the first, so they can be out of order there
     * or repeat. What they leave out has the weight 1, so the evidence must be log-odds against unrelated sequences.
     *
     * @param entry the weight of beginning a stretch at a given place in a given match state
     */
    public PairChain local(double entry) {
        if (!(entry > 0 && entry <= 1)) {
            throw new IllegalArgumentException("The entry weight must be above 0 and at most 1");
        }
        double[][] changed = Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
        for (int state = 0; state < states(); state++) {
            changed[outside()][state] = state < matches ? entry : 0;
            changed[state][outside()] = state < matches ? 1 : 0;
        }
        return new PairChain(this, changed, true);
    }

    public boolean isLocal() {
        return local;
    }

    public int states() {
        return weights.length - 1;
    }

    /** How many states are of this kind. */
    public int states(Edit kind) {
        return switch (kind) {
            case MATCH -> matches;
            case DELETE -> deletes;
            case INSERT -> states() - matches - deletes;
        };
    }

    /** The lowest number among the states of this kind. */
    public int firstState(Edit kind) {
        return switch (kind) {
            case MATCH -> 0;
            case DELETE -> matches;
            case INSERT -> matches + deletes;
        };
    }

    public Edit kind(int state) {
        return state < matches ? Edit.MATCH : state < matches + deletes ? Edit.DELETE : Edit.INSERT;
    }

    public double initial(int state) {
        return weights[outside()][state];
    }

    public double transition(int from, int to) {
        return weights[from][to];
    }

    int outside() {
        return states();
    }

    /** The chain that gives each path, read backwards, the same weight. */
    PairChain reversed() {
        double[][] transposed = new double[weights.length][weights.length];
        for (int from = 0; from < weights.length; from++) {
            for (int to = 0; to < weights.length; to++) {
                transposed[to][from] = weights[from][to];
            }
        }
        return new PairChain(this, transposed, local);
    }

    /** A copy of the weights, indexed {@code [to][from]}. */
    double[][] arrivals() {
        return reversed().weights;
    }
}
