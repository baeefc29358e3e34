package markovj.hmm.continuous;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;

/** The rates Q of a chain: Q(i, j) is that of jumps from i to j, and each row sums to zero. It is immutable. */
public final class Generator {
    private final double[][] rates;

    /** Takes rates indexed {@code [from][to]}. The diagonal is ignored. */
    public Generator(double[][] rates) {
        this.rates = new double[rates.length][];
        for (int from = 0; from < rates.length; from++) {
            double[] row = rates[from].clone();
            if (row.length != rates.length) {
                throw new IllegalArgumentException("Row " + from + " needs " + rates.length + " rates");
            }
            row[from] = 0;
            if (!Arrays.stream(row).allMatch(rate -> rate >= 0 && Double.isFinite(rate))) {
                throw new IllegalArgumentException("Row " + from + " has a rate that is negative or not finite");
            }
            row[from] = -Arrays.stream(row).sum();
            this.rates[from] = row;
        }
    }

    /**
     * The maximum-likelihood rates of a chain that was seen in full: the jumps from i to j over all the time spent in
     * i, that of an unfinished last stay included. A state that was never visited gets none.
     */
    public static Generator estimate(double[][] jumps, double[] timeInState) {
        double[][] rates = new double[jumps.length][jumps.length];
        for (int from = 0; from < jumps.length; from++) {
            for (int to = 0; timeInState[from] > 0 && to < jumps.length; to++) {
                rates[from][to] = jumps[from][to] / timeInState[from];
            }
        }
        return new Generator(rates);
    }

    public int states() {
        return rates.length;
    }

    /** Q(from, to), which on the diagonal is minus the rate of leaving. */
    public double rate(int from, int to) {
        return rates[from][to];
    }

    /** The rate of jumps from a state to each other, and 0 to itself. */
    double[] jumpRates(int from) {
        double[] row = rates[from].clone();
        row[from] = 0;
        return row;
    }

    /** The highest rate of leaving a state. */
    public double fastest() {
        return IntStream.range(0, states())
                .mapToDouble(state -> -rates[state][state])
                .max()
                .orElse(0);
    }

    /** A copy of Q. */
    public double[][] matrix() {
        return Arrays.stream(rates).map(double[]::clone).toArray(double[][]::new);
    }

    /** exp(Q t): the probability of each state after a time, given the state before. */
    public double[][] probabilities(double time) {
        double[][] probabilities = MatrixExponential.of(rates, time);
        for (double[] row : probabilities) {
            double sum = Arrays.stream(row).sum();
            Arrays.setAll(row, to -> row[to] / sum);
        }
        return probabilities;
    }

    /** The distribution p with p Q = 0; one of them, if the chain falls into parts that never meet. */
    public double[] equilibrium() {
        // The chain that is looked at faster than it ever jumps has the same equilibrium.
        double looks = 2 * fastest() + Double.MIN_NORMAL;
        double[][] steps = matrix();
        for (int from = 0; from < steps.length; from++) {
            for (int to = 0; to < steps.length; to++) {
                steps[from][to] = steps[from][to] / looks + (from == to ? 1 : 0);
            }
        }
        return Chain.uniform(new DenseTransitions(steps)).stationary();
    }
}
