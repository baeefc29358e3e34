package markovj.sorting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.dsp.Partition;
import markovj.dsp.Quantiles;
import markovj.dsp.Scalars;
import markovj.sorting.bayes.Chains;
import markovj.sorting.bayes.Chains.Monitor;
import markovj.sorting.bayes.Chains.Target;
import markovj.sorting.bayes.ConjugateModel;
import markovj.sorting.bayes.Dic;
import markovj.sorting.bayes.Neurons;
import markovj.sorting.bayes.Recording;
import markovj.sorting.bayes.StartFinder;
import markovj.sorting.bayes.Starts;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Plan;
import markovj.sorting.bayes.model.Prior;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.bursts.BurstModel;
import markovj.sorting.bursts.Criteria;
import markovj.sorting.bursts.Predictive;
import markovj.sorting.bursts.PredictiveCheck;

/**
 * Divides a recording into regions, each with its own noise and firing, and sorts its spikes at the same time.
 *
 * @param regions how many; 0 chooses by DIC2 and DIC3
 * @param mostRegions the most that are tried when choosing
 * @param varianceFactor C, by which the variance is divided during spikes; if empty, it is sampled
 * @param threshold the probability above which a spike is reported
 */
public record BurstFinder(
        Rings rings, int regions, int mostRegions, OptionalDouble varianceFactor, Sampling sampling, double threshold) {
    public static final BurstFinder DEFAULTS =
            new BurstFinder(Rings.DEFAULTS, 0, 12, OptionalDouble.empty(), Sampling.DEFAULTS, 0.5);

    private static final int MOST_REGIONS = 50;

    /** The samples of all channels together. */
    private static final int MOST_VALUES = 2_000_000;

    /** The joint states times the samples for which DIC takes a few minutes a model. */
    private static final double LARGEST_DIC = 5e8;

    /** Regions begin at multiples of this, or of the longer time that gives no more than the cells below. */
    private static final double CELL_SECONDS = 0.002;

    private static final int MOST_CELLS = 4000;

    /** Before regions are known, the noise is measured in blocks of about this length. */
    private static final double BLOCK_SECONDS = 0.05;

    /** Numbers of regions are tried until so many in a row have been no better. */
    private static final int PATIENCE = 2;

    /** After the burn-in, unless the iterations are given. */
    private static final int SWEEPS = 300;

    public BurstFinder {
        InputException.require(
                regions >= 0 && mostRegions >= 1 && Math.max(regions, mostRegions) <= MOST_REGIONS,
                "There can be from 1 to %d regions.",
                MOST_REGIONS);
        InputException.require(
                varianceFactor.orElse(1) >= 0.01 && varianceFactor.orElse(1) <= 100,
                "The variance factor must be from 0.01 to 100.");
        InputException.require(threshold >= 0 && threshold < 1, "The threshold must be at least 0 and below 1.");
    }

    public Bursts find(Signal signal, Progress progress) {
        SplittableRandom random = new SplittableRandom(sampling.seed());
        Recording read = Recording.of(signal, rings.whiten(), MOST_VALUES, progress);
        Partition grid = grid(read);
        Starts starts = start(read, random, progress);
        float[][] samples = starts.recording().samples();
        BurstModel model = new BurstModel(samples, Prior.suiting(samples), grid, varianceFactor.isEmpty());
        Optional<Predictive> predictive = predictive(starts);
        int most = regions > 0 ? regions : Math.min(mostRegions, grid.count());
        List<Parameters> firsts = model.starts(starts.best(), most, varianceFactor.orElse(1));

        List<Chains> fits = new ArrayList<>();
        List<Criteria> criteria = new ArrayList<>();
        for (Parameters first : firsts.subList(Math.max(0, regions - 1), most)) {
            String stage = "Sampling " + Figure.count(first.regions().count(), "region");
            Chains fit = new Chains(target(starts, model, first), sampling.keeping(SWEEPS), random, stage, progress);
            fits.add(fit);
            predictive.ifPresent(densities -> criteria.add(Criteria.of(model, densities, fit.draws(), progress)));
            if (fits.size() - 1 - choice(criteria) >= PATIENCE) {
                break;
            }
        }
        Chains chosen = fits.get(choice(criteria));
        warn(chosen, criteria, progress);
        return summed(chosen, model, criteria, random);
    }

    private Starts start(Recording read, SplittableRandom random, Progress progress) {
        StartFinder finder = new StartFinder(rings, 0, samples -> uneven(samples, read.rate()), random, progress);
        Starts found = finder.find(read);
        return rings.states().isEmpty() ? finder.lengthened(found) : found;
    }

    /** What the criteria need; empty if they would take too long, and the number of regions is given. */
    private Optional<Predictive> predictive(Starts starts) {
        Recording recording = starts.recording();
        double states = Predictive.states(starts.best().lengths());
        if (states * recording.length() <= LARGEST_DIC) {
            return Optional.of(new Predictive(recording.samples(), starts.best().lengths()));
        }
        InputException.require(
                regions > 0,
                "Choosing the number of regions is limited to %.3g s with these units and rings. Give a shorter"
                        + " stretch, or set the option regions.",
                LARGEST_DIC / states / recording.rate());
        return Optional.empty();
    }

    private Bursts summed(Chains chosen, BurstModel model, List<Criteria> criteria, SplittableRandom random) {
        List<Waveform> templates = model.waveforms(
                        chosen.best().trains(), chosen.best().parameters())
                .mean()
                .waveforms();
        Neurons neurons = new Neurons(chosen, templates, threshold);
        List<PredictiveCheck> checks = IntStream.range(0, neurons.count())
                .mapToObj(neuron -> PredictiveCheck.of(neuron, neurons.onsets(neuron), chosen.draws(), random))
                .toList();
        return new Bursts(chosen, neurons, Math.max(1, regions), criteria, checks);
    }

    private Partition grid(Recording recording) {
        int cells = (int) Scalars.clamp(recording.length() / (CELL_SECONDS * recording.rate()), 1, MOST_CELLS);
        InputException.require(
                regions <= cells, "The recording is too short for %d regions: it can hold %d.", regions, cells);
        return Partition.even(recording.length(), cells);
    }

    /** The ring model with each block's own noise level, in which the spikes are first sought. */
    private static ConjugateModel uneven(float[][] samples, double rate) {
        int length = samples[0].length;
        Partition blocks = Partition.even(length, (int) Math.max(1, length / (BLOCK_SECONDS * rate)));
        double[] weights = new double[blocks.count()];
        Arrays.setAll(weights, block -> {
            double spread = Quantiles.spread(Arrays.stream(samples)
                    .flatMapToDouble(channel -> IntStream.range(blocks.start(block), blocks.end(block))
                            .mapToDouble(i -> channel[i]))
                    .toArray());
            return spread > 0 ? 1 / (spread * spread) : 1;
        });
        return new ConjugateModel(samples, Prior.suiting(samples), blocks, weights, true);
    }

    /** The place of the fewest regions that either criterion accepts. Without criteria there is only one fit. */
    private static int choice(List<Criteria> criteria) {
        if (criteria.isEmpty()) {
            return 0;
        }
        return Math.min(
                Dic.simplest(criteria.stream().map(Criteria::dic2).toList(), Dic.REGION_MARGIN),
                Dic.simplest(criteria.stream().map(Criteria::dic3).toList(), Dic.REGION_MARGIN));
    }

    private void warn(Chains chosen, List<Criteria> criteria, Progress progress) {
        chosen.warn(progress);
        if (regions == 0 && mostRegions > 1 && choice(criteria) + 1 == mostRegions) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "The best number of regions is the most that was tried, %d. Raise the option max_regions.",
                    mostRegions));
        }
    }

    private Target target(Starts starts, BurstModel model, Parameters first) {
        Recording recording = starts.recording();
        Trains best = starts.best();
        List<Monitor> monitors = new ArrayList<>(Neurons.monitors(best.neurons(), recording));
        monitors.add(new Monitor("variance_factor", draw -> draw.parameters().factor()));
        IntStream.range(0, first.regions().count()).forEach(k -> {
            monitors.add(new Monitor(
                    "start_s_" + k,
                    draw -> recording.seconds(draw.parameters().regions().start(k))));
            monitors.add(new Monitor(
                    "noise_variance_" + k,
                    draw -> recording.recordedVariance(draw.parameters().variance(k))));
            IntStream.range(0, best.neurons()).forEach(n -> {
                String place = "_" + k + "_" + n;
                monitors.add(new Monitor(
                        "onset_probability" + place,
                        draw -> draw.parameters().firing(k, n).onset()));
                monitors.add(new Monitor(
                        "recurrence_probability" + place,
                        draw -> draw.parameters().firing(k, n).recurrence()));
            });
        });
        Plan plan = Plan.isCheap(best) ? Plan.JOINT : Plan.inTurn(best);
        return new Target(recording, model, plan, List.of(best), best.neurons(), first, monitors);
    }
}
