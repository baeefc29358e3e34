package markovj.hmm.emission;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Independent values of 0 or 1. */
public final class Bernoulli implements Emissions<Bernoulli> {
    private final double[][] probabilities;
    private final double[][] logOnes;
    private final double[][] logZeros;

    /** Takes the probabilities of a 1, indexed {@code [state][dimension]}. */
    public Bernoulli(double[][] probabilities) {
        this.probabilities = Parameters.checked(probabilities, "The probabilities", p -> p >= 0 && p <= 1);
        logOnes = Parameters.map(probabilities, Math::log);
        logZeros = Parameters.map(probabilities, p -> Math.log1p(-p));
    }

    /** One state that fits all the data. */
    public static Bernoulli pooled(List<Observations> sequences) {
        return Estimates.fitted(new Bernoulli(Parameters.filled(1, Parameters.dimensions(sequences), 0.5)), sequences);
    }

    public double probability(int state, int dimension) {
        return probabilities[state][dimension];
    }

    @Override
    public int states() {
        return probabilities.length;
    }

    @Override
    public int dimensions() {
        return probabilities[0].length;
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        Arrays.fill(into, 0);
        for (int dimension = 0; dimension < dimensions(); dimension++) {
            double value = observations.value(step, dimension);
            if (value == 0 || value == 1) {
                double[][] logs = value == 0 ? logZeros : logOnes;
                for (int state = 0; state < logs.length; state++) {
                    into[state] += logs[state][dimension];
                }
            } else if (!Double.isNaN(value)) {
                throw Parameters.refusal(value, step, "0 or 1");
            }
        }
    }

    @Override
    public double[][] emptySums() {
        return new double[states()][2 * dimensions()];
    }

    @Override
    public void accumulate(Observations observations, int step, double[] weights, double[][] sums) {
        Estimates.accumulateMeans(observations, step, weights, sums);
    }

    @Override
    public Bernoulli estimate(double[][] sums) {
        double least = Estimates.LEAST_PROBABILITY;
        return new Bernoulli(Estimates.means(sums, probabilities, least, 1 - least));
    }

    @Override
    public Bernoulli select(int... states) {
        return new Bernoulli(Parameters.select(probabilities, states));
    }

    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        Arrays.setAll(rows[step], dimension -> random.nextDouble() < probabilities[state][dimension] ? 1 : 0);
    }

    @Override
    public int freeParameters() {
        return states() * dimensions();
    }
}
