package markovj.hmm;

import java.util.List;
import markovj.dsp.Vectors;
import markovj.hmm.SparseTransitions.Move;

/**
 * The expected number of each move: the E-step for a transition matrix. Pass it to {@link ForwardBackward#smooth} for
 * each sequence. Sparse transitions cost their moves; any others, the square of their states.
 */
public final class TransitionCounts implements PosteriorVisitor {
    /** An allowed move that was never seen keeps this probability, so that new data cannot be impossible. */
    private static final double LEAST_PROBABILITY = 1e-30;

    /** A state that is left less often than this has no data, and keeps its row. */
    private static final double LEAST_DEPARTURES = 1e-12;

    private final Transitions transitions;
    private final int states;
    /** A count for each move of sparse transitions; otherwise for each pair of states, row by row. */
    private final double[] counts;

    public TransitionCounts(Transitions transitions) {
        this.transitions = transitions;
        states = transitions.states();
        counts = new double
                [transitions instanceof SparseTransitions sparse
                        ? sparse.moves().size()
                        : Math.multiplyExact(states, states)];
    }

    @Override
    public void transition(int step, double[] filtered, double[] onward) {
        if (transitions instanceof SparseTransitions sparse) {
            sparse.count(filtered, onward, counts);
            return;
        }
        for (int from = 0; from < states; from++) {
            double weight = filtered[from];
            for (int to = 0; to < states; to++) {
                counts[from * states + to] += weight * transitions.probability(step, from, to) * onward[to];
            }
        }
    }

    /** Counts the moves of a known path. */
    public void add(int[] path) {
        for (int step = 1; step < path.length; step++) {
            int index = indexOf(path[step - 1], path[step]);
            if (index < 0) {
                throw new IllegalArgumentException("The move into step " + step + " is not allowed");
            }
            counts[index]++;
        }
    }

    /** Adds what was counted apart for the same transitions, as on another thread. */
    public void add(TransitionCounts other) {
        if (!other.transitions.equals(transitions)) {
            throw new IllegalArgumentException("The counts belong to other transitions");
        }
        Vectors.add(counts, other.counts);
    }

    /** The transitions under which the moves were counted. */
    public Transitions transitions() {
        return transitions;
    }

    public double count(int from, int to) {
        int index = indexOf(from, to);
        return index < 0 ? 0 : counts[index];
    }

    /**
     * The M-step: the constant matrix that best explains the counts, sparse if the counted one was. Zeros stay zeros.
     */
    public Transitions estimate() {
        double[] departures = new double[states];
        if (transitions instanceof SparseTransitions sparse) {
            sparse.moves().forEach(move -> departures[move.from()] += count(move.from(), move.to()));
            List<Move> moves = sparse.moves().stream()
                    .map(move -> new Move(move.from(), move.to(), share(move.from(), move.to(), departures)))
                    .toList();
            return new SparseTransitions(states, moves);
        }
        for (int i = 0; i < counts.length; i++) {
            departures[i / states] += counts[i];
        }
        double[][] matrix = new double[states][states];
        for (int i = 0; i < counts.length; i++) {
            matrix[i / states][i % states] = share(i / states, i % states, departures);
        }
        return new DenseTransitions(matrix);
    }

    private double share(int from, int to, double[] departures) {
        double before = transitions.probability(0, from, to);
        if (departures[from] < LEAST_DEPARTURES) {
            return before;
        }
        return Math.max(count(from, to) / departures[from], Math.min(before, LEAST_PROBABILITY));
    }

    private int indexOf(int from, int to) {
        return transitions instanceof SparseTransitions sparse ? sparse.indexOf(from, to) : from * states + to;
    }
}
