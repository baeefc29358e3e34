package markovj.hmm.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.emission.Autoregressive;
import markovj.hmm.emission.Bernoulli;
import markovj.hmm.emission.Categorical;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.FullGaussian;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.emission.Observations;
import markovj.hmm.emission.Poisson;
import markovj.hmm.emission.Spread;

/** Two true states of one family, and the way to start a search for them. */
record Example<E extends Emissions<E>>(String name, E emissions, Function<List<Observations>, E> family) {
    private static final double[][] LEVELS = {{0, 5}, {2, 3}};
    private static final double[][] ONES = {{1, 1}, {1, 1}};
    private static final double[][] ALIGNED = {{1, 0.8}, {0.8, 1}};
    private static final double[][] OPPOSED = {{1, -0.8}, {-0.8, 1}};

    static List<Example<?>> all() {
        return List.of(
                new Example<>("levels", new Gaussian(LEVELS, ONES), Gaussian::pooled),
                new Example<>("variances", new Gaussian(new double[2][1], new double[][] {{1}, {9}}), Gaussian::pooled),
                new Example<>(
                        "tied variance",
                        new Gaussian(LEVELS, ONES).withSpread(Spread.TIED),
                        data -> Gaussian.pooled(data).withSpread(Spread.TIED)),
                new Example<>(
                        "correlations",
                        new FullGaussian(new double[2][2], new double[][][] {ALIGNED, OPPOSED}),
                        FullGaussian::pooled),
                new Example<>(
                        "tied covariance",
                        new FullGaussian(LEVELS, new double[][][] {ALIGNED, ALIGNED}).withSpread(Spread.TIED),
                        data -> FullGaussian.pooled(data).withSpread(Spread.TIED)),
                new Example<>(
                        "mixture",
                        new GaussianMixture(
                                new double[][] {{0.3, 0.7}, {0.5, 0.5}},
                                new Gaussian(
                                        new double[][] {{0}, {4}, {6}, {10}}, new double[][] {{1}, {1}, {1}, {1}})),
                        data -> GaussianMixture.around(Gaussian.pooled(data), 2)),
                new Example<>("counts", new Poisson(new double[][] {{0.3, 50}, {2, 45}}), Poisson::pooled),
                new Example<>("bits", new Bernoulli(new double[][] {{0.1, 0.8}, {0.7, 0.3}}), Bernoulli::pooled),
                new Example<>(
                        "symbols",
                        new Categorical(new double[][] {{0.45, 0.1, 0.45}, {0.1, 0.8, 0.1}}),
                        data -> Categorical.pooled(data, 3)),
                new Example<>(
                        "rhythms",
                        new Autoregressive(
                                new double[][][] {
                                    {{1, 1.2, 0, -0.6, 0.1}, {0, 0.3, 0.5, 0, 0}},
                                    {{0, -0.5, 0.2, -0.3, 0}, {1, 0, 0.1, 0, 0.4}}
                                },
                                new double[][][] {ALIGNED, ALIGNED}),
                        data -> Autoregressive.pooled(data, 2)));
    }

    Hmm<E> truth() {
        return new Hmm<>(Chain.uniform(DenseTransitions.staying(2, 0.97)), emissions);
    }

    /** Sequences of the given lengths, with a share of their values missing. */
    List<Observations> simulate(long seed, double missing, int... lengths) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Observations> sequences = new ArrayList<>();
        for (int length : lengths) {
            Observations whole = truth().simulate(length, random).observations();
            double[][] rows = new double[length][whole.dimensions()];
            for (int cell = 0; cell < length * whole.dimensions(); cell++) {
                rows[cell % length][cell / length] =
                        random.nextDouble() < missing ? Double.NaN : whole.value(cell % length, cell / length);
            }
            sequences.add(Observations.ofRows(rows));
        }
        return sequences;
    }

    @Override
    public String toString() {
        return name;
    }
}
