package markovj.hmm.emission;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;

/** A mixture of {@link Gaussian} components in each state, for noise that is skewed, heavy-tailed or has two peaks. */
public final class GaussianMixture implements Emissions<GaussianMixture> {
    private final double[][] weights;
    private final double[][] logWeights;
    private final Gaussian components;
    private final int count;

    /**
     * Takes weights {@code [state][component]}, and the components as the states of a Gaussian, those of the first
     * state first. What is tied or fixed among them stays so in training.
     */
    public GaussianMixture(double[][] weights, Gaussian components) {
        this.weights = Parameters.distributions(weights, "The weights");
        logWeights = Parameters.map(this.weights, Math::log);
        count = weights[0].length;
        if (components.states() != weights.length * count) {
            throw new IllegalArgumentException(components.states() + " components, not " + weights.length * count);
        }
        this.components = components;
    }

    /** A start for training: each state's Gaussian split into components that lie side by side within it. */
    public static GaussianMixture around(Gaussian states, int count) {
        double[][] means = new double[states.states() * count][states.dimensions()];
        double[][] variances = new double[means.length][states.dimensions()];
        for (int index = 0; index < means.length; index++) {
            int state = index / count;
            double deviations = (2.0 * (index % count) + 1) / count - 1;
            Arrays.setAll(variances[index], i -> states.variance(state, i));
            Arrays.setAll(means[index], i -> states.mean(state, i) + deviations * Math.sqrt(states.variance(state, i)));
        }
        return new GaussianMixture(
                Parameters.filled(states.states(), count, 1.0 / count), states.with(means, variances));
    }

    public int componentsPerState() {
        return count;
    }

    public double weight(int state, int component) {
        return weights[state][component];
    }

    /** The components, numbered {@code state * componentsPerState() + component}. */
    public Gaussian components() {
        return components;
    }

    @Override
    public int states() {
        return weights.length;
    }

    @Override
    public int dimensions() {
        return components.dimensions();
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        double[] shares = new double[components.states()];
        components.logLikelihoods(observations, step, shares);
        for (int state = 0; state < weights.length; state++) {
            into[state] = share(state, shares);
        }
    }

    /** For each component in turn: its weight, then its own sums. */
    @Override
    public double[][] emptySums() {
        return new double[states()][count * (1 + components.emptySums()[0].length)];
    }

    @Override
    public void accumulate(Observations observations, int step, double[] stateWeights, double[][] sums) {
        double[] shares = new double[components.states()];
        components.logLikelihoods(observations, step, shares);
        int width = sums[0].length / count;
        for (int state = 0; state < weights.length; state++) {
            share(state, shares);
            for (int component = 0; component < count; component++) {
                int index = state * count + component;
                double weight = stateWeights[state] * shares[index];
                sums[state][component * width] += weight;
                components.accumulate(observations, step, index, weight, sums[state], component * width + 1);
            }
        }
    }

    @Override
    public GaussianMixture estimate(double[][] sums) {
        int width = sums[0].length / count;
        double[][] componentSums = new double[components.states()][];
        Arrays.setAll(
                componentSums,
                i -> Arrays.copyOfRange(sums[i / count], i % count * width + 1, (i % count + 1) * width));
        double[][] shares = new double[states()][count];
        for (int state = 0; state < shares.length; state++) {
            double[] own = sums[state];
            Arrays.setAll(shares[state], component -> own[component * width]);
            shares[state] = Estimates.shares(shares[state], weights[state]);
        }
        return new GaussianMixture(shares, components.estimate(componentSums));
    }

    @Override
    public GaussianMixture select(int... states) {
        int[] chosen = Arrays.stream(states)
                .flatMap(state -> IntStream.range(state * count, (state + 1) * count))
                .toArray();
        return new GaussianMixture(Parameters.select(weights, states), components.select(chosen));
    }

    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        components.draw(state * count + Vectors.draw(weights[state], random), rows, step, random);
    }

    @Override
    public int freeParameters() {
        return components.freeParameters() + states() * (count - 1);
    }

    /** Turns a state's log-likelihoods of its components into their posteriors, and returns its own. */
    private double share(int state, double[] values) {
        int first = state * count;
        double peak = Double.NEGATIVE_INFINITY;
        for (int component = 0; component < count; component++) {
            values[first + component] += logWeights[state][component];
            peak = Math.max(peak, values[first + component]);
        }
        double sum = 0;
        for (int i = first; i < first + count; i++) {
            values[i] = Math.exp(values[i] - peak);
            sum += values[i];
        }
        for (int i = first; i < first + count; i++) {
            values[i] /= sum;
        }
        return peak + Math.log(sum);
    }
}
