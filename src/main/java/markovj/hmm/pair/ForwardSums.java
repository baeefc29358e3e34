package markovj.hmm.pair;

import java.util.Arrays;

/**
 * The forward recursion: the summed weight of all paths to each node in each state. The nodes of one row can differ by
 * thousands of nats, so each has a scale of its own.
 */
final class ForwardSums implements Rewind.Recursion<ForwardSums.Row> {
    private static final double NEVER = Double.NEGATIVE_INFINITY;
    private static final double LOG_TWO = Math.log(2);

    /** A state this far below its node's scale is dropped, which keeps sums clear of slow subnormal numbers. */
    private static final double CUTOFF_NATS = -600;

    private final PairChain chain;
    private final PairEvidence evidence;
    private final Band band;
    private final double[][] arrivals;
    private final double[][] logMatches;
    private final double[][] logDeletions;
    private final double[] logInsertions;

    /** What flows from each node of the row above into each state. */
    private final double[][] flows;

    /** The node in hand: each state's weight is its mass times exp(its level). */
    private final double[] masses;

    private final double[] levels;

    /** The nodes of one row: a state's weight is its value times exp(the column's log scale). */
    static final class Row {
        /** Indexed {@code [state][column]}, the state outside included. None is above 2. */
        final double[][] values;

        final double[] logScales;

        /** The log weight of the local paths that are between stretches here. */
        private double logOutside = NEVER;

        private Row(int states, int columns) {
            values = new double[states][columns];
            logScales = new double[columns];
            Arrays.fill(logScales, NEVER);
        }
    }

    ForwardSums(PairChain chain, PairEvidence evidence, Band band) {
        this.chain = chain;
        this.evidence = evidence;
        this.band = band;
        arrivals = chain.arrivals();
        logMatches = new double[chain.states(Edit.MATCH)][evidence.firstLength()];
        logDeletions = logDeletions(chain, evidence);
        logInsertions = new double[chain.states(Edit.INSERT)];
        flows = new double[chain.states()][band.columns()];
        masses = new double[chain.states() + 1];
        levels = new double[masses.length];
    }

    /** Indexed {@code [delete state][element]}. */
    static double[][] logDeletions(PairChain chain, PairEvidence evidence) {
        double[][] table = new double[chain.states(Edit.DELETE)][evidence.firstLength()];
        for (int state = 0; state < table.length; state++) {
            for (int first = 0; first < table[state].length; first++) {
                table[state][first] = evidence.deletion(state, first);
            }
        }
        return table;
    }

    /** The log weight of all whole paths, from the last row. */
    double logTotal(Row last) {
        if (chain.isLocal()) {
            return last.logOutside;
        }
        int column = band.columns() - 1;
        boolean empty = column == 0 && band.rows() == 1;
        return empty ? 0 : last.logScales[column] + Math.log(flow(last, column, chain.outside()));
    }

    @Override
    public Row blank() {
        return new Row(masses.length, band.columns());
    }

    @Override
    public void advance(int row, Row above, Row into) {
        int from = band.from(row);
        int to = band.to(row);
        Arrays.fill(into.logScales, NEVER);
        if (row > 0) {
            prepare(row, above, Math.max(0, from - 1), to);
        }
        for (int column = from; column < to; column++) {
            gather(above, into, column);
            masses[chain.outside()] = row == 0 && column == 0 && !chain.isLocal() ? 1 : 0;
            levels[chain.outside()] = 0;
            store(into, column);
        }
        if (chain.isLocal()) {
            close(row == 0 ? 0 : above.logOutside, evidence.boundary(row), into, from, to);
        }
    }

    private void prepare(int row, Row above, int from, int to) {
        evidence.matches(row - 1, from, to - 1, logMatches);
        Arrays.setAll(logInsertions, state -> evidence.insertion(state, row - 1));
        for (int state = 0; state < flows.length; state++) {
            if (chain.kind(state) != Edit.DELETE) {
                Arrays.fill(flows[state], from, to, 0);
                for (int source = 0; source < masses.length; source++) {
                    addScaled(above.values[source], arrivals[state][source], flows[state], from, to);
                }
            }
        }
    }

    private void gather(Row above, Row into, int column) {
        int left = column - 1;
        int state = 0;
        for (double[] logMatch : logMatches) {
            masses[state] = left < 0 ? 0 : flows[state][left];
            levels[state++] = left < 0 ? NEVER : above.logScales[left] + logMatch[left];
        }
        for (double[] logDeletion : logDeletions) {
            masses[state] = left < 0 ? 0 : flow(into, left, state);
            levels[state++] = left < 0 ? NEVER : into.logScales[left] + logDeletion[left];
        }
        for (double logInsertion : logInsertions) {
            masses[state] = flows[state][column];
            levels[state++] = above.logScales[column] + logInsertion;
        }
    }

    /** Brings the node in hand to one scale. */
    private void store(Row into, int column) {
        double top = NEVER;
        for (int state = 0; state < masses.length; state++) {
            top = masses[state] > 0 && levels[state] > top ? levels[state] : top;
        }
        double sum = 0;
        for (int state = 0; state < masses.length; state++) {
            double below = levels[state] - top;
            masses[state] *= below == 0 ? 1 : masses[state] > 0 && below > CUTOFF_NATS ? Math.exp(below) : 0;
            sum += masses[state];
        }
        int exponent = Math.getExponent(sum);
        double factor = powerOfTwo(-exponent);
        for (int state = 0; state < masses.length; state++) {
            into.values[state][column] = masses[state] * factor;
        }
        into.logScales[column] = top + exponent * LOG_TWO;
    }

    /** Adds the stretches that end in this row to those that ended earlier, and lets a new one begin at each node. */
    private void close(double logBefore, double boundary, Row into, int from, int to) {
        double top = Math.max(
                logBefore, Arrays.stream(into.logScales, from, to).max().orElse(NEVER) + boundary);
        double sum = Math.exp(logBefore - top);
        for (int column = from; column < to; column++) {
            sum += flow(into, column, chain.outside()) * Math.exp(into.logScales[column] + boundary - top);
        }
        into.logOutside = top + Math.log(sum);
        double logOpening = into.logOutside + boundary;
        for (int column = from; column < to; column++) {
            double above = into.logScales[column] - logOpening;
            double factor = Math.abs(above) < -CUTOFF_NATS ? Math.exp(-Math.abs(above)) : 0;
            for (int state = 0; above < 0 && state < chain.outside(); state++) {
                into.values[state][column] *= factor;
            }
            into.values[chain.outside()][column] = above < 0 ? 1 : factor;
            into.logScales[column] = Math.max(into.logScales[column], logOpening);
        }
    }

    private double flow(Row row, int column, int state) {
        double[] weights = arrivals[state];
        double sum = 0;
        for (int source = 0; source < weights.length; source++) {
            sum += row.values[source][column] * weights[source];
        }
        return sum;
    }

    private static void addScaled(double[] values, double factor, double[] sums, int from, int to) {
        if (factor > 0) {
            for (int column = from; column < to; column++) {
                sums[column] += factor * values[column];
            }
        }
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }
}
