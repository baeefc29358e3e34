package markovj.hmm;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import markovj.dsp.LogSums;

/** A fixed set of allowed moves, as in rings and left-to-right chains. A step costs time linear in the moves. */
public final class SparseTransitions implements Transitions {
    private final List<Move> moves;
    /** The moves into state j are those from {@code starts[j]} to just before {@code starts[j + 1]}. */
    private final int[] starts;

    private final int[] sources;
    private final int[] targets;
    private final double[] probabilities;
    private final double[] logProbabilities;

    /** An allowed move. */
    public record Move(int from, int to, double probability) {}

    /** Takes each move once, in any order. The probabilities of those that leave a state sum to one. */
    public SparseTransitions(int states, Collection<Move> allowed) {
        double[] sums = rowSums(states, allowed);
        moves = allowed.stream()
                .map(move -> new Move(move.from(), move.to(), move.probability() / sums[move.from()]))
                .sorted(Comparator.comparingInt(Move::to).thenComparingInt(Move::from))
                .toList();
        sources = moves.stream().mapToInt(Move::from).toArray();
        targets = moves.stream().mapToInt(Move::to).toArray();
        probabilities = moves.stream().mapToDouble(Move::probability).toArray();
        logProbabilities = Arrays.stream(probabilities).map(Math::log).toArray();
        starts = new int[states + 1];
        for (int move = 0; move < sources.length; move++) {
            if (move > 0 && sources[move] == sources[move - 1] && targets[move] == targets[move - 1]) {
                throw new IllegalArgumentException(moves.get(move) + " is given twice");
            }
            starts[targets[move] + 1]++;
        }
        for (int state = 0; state < states; state++) {
            starts[state + 1] += starts[state];
        }
    }

    /** The moves, in order of their target and then of their source. */
    public List<Move> moves() {
        return moves;
    }

    @Override
    public int states() {
        return starts.length - 1;
    }

    @Override
    public double probability(int step, int from, int to) {
        int move = indexOf(from, to);
        return move < 0 ? 0 : probabilities[move];
    }

    @Override
    public void forward(int step, double[] current, double[] next) {
        Arrays.fill(next, 0);
        for (int move = 0; move < sources.length; move++) {
            next[targets[move]] += current[sources[move]] * probabilities[move];
        }
    }

    @Override
    public void backward(int step, double[] next, double[] current) {
        Arrays.fill(current, 0);
        for (int move = 0; move < sources.length; move++) {
            current[sources[move]] += probabilities[move] * next[targets[move]];
        }
    }

    @Override
    public void maximize(int step, double[] logCurrent, double[] logNext) {
        Arrays.fill(logNext, Double.NEGATIVE_INFINITY);
        for (int move = 0; move < sources.length; move++) {
            double score = logCurrent[sources[move]] + logProbabilities[move];
            if (score > logNext[targets[move]]) {
                logNext[targets[move]] = score;
            }
        }
    }

    @Override
    public int bestPredecessor(int step, double[] logCurrent, int to) {
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int move = starts[to]; move < starts[to + 1]; move++) {
            double score = logCurrent[sources[move]] + logProbabilities[move];
            if (score > bestScore) {
                best = sources[move];
                bestScore = score;
            }
        }
        return best;
    }

    /** {@link #forward} in logarithms. For a state with one predecessor, as most of a ring's are, it is an addition. */
    void forwardInLogarithms(double[] logCurrent, double[] logNext) {
        Arrays.fill(logNext, Double.NEGATIVE_INFINITY);
        for (int move = 0; move < sources.length; move++) {
            int to = targets[move];
            logNext[to] = LogSums.of(logNext[to], logCurrent[sources[move]] + logProbabilities[move]);
        }
    }

    /** The move's place in {@link #moves}, or a negative number if it is not allowed. */
    int indexOf(int from, int to) {
        return Arrays.binarySearch(sources, starts[to], starts[to + 1], from);
    }

    /** Adds {@code filtered[from]} A(from, to) {@code onward[to]} to each move's count. */
    void count(double[] filtered, double[] onward, double[] counts) {
        for (int move = 0; move < counts.length; move++) {
            counts[move] += filtered[sources[move]] * probabilities[move] * onward[targets[move]];
        }
    }

    private static double[] rowSums(int states, Collection<Move> moves) {
        if (states < 1) {
            throw new IllegalArgumentException("A chain needs a state");
        }
        double[] sums = new double[states];
        for (Move move : moves) {
            if (Math.min(move.from(), move.to()) < 0
                    || Math.max(move.from(), move.to()) >= states
                    || !(move.probability() >= 0)) {
                throw new IllegalArgumentException(move + " is not a move among " + states + " states");
            }
            sums[move.from()] += move.probability();
        }
        for (int from = 0; from < states; from++) {
            Distributions.checked(new double[] {sums[from]}, 1, "Row " + from);
        }
        return sums;
    }
}
