package markovj.traces;

import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;
import markovj.hmm.emission.Bernoulli;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.FullGaussian;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.emission.Poisson;
import markovj.hmm.learning.Hmm;
import markovj.traces.samples.Traces;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The mean and standard deviation of each column in each state. They are the model's own, except for autoregressive and
 * categorical states, which have none: there they are those of the samples that the path gives to the state.
 */
final class Levels {
    private final Moments[][] moments;

    private record Moments(double mean, double variance) {}

    Levels(Emissions<?> emissions, Traces traces, int[] path) {
        moments = new Moments[emissions.states()][emissions.dimensions()];
        for (int state = 0; state < moments.length; state++) {
            for (int column = 0; column < emissions.dimensions(); column++) {
                Moments own = ownMoments(emissions, state, column);
                moments[state][column] = own == null ? alongPath(state, traces.column(column), path) : own;
            }
        }
    }

    /** The model with its states in order of their means, averaged over the columns in units of each one's spread. */
    static Hmm<?> inOrder(Hmm<?> model, Traces traces) {
        // Only states without moments of their own need the path.
        int[] path = new int[ownMoments(model.emissions(), 0, 0) != null ? 0 : traces.rows()];
        for (int sweep = 0; sweep < traces.sweeps() && path.length > 0; sweep++) {
            int[] states = model.decode(traces.sweep(sweep)).states();
            System.arraycopy(states, 0, path, traces.start(sweep), states.length);
        }
        Levels levels = new Levels(model.emissions(), traces, path);
        Gaussian whole = Gaussian.pooled(List.of(traces.all()));
        double[] means = new double[model.states()];
        for (int state = 0; state < means.length; state++) {
            for (int column = 0; column < traces.columns(); column++) {
                double scale = Math.sqrt(whole.variance(0, column));
                means[state] += (levels.mean(state, column) - whole.mean(0, column)) / scale;
            }
        }
        return model.reordered(Vectors.order(means.length, state -> means[state]));
    }

    double mean(int state, int column) {
        return moments[state][column].mean();
    }

    /** The mean under the emissions of an earlier time, if they have one of their own. */
    double mean(Emissions<?> earlier, int state, int column) {
        Moments own = ownMoments(earlier, state, column);
        return own == null ? mean(state, column) : own.mean();
    }

    double deviation(int state, int column) {
        return Math.sqrt(moments[state][column].variance());
    }

    private static @Nullable Moments ownMoments(Emissions<?> emissions, int state, int column) {
        if (emissions instanceof Gaussian gaussian) {
            return new Moments(gaussian.mean(state, column), gaussian.variance(state, column));
        }
        if (emissions instanceof FullGaussian full) {
            return new Moments(full.mean(state, column), full.covariance(state, column, column));
        }
        if (emissions instanceof GaussianMixture mixture) {
            return ofMixture(mixture, state, column);
        }
        if (emissions instanceof Poisson poisson) {
            return new Moments(poisson.rate(state, column), poisson.rate(state, column));
        }
        if (emissions instanceof Bernoulli bernoulli) {
            double probability = bernoulli.probability(state, column);
            return new Moments(probability, probability * (1 - probability));
        }
        return null;
    }

    private static Moments alongPath(int state, double[] values, int[] path) {
        SummaryStatistics own = new SummaryStatistics();
        IntStream.range(0, path.length)
                .filter(row -> path[row] == state && !Double.isNaN(values[row]))
                .forEach(row -> own.addValue(values[row]));
        return new Moments(own.getMean(), own.getPopulationVariance());
    }

    private static Moments ofMixture(GaussianMixture mixture, int state, int column) {
        int count = mixture.componentsPerState();
        Gaussian parts = mixture.components();
        double mean = IntStream.range(0, count)
                .mapToDouble(i -> mixture.weight(state, i) * parts.mean(state * count + i, column))
                .sum();
        double variance = 0;
        for (int i = 0; i < count; i++) {
            double offset = parts.mean(state * count + i, column) - mean;
            variance += mixture.weight(state, i) * (parts.variance(state * count + i, column) + offset * offset);
        }
        return new Moments(mean, variance);
    }
}
