package markovj.hmm.pair;

import static markovj.hmm.pair.PairPath.NONE;

import java.util.Arrays;

/**
 * Turns the rows of the forward recursion, given from the last to the first, into posteriors. The backward recursion
 * is the forward one on the reversed chain and sequences, so at each node it gives the weight of all ways to go on that
 * begin with a given state.
 */
final class Smoother {
    /** A node whose paths are this far below all paths together changes no sum. */
    private static final double NEGLIGIBLE_NATS = -40;

    private final PairChain chain;
    private final Band band;
    private final ForwardSums forward;
    private final ForwardSums backward;
    private final PairVisitor visitor;
    private final double[][] moves;
    private final double[] posteriors;
    private final double[] onward;
    private ForwardSums.Row after;
    private ForwardSums.Row spare;
    private double logTotal;

    Smoother(PairChain chain, PairEvidence evidence, Band band, ForwardSums forward, PairVisitor visitor) {
        this.chain = chain;
        this.band = band;
        this.forward = forward;
        this.visitor = visitor;
        backward = new ForwardSums(chain.reversed(), new Reversed(evidence), band.reversed());
        after = backward.blank();
        spare = backward.blank();
        moves = new double[chain.states() + 1][chain.states() + 1];
        posteriors = new double[moves.length];
        onward = new double[moves.length];
    }

    double logTotal() {
        return logTotal;
    }

    /** The expected number of moves {@code [from][to]}, the state outside included. */
    double[][] moves() {
        return moves;
    }

    void visit(ForwardSums.Row before, int row) {
        if (row == band.rows() - 1) {
            logTotal = forward.logTotal(before);
            if (!Double.isFinite(logTotal)) {
                throw PairLattice.impossible();
            }
        }
        ForwardSums.Row below = after;
        after = spare;
        spare = below;
        backward.advance(band.rows() - 1 - row, below, after);
        for (int column = band.from(row); column < band.to(row); column++) {
            double logShare = before.logScales[column] + after.logScales[band.columns() - 1 - column] - logTotal;
            if (logShare > NEGLIGIBLE_NATS) {
                combine(before, column, Math.exp(logShare));
                emit(Edit.MATCH, column - 1, row - 1);
                emit(Edit.DELETE, column - 1, NONE);
                emit(Edit.INSERT, NONE, row - 1);
            }
        }
    }

    private void combine(ForwardSums.Row before, int column, double scale) {
        for (int to = 0; to < onward.length; to++) {
            onward[to] = after.values[to][band.columns() - 1 - column];
        }
        for (int from = 0; from < moves.length; from++) {
            double arrived = scale * before.values[from][column];
            posteriors[from] = 0;
            for (int to = 0; arrived > 0 && to < onward.length; to++) {
                double move = arrived * chain.transition(from, to) * onward[to];
                moves[from][to] += move;
                posteriors[from] += move;
            }
        }
    }

    private void emit(Edit kind, int first, int second) {
        int base = chain.firstState(kind);
        double[] own = Arrays.copyOfRange(posteriors, base, base + chain.states(kind));
        for (double posterior : own) {
            if (posterior > 0) {
                visitor.emission(kind, first, second, own);
                return;
            }
        }
    }
}
