package markovj.hmm.emission;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.special.Gamma;

/** Independent Poisson counts, such as the spikes of several neurons in a bin. */
public final class Poisson implements Emissions<Poisson> {
    private static final double[] LOG_FACTORIALS =
            IntStream.range(0, 1024).mapToDouble(n -> Gamma.logGamma(n + 1.0)).toArray();

    private final double[][] rates;
    private final double[][] logRates;

    /** Takes the mean counts a step, indexed {@code [state][dimension]}. */
    public Poisson(double[][] rates) {
        this.rates = Parameters.checked(rates, "The rates", rate -> rate >= 0);
        logRates = Parameters.map(rates, Math::log);
    }

    /** One state that fits all the data. */
    public static Poisson pooled(List<Observations> sequences) {
        return Estimates.fitted(new Poisson(Parameters.filled(1, Parameters.dimensions(sequences), 1)), sequences);
    }

    public double rate(int state, int dimension) {
        return rates[state][dimension];
    }

    @Override
    public int states() {
        return rates.length;
    }

    @Override
    public int dimensions() {
        return rates[0].length;
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        Arrays.fill(into, 0);
        for (int dimension = 0; dimension < dimensions(); dimension++) {
            double count = observations.value(step, dimension);
            if (Double.isNaN(count)) {
                continue;
            }
            if (count < 0 || count != Math.rint(count) || Double.isInfinite(count)) {
                throw Parameters.refusal(count, step, "a count");
            }
            double logFactorial =
                    count < LOG_FACTORIALS.length ? LOG_FACTORIALS[(int) count] : Gamma.logGamma(count + 1);
            for (int state = 0; state < rates.length; state++) {
                double events = count > 0 ? count * logRates[state][dimension] : 0;
                into[state] += events - rates[state][dimension] - logFactorial;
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
    public Poisson estimate(double[][] sums) {
        return new Poisson(Estimates.means(sums, rates, Estimates.LEAST_PROBABILITY, Double.MAX_VALUE));
    }

    @Override
    public Poisson select(int... states) {
        return new Poisson(Parameters.select(rates, states));
    }

    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        Arrays.setAll(rows[step], dimension -> draw(rates[state][dimension], random));
    }

    @Override
    public int freeParameters() {
        return states() * dimensions();
    }

    private static int draw(double rate, RandomGenerator random) {
        return rate == 0
                ? 0
                : new PoissonDistribution(
                                new Well512a(random.nextLong()),
                                rate,
                                PoissonDistribution.DEFAULT_EPSILON,
                                PoissonDistribution.DEFAULT_MAX_ITERATIONS)
                        .sample();
    }
}
