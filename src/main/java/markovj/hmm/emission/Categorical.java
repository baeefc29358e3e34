package markovj.hmm.emission;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import markovj.dsp.Vectors;

/** One symbol a step, written as a whole number from 0. */
public final class Categorical implements Emissions<Categorical> {
    private final double[][] probabilities;
    private final double[][] logsBySymbol;

    /** Takes probabilities indexed {@code [state][symbol]}. Zeros stay zeros in training. */
    public Categorical(double[][] probabilities) {
        this.probabilities = Parameters.distributions(probabilities, "The probabilities");
        logsBySymbol = Parameters.map(Parameters.transposed(this.probabilities), Math::log);
    }

    /** One state, over the given number of symbols, that fits all the data. */
    public static Categorical pooled(List<Observations> sequences, int symbols) {
        return Estimates.fitted(new Categorical(Parameters.filled(1, symbols, 1.0 / symbols)), sequences);
    }

    public int symbols() {
        return logsBySymbol.length;
    }

    public double probability(int state, int symbol) {
        return probabilities[state][symbol];
    }

    @Override
    public int states() {
        return probabilities.length;
    }

    @Override
    public int dimensions() {
        return 1;
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        int symbol = symbol(observations, step);
        if (symbol < 0) {
            Arrays.fill(into, 0);
        } else {
            System.arraycopy(logsBySymbol[symbol], 0, into, 0, into.length);
        }
    }

    @Override
    public double[][] emptySums() {
        return new double[states()][symbols()];
    }

    @Override
    public void accumulate(Observations observations, int step, double[] weights, double[][] sums) {
        int symbol = symbol(observations, step);
        for (int state = 0; symbol >= 0 && state < sums.length; state++) {
            sums[state][symbol] += weights[state];
        }
    }

    @Override
    public Categorical estimate(double[][] sums) {
        double[][] shares = new double[states()][];
        Arrays.setAll(shares, state -> Estimates.shares(sums[state], probabilities[state]));
        return new Categorical(shares);
    }

    @Override
    public Categorical select(int... states) {
        return new Categorical(Parameters.select(probabilities, states));
    }

    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        rows[step][0] = Vectors.draw(probabilities[state], random);
    }

    @Override
    public int freeParameters() {
        return states() * (symbols() - 1);
    }

    /** The step's symbol, or -1 if it is missing. */
    private int symbol(Observations observations, int step) {
        double value = observations.value(step, 0);
        if (Double.isNaN(value)) {
            return -1;
        }
        if (value < 0 || value >= symbols() || value != Math.rint(value)) {
            throw Parameters.refusal(value, step, "a symbol from 0 to " + (symbols() - 1));
        }
        return (int) value;
    }
}
