package markovj.sorting.bursts;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.ForwardBackward;
import markovj.sorting.bayes.Chains;
import markovj.sorting.bayes.Draw;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Parameters.Regime;
import markovj.sorting.bayes.model.Prior;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.bayes.model.WaveformPosterior;
import markovj.sorting.bursts.Cells.Sums;
import markovj.sorting.sampling.Draws;
import org.apache.commons.math3.special.Gamma;

/**
 * A recording under the hierarchical model, and the draws of its parameters given the spikes.
 *
 * <p>A left-to-right chain passes through all regions in turn, and moves between short cells. Each region has its noise
 * variance, and each neuron's probabilities of an onset and of a recurrence. A neuron keeps its waveform throughout,
 * which is what makes it the same neuron. While any ring is active, the variance is divided by the factor C.
 */
public final class BurstModel implements Chains.Step {
    /** Metropolis steps of log C in a sweep; each costs next to nothing. */
    private static final int FACTOR_STEPS = 5;

    private final float[][] samples;
    private final Prior prior;
    private final Partition grid;
    private final boolean sampleFactor;

    /** The grid's cells are where a region may begin. If C is sampled, its logarithm has a standard normal prior. */
    public BurstModel(float[][] samples, Prior prior, Partition grid, boolean sampleFactor) {
        this.samples = samples;
        this.prior = prior;
        this.grid = grid;
        this.sampleFactor = sampleFactor;
    }

    @Override
    public Draw next(Trains trains, Parameters last, RandomGenerator random) {
        List<Waveform> waveforms = waveforms(trains, last).draw(1, random).waveforms();
        Cells cells = new Cells(samples, grid, trains, waveforms);
        Partition regions = drawRegions(cells, last, random);
        List<Sums> sums = cells.within(regions);
        double factor = sampleFactor ? drawFactor(sums, last.factor(), random) : last.factor();
        List<Regime> regimes =
                sums.stream().map(sum -> drawRegime(sum, factor, random)).toList();
        Parameters parameters = new Parameters(waveforms, regions, regimes, factor);
        double logLikelihood = IntStream.range(0, sums.size())
                .mapToDouble(region -> sums.get(region).logLikelihood(regimes.get(region), factor))
                .sum();
        return new Draw(
                trains, parameters, logLikelihood, OptionalDouble.empty(), logLikelihood + logPrior(parameters));
    }

    /** The posterior of the waveforms given all else. */
    public WaveformPosterior waveforms(Trains trains, Parameters parameters) {
        return new WaveformPosterior(
                samples,
                trains,
                parameters.regions(),
                region -> parameters.factor() / parameters.variance(region),
                prior.waveformVariance());
    }

    /** The log of the prior density, up to a constant for a given number of regions. */
    double logPrior(Parameters parameters) {
        double logFactor = Math.log(parameters.factor());
        double sum = -logFactor * (1 + 0.5 * logFactor);
        for (Waveform waveform : parameters.waveforms()) {
            sum -= 0.5 * waveform.energy() / prior.waveformVariance();
        }
        for (int region = 0; region < parameters.regions().count(); region++) {
            double variance = parameters.variance(region);
            sum -= (prior.noiseShape() + 1) * Math.log(variance) + prior.noiseScale() / variance;
            for (Firing firing : parameters.regimes().get(region).firing()) {
                sum += prior.logDensity(firing.onset()) + prior.logDensity(firing.recurrence());
            }
            if (region + 1 < parameters.regions().count()) {
                double stays = stays(parameters.regions(), region);
                sum -= Math.log(stays) + Math.log(stays + 1);
            }
        }
        return sum;
    }

    /** Parameters to begin with, for each number of regions from one to the most. */
    public List<Parameters> starts(Trains trains, int most, double factor) {
        List<Waveform> waveforms = WaveformPosterior.leastSquares(samples, trains);
        Cells cells = new Cells(samples, grid, trains, waveforms);
        return Segmentation.best(cells, most, sums -> logEvidence(sums, factor)).stream()
                .map(regions -> mean(cells, waveforms, regions, factor))
                .toList();
    }

    /** The parameters' posterior mean given a draw's spikes, regions and factor. */
    Parameters refined(Draw draw) {
        Parameters drawn = draw.parameters();
        List<Waveform> waveforms = waveforms(draw.trains(), drawn).mean().waveforms();
        return mean(new Cells(samples, grid, draw.trains(), waveforms), waveforms, drawn.regions(), drawn.factor());
    }

    private Parameters mean(Cells cells, List<Waveform> waveforms, Partition regions, double factor) {
        List<Regime> regimes = cells.within(regions).stream()
                .map(sums -> meanRegime(sums, factor))
                .toList();
        return new Parameters(waveforms, regions, regimes, factor);
    }

    /** Draws each region's probability of lasting, and then the path through them on the core. */
    private Partition drawRegions(Cells cells, Parameters last, RandomGenerator random) {
        int count = last.regions().count();
        if (count == 1) {
            return last.regions();
        }
        double[] leaving = new double[count - 1];
        Arrays.setAll(leaving, region -> Draws.beta(2, stays(last.regions(), region), random));
        double[][] table = new double[grid.count()][count];
        for (int cell = 0; cell < table.length; cell++) {
            Sums sums = cells.get(cell);
            Arrays.setAll(table[cell], k -> sums.logLikelihood(last.regimes().get(k), last.factor()));
        }
        Arrays.fill(table[table.length - 1], 0, count - 1, Double.NEGATIVE_INFINITY);
        int[] path = ForwardBackward.samplePaths(Chain.leftToRight(leaving), Evidence.of(table), 1, random)[0];
        return new Partition(IntStream.rangeClosed(0, path.length)
                .filter(cell -> cell == 0 || cell == path.length || path[cell] != path[cell - 1])
                .map(grid::start)
                .toArray());
    }

    /** The times that the chain stayed in a region, and those that its prior is worth: the cells of an even share. */
    private double stays(Partition regions, int region) {
        return grid.at(regions.end(region))
                - grid.at(regions.start(region))
                - 1
                + (double) grid.count() / regions.count();
    }

    /** A random walk on log C, with the regions' variances integrated out, since C trades off against them. */
    private double drawFactor(List<Sums> sums, double factor, RandomGenerator random) {
        double active = sums.stream().mapToDouble(Sums::active).sum();
        // 2.4 posterior deviations is the best step in one dimension (Gelman et al. 2013, section 12.2).
        double step = 2.4 / Math.sqrt(1 + active / 2);
        double current = Math.log(factor);
        for (int i = 0; i < FACTOR_STEPS; i++) {
            double proposed = current + step * random.nextGaussian();
            if (-random.nextExponential() < logPosterior(sums, proposed) - logPosterior(sums, current)) {
                current = proposed;
            }
        }
        return Math.exp(current);
    }

    private double logPosterior(List<Sums> regions, double logFactor) {
        return regions.stream()
                        .mapToDouble(sums -> 0.5 * sums.active() * logFactor
                                - shape(sums) * Math.log(scale(sums, Math.exp(logFactor))))
                        .sum()
                - 0.5 * logFactor * logFactor;
    }

    private Regime drawRegime(Sums sums, double factor, RandomGenerator random) {
        return new Regime(
                Draws.inverseGamma(shape(sums), scale(sums, factor), random),
                sums.moves().stream()
                        .map(made -> new Firing(
                                prior.drawOnset(made.onsets(), made.stays(), random),
                                prior.drawOnset(made.recurrences(), made.endings(), random)))
                        .toList());
    }

    private Regime meanRegime(Sums sums, double factor) {
        return new Regime(
                scale(sums, factor) / (shape(sums) - 1),
                sums.moves().stream()
                        .map(made -> new Firing(
                                prior.meanOnset(made.onsets(), made.stays()),
                                prior.meanOnset(made.recurrences(), made.endings())))
                        .toList());
    }

    /** How well a stretch does as one region, with its parameters integrated out. */
    private double logEvidence(Sums sums, double factor) {
        return Gamma.logGamma(shape(sums))
                - shape(sums) * Math.log(scale(sums, factor))
                + sums.moves().stream()
                        .mapToDouble(made -> prior.logEvidence(made.onsets(), made.stays())
                                + prior.logEvidence(made.recurrences(), made.endings()))
                        .sum();
    }

    private double shape(Sums sums) {
        return prior.noiseShape() + sums.values() / 2;
    }

    private double scale(Sums sums, double factor) {
        return prior.noiseScale() + sums.squares(factor) / 2;
    }
}
