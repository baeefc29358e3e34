package markovj.hmm.pair;

import java.util.Arrays;

/** Viterbi's recursion: the log weight of the best path to each node in each state. */
final class BestScores implements Rewind.Recursion<BestScores.Row> {
    private static final double NEVER = Double.NEGATIVE_INFINITY;

    private final PairChain chain;
    private final PairEvidence evidence;
    private final Band band;
    private final double[][] logArrivals;
    private final double[][] logMatches;
    private final double[][] logDeletions;
    private final double[] best;
    private int columns;

    /** The nodes of one row. */
    static final class Row {
        /** Indexed {@code [state][column]}, the state outside included. */
        final double[][] scores;

        /** The column at which a stretch of the best local path so far ends in this row, or 0. */
        int closing;

        /** The score of the best local path that is between stretches here. */
        double between;

        private Row(int states, int columns) {
            scores = new double[states][columns];
            Arrays.stream(scores).forEach(state -> Arrays.fill(state, NEVER));
        }
    }

    BestScores(PairChain chain, PairEvidence evidence, Band band) {
        this.chain = chain;
        this.evidence = evidence;
        this.band = band;
        columns = band.columns();
        logArrivals = chain.arrivals();
        Arrays.stream(logArrivals).forEach(row -> Arrays.setAll(row, from -> Math.log(row[from])));
        logMatches = new double[chain.states(Edit.MATCH)][evidence.firstLength()];
        logDeletions = ForwardSums.logDeletions(chain, evidence);
        best = new double[columns];
    }

    /** Leaves out the later columns from now on, which a path that is traced back can no longer reach. */
    void narrow(int lastColumn) {
        columns = lastColumn + 1;
    }

    /** The score of the best path to a node in one state, and on into another. */
    double through(Row row, int column, int from, int to) {
        return row.scores[from][column] + logArrivals[to][from];
    }

    @Override
    public Row blank() {
        return new Row(chain.states() + 1, band.columns());
    }

    @Override
    public void advance(int row, Row above, Row into) {
        int to = Math.min(columns, band.to(row));
        int from = Math.min(to, band.from(row));
        for (double[] state : into.scores) {
            Arrays.fill(state, 0, from, NEVER);
            Arrays.fill(state, to, columns, NEVER);
        }
        if (row > 0 && from < to) {
            match(row, above, into, from, to);
            insert(row, above, into, from, to);
        }
        if (chain.isLocal()) {
            close(row == 0 ? 0 : above.between, evidence.boundary(row), into, from, to);
        } else {
            into.scores[chain.outside()][0] = row == 0 ? 0 : NEVER;
        }
        delete(into, from, to);
    }

    private void match(int row, Row above, Row into, int from, int to) {
        int first = Math.max(0, from - 1);
        evidence.matches(row - 1, first, to - 1, logMatches);
        for (int state = 0; state < logMatches.length; state++) {
            arrive(above, state, first, to - 1, true);
            add(logMatches[state], best, first, to - 1);
            into.scores[state][0] = NEVER;
            System.arraycopy(best, first, into.scores[state], first + 1, to - 1 - first);
        }
    }

    private void insert(int row, Row above, Row into, int from, int to) {
        int base = chain.firstState(Edit.INSERT);
        for (int state = base; state < chain.states(); state++) {
            arrive(above, state, from, to, true);
            double emission = evidence.insertion(state - base, row - 1);
            double[] scores = into.scores[state];
            for (int column = from; column < to; column++) {
                scores[column] = best[column] + emission;
            }
        }
    }

    /** Only the moves among delete states depend on the node before, so the others are taken a row at a time. */
    private void delete(Row into, int from, int to) {
        int base = chain.firstState(Edit.DELETE);
        int end = base + logDeletions.length;
        for (int state = base; state < end && from < to; state++) {
            arrive(into, state, from, to - 1, false);
            into.scores[state][from] = NEVER;
            System.arraycopy(best, from, into.scores[state], from + 1, to - 1 - from);
        }
        if (logDeletions.length == 1) {
            extend(into.scores[base], logArrivals[base][base], logDeletions[0], from, to);
            return;
        }
        for (int column = from + 1; column < to; column++) {
            for (int state = base; state < end; state++) {
                double score = into.scores[state][column];
                for (int source = base; source < end; source++) {
                    score = Math.max(score, through(into, column - 1, source, state));
                }
                into.scores[state][column] = score + logDeletions[state - base][column - 1];
            }
        }
    }

    private void close(double before, double boundary, Row into, int from, int to) {
        double score = before;
        into.closing = 0;
        for (int state = 0; state < logMatches.length; state++) {
            double[] scores = into.scores[state];
            for (int column = from; column < to; column++) {
                if (scores[column] + boundary > score) {
                    score = scores[column] + boundary;
                    into.closing = column;
                }
            }
        }
        into.between = score;
        Arrays.fill(into.scores[chain.outside()], score + boundary);
    }

    /** Sets {@link #best} to the best score of moving into a state from each node of a row. */
    private void arrive(Row row, int state, int from, int to, boolean fromDeletes) {
        Arrays.fill(best, from, to, NEVER);
        for (int source = 0; source <= chain.outside(); source++) {
            if (logArrivals[state][source] > NEVER && (fromDeletes || chain.kind(source) != Edit.DELETE)) {
                raise(row.scores[source], logArrivals[state][source], best, from, to);
            }
        }
    }

    private static void raise(double[] scores, double move, double[] best, int from, int to) {
        for (int column = from; column < to; column++) {
            best[column] = Math.max(best[column], scores[column] + move);
        }
    }

    private static void add(double[] values, double[] sums, int from, int to) {
        for (int column = from; column < to; column++) {
            sums[column] += values[column];
        }
    }

    private static void extend(double[] scores, double move, double[] emissions, int from, int to) {
        double score = NEVER;
        for (int column = from + 1; column < to; column++) {
            double extended = score + move;
            score = (extended > scores[column] ? extended : scores[column]) + emissions[column - 1];
            scores[column] = score;
        }
    }
}
