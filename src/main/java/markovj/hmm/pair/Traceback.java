package markovj.hmm.pair;

import static markovj.hmm.pair.PairPath.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import markovj.hmm.pair.PairPath.Step;

/** Follows the best path back through the rows of {@link BestScores}, which it is given from the last to the first. */
final class Traceback {
    private final PairChain chain;
    private final BestScores scores;
    private final int lastRow;
    private final List<Step> steps = new ArrayList<>();
    private int column;

    /** The state in which the path leaves the present node. */
    private int next;

    private double logProbability;

    Traceback(PairChain chain, BestScores scores, Band band) {
        this.chain = chain;
        this.scores = scores;
        lastRow = band.rows() - 1;
        column = band.columns() - 1;
        next = chain.outside();
    }

    void visit(BestScores.Row nodes, int row) {
        if (row == lastRow) {
            logProbability = total(nodes);
        }
        boolean inRow = true;
        while (inRow && findNode(nodes, row)) {
            int state = bestSource(nodes);
            if (state == chain.outside()) {
                Step begun = steps.remove(steps.size() - 1);
                steps.add(new Step(begun.state(), begun.first(), begun.second(), true));
            } else {
                Edit kind = chain.kind(state);
                column -= kind == Edit.INSERT ? 0 : 1;
                inRow = kind == Edit.DELETE;
                steps.add(new Step(state, kind == Edit.INSERT ? NONE : column, inRow ? NONE : row - 1, false));
            }
            next = state;
        }
        if (!chain.isLocal()) {
            scores.narrow(column);
        }
    }

    PairPath path() {
        Collections.reverse(steps);
        return new PairPath(steps, logProbability);
    }

    private double total(BestScores.Row last) {
        if (chain.isLocal() || (lastRow == 0 && column == 0)) {
            return last.between;
        }
        double total = scores.through(last, column, bestSource(last), next);
        if (!Double.isFinite(total)) {
            throw PairLattice.impossible();
        }
        return total;
    }

    /** Whether the path has a node in this row that is still to be traced. Between stretches, moves to that node. */
    private boolean findNode(BestScores.Row nodes, int row) {
        if (next != chain.outside()) {
            return true;
        }
        column = chain.isLocal() ? nodes.closing : column;
        return column > 0 || (!chain.isLocal() && row > 0);
    }

    private int bestSource(BestScores.Row nodes) {
        int best = 0;
        for (int state = 1; state <= chain.outside(); state++) {
            if (scores.through(nodes, column, state, next) > scores.through(nodes, column, best, next)) {
                best = state;
            }
        }
        return best;
    }
}
