package markovj.traces.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;
import markovj.hmm.StatePath;
import markovj.hmm.emission.Autoregressive;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.emission.Observations;
import markovj.hmm.learning.Hmm;

/** A model of levels, and measures of how well it describes the sample that it was fitted to. */
final class Candidate {
    /** Filtered noise is taken to be an autoregression on this many samples. */
    private static final int NOISE_ORDER = 3;

    /** A state is a peak if the density falls to this share of its own on the way to every other state. */
    private static final double DIP = 0.9;

    private static final int POINTS_BETWEEN_STATES = 32;

    /** A state rarer than this, whose visits are shorter than that, holds stray samples. */
    private static final double STRAY_OCCUPANCY = 0.02;

    private static final double STRAY_DWELL = 1.2;

    /** A state of edges is this many times as broad as the narrowest, and as brief as the longest. */
    private static final double EDGE_WIDTH = 2;

    private static final double EDGE_BREVITY = 4;

    /** The symmetric divergence of two levels that are 0.6 standard deviations apart. */
    private static final double TWIN_NATS = 0.36;

    private final Hmm<?> model;
    private final List<Observations> sample;
    private final List<StatePath> paths;
    private final double[] occupancies;
    private final double[] visits;
    private final double steps;
    private final List<Gaussian> levels;

    Candidate(Hmm<?> model, List<Observations> sample) {
        this.model = model;
        this.sample = sample;
        paths = sample.stream().map(model::decode).toList();
        steps = sample.stream().mapToDouble(Observations::steps).sum();
        occupancies = new double[model.states()];
        visits = new double[model.states()];
        for (StatePath path : paths) {
            for (int step = 0; step < path.steps(); step++) {
                occupancies[path.state(step)] += 1 / steps;
                visits[path.state(step)] += step == 0 || path.state(step) != path.state(step - 1) ? 1 : 0;
            }
        }
        levels = IntStream.range(0, model.emissions().dimensions())
                .mapToObj(column -> column(column, new double[model.states()]))
                .map(values -> alongPath(Gaussian.pooled(values), values))
                .toList();
    }

    double steps() {
        return steps;
    }

    /** What BIC charges for one parameter, in nats. */
    double parameterCost() {
        return 0.5 * Math.log(steps);
    }

    /** The log-likelihood of the samples in any order, as a mixture of the states. */
    double histogramFit() {
        double[] each = new double[model.states()];
        return sample.stream()
                .mapToDouble(one -> IntStream.range(0, one.steps())
                        .mapToDouble(step -> logDensity(one, step, each))
                        .sum())
                .sum();
    }

    /** The joint log-probability of the best path and the data, with autoregressive noise about the levels. */
    double fitWithCorrelatedNoise() {
        double fit = paths.stream().mapToDouble(StatePath::logProbability).sum();
        if (model.emissions() instanceof GaussianMixture mixture) {
            // The gain of correlation is measured from one Gaussian, so a mixture's own gain must not count as well.
            fit += fitAlongPath(alongPath(Gaussian.pooled(sample), sample)) - fitAlongPath(mixture);
        }
        for (int column = 0; column < levels.size(); column++) {
            Gaussian own = levels.get(column);
            double[] means = IntStream.range(0, model.states())
                    .mapToDouble(state -> own.mean(state, 0))
                    .toArray();
            fit += Math.max(
                    0, gainOfCorrelation(column(column, means)) - parameterCost() * NOISE_ORDER * model.states());
        }
        return fit;
    }

    /** Whether every state has a peak of its own in the histogram. */
    boolean hasSeparatePeaks() {
        int states = model.states();
        return IntStream.range(0, states * states)
                .allMatch(pair -> pair / states == pair % states || dipsBetween(pair / states, pair % states));
    }

    /** Whether two states emit almost alike, and so stand for one level. */
    boolean hasTwins() {
        int states = model.states();
        double[][] divergences = new double[states][states];
        double[] each = new double[states];
        for (int index = 0; index < sample.size(); index++) {
            for (int step = 0; step < paths.get(index).steps(); step++) {
                int own = paths.get(index).state(step);
                model.emissions().logLikelihoods(sample.get(index), step, each);
                for (int other = 0; other < states; other++) {
                    divergences[own][other] += (each[own] - each[other]) / (occupancies[own] * steps);
                }
            }
        }
        return IntStream.range(0, states)
                .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> divergences[i][j] + divergences[j][i] < TWIN_NATS));
    }

    boolean hasStrayState() {
        return IntStream.range(0, model.states())
                .anyMatch(i -> occupancies[i] < STRAY_OCCUPANCY && dwell(i) <= STRAY_DWELL);
    }

    /** Whether a brief, broad state lies between others, and so holds the edges that a filter has smoothed. */
    boolean hasEdgeState() {
        double longest = IntStream.range(0, model.states())
                .mapToDouble(this::dwell)
                .max()
                .orElseThrow();
        return IntStream.range(0, model.states())
                .anyMatch(state -> dwell(state) * EDGE_BREVITY < longest
                        && levels.stream().anyMatch(column -> liesBroadlyBetween(column, state)));
    }

    private double fitAlongPath(Emissions<?> emissions) {
        double[] each = new double[model.states()];
        double fit = 0;
        for (int index = 0; index < sample.size(); index++) {
            for (int step = 0; step < paths.get(index).steps(); step++) {
                emissions.logLikelihoods(sample.get(index), step, each);
                fit += each[paths.get(index).state(step)];
            }
        }
        return fit;
    }

    private double dwell(int state) {
        return occupancies[state] * steps / Math.max(1, visits[state]);
    }

    private static boolean liesBroadlyBetween(Gaussian column, int state) {
        double[] offsets = IntStream.range(0, column.states())
                .filter(other -> column.variance(other, 0) * EDGE_WIDTH * EDGE_WIDTH < column.variance(state, 0))
                .mapToDouble(
                        other -> (column.mean(other, 0) - column.mean(state, 0)) / Math.sqrt(column.variance(other, 0)))
                .toArray();
        return Arrays.stream(offsets).anyMatch(offset -> offset > 1)
                && Arrays.stream(offsets).anyMatch(offset -> offset < -1);
    }

    private boolean dipsBetween(int from, int to) {
        Observations line = Observations.ofColumns(levels.stream()
                .map(own -> IntStream.range(0, POINTS_BETWEEN_STATES)
                        .mapToDouble(i ->
                                own.mean(from, 0) + (own.mean(to, 0) - own.mean(from, 0)) * i / POINTS_BETWEEN_STATES)
                        .toArray())
                .toArray(double[][]::new));
        double[] each = new double[model.states()];
        double limit = logDensity(line, 0, each) + Math.log(DIP);
        return IntStream.range(1, line.steps()).anyMatch(i -> logDensity(line, i, each) < limit);
    }

    private double logDensity(Observations observations, int step, double[] each) {
        model.emissions().logLikelihoods(observations, step, each);
        double peak = Vectors.max(each);
        double sum = Double.MIN_NORMAL;
        for (int state = 0; state < each.length; state++) {
            sum += occupancies[state] * Math.exp(each[state] - peak);
        }
        return peak + Math.log(sum);
    }

    /** What autoregressive noise gains over white noise, scaled from the samples that have a history to all. */
    private double gainOfCorrelation(List<Observations> residuals) {
        Gaussian white = alongPath(Gaussian.pooled(residuals), residuals);
        Autoregressive coloured = alongPath(Autoregressive.pooled(residuals, NOISE_ORDER), residuals);
        double[] whiteFits = new double[model.states()];
        double[] colouredFits = new double[model.states()];
        double gain = 0;
        int present = 0;
        int compared = 0;
        for (int index = 0; index < residuals.size(); index++) {
            int run = 0;
            for (int step = 0; step < residuals.get(index).steps(); step++) {
                run = Double.isNaN(residuals.get(index).value(step, 0)) ? 0 : run + 1;
                present += Math.min(1, run);
                if (run > NOISE_ORDER) {
                    int state = paths.get(index).state(step);
                    white.logLikelihoods(residuals.get(index), step, whiteFits);
                    coloured.logLikelihoods(residuals.get(index), step, colouredFits);
                    gain += colouredFits[state] - whiteFits[state];
                    compared++;
                }
            }
        }
        return compared == 0 ? 0 : gain * present / compared;
    }

    /** One column, less an amount for each sample's state. */
    private List<Observations> column(int column, double[] less) {
        return IntStream.range(0, sample.size())
                .mapToObj(index -> {
                    double[] values = new double[paths.get(index).steps()];
                    Arrays.setAll(
                            values,
                            i -> sample.get(index).value(i, column)
                                    - less[paths.get(index).state(i)]);
                    return Observations.ofColumns(values);
                })
                .toList();
    }

    /** A copy of one state for each of the model's, fitted to the values that the path gives it. */
    private <E extends Emissions<E>> E alongPath(E pooled, List<Observations> values) {
        return KnownStates.estimate(
                pooled.select(new int[model.states()]),
                values,
                (index, step) -> paths.get(index).state(step));
    }
}
