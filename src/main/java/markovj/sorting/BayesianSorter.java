package markovj.sorting;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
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
import markovj.sorting.bayes.model.Plan;
import markovj.sorting.bayes.model.Prior;
import markovj.sorting.bayes.model.Trains;

/**
 * Sorts spikes, with their uncertainty, by Gibbs sampling of the factorial ring model (White 2011).
 *
 * @param mostUnits if the rings leave the number of units open, DIC compares all up to this; 0 for as many as help
 * @param threshold the probability above which a spike is reported
 */
public record BayesianSorter(Rings rings, int mostUnits, Sampler sampler, Sampling sampling, double threshold) {
    public static final BayesianSorter DEFAULTS =
            new BayesianSorter(Rings.DEFAULTS, 0, Sampler.AUTO, Sampling.DEFAULTS, 0.5);

    /** The samples of all channels together. Each takes 8 bytes, and 4 more for every chain that is running. */
    private static final int MOST_VALUES = 30_000_000;

    /** Unless the iterations are given, a chain's sweeps after the burn-in pass over about this many samples. */
    private static final double SAMPLES_A_CHAIN = 5e7;

    private static final int FEWEST_SWEEPS = 300;
    private static final int MOST_SWEEPS = 1500;

    /** How the neurons' spikes are drawn. */
    public enum Sampler {
        /** Jointly where that is cheap. */
        AUTO,
        JOINT,
        /** Each given the others, and then pairs around the spikes. */
        ONE_AT_A_TIME
    }

    public BayesianSorter {
        InputException.require(
                mostUnits >= 0 && mostUnits <= Rings.MOST_UNITS, "There can be at most %d units.", Rings.MOST_UNITS);
        InputException.require(threshold >= 0 && threshold < 1, "The threshold must be at least 0 and below 1.");
    }

    public BayesianSorting sort(Signal signal, Progress progress) {
        SplittableRandom random = new SplittableRandom(sampling.seed());
        StartFinder finder = new StartFinder(rings, mostUnits, BayesianSorter::model, random, progress);
        Starts starts = finder.find(Recording.of(signal, rings.whiten(), MOST_VALUES, progress));
        Recording recording = starts.recording();
        ConjugateModel model = model(recording.samples());
        int sweeps = (int) Scalars.clamp(SAMPLES_A_CHAIN / recording.length(), FEWEST_SWEEPS, MOST_SWEEPS);

        List<Chains> fits = new ArrayList<>();
        for (List<Trains> rivals : starts.candidates()) {
            int units = rivals.get(0).neurons();
            // A background ring would stand in for a unit that is left out, and hide it from the comparison.
            List<Trains> own = starts.candidates().size() > 1
                    ? rivals
                    : rivals.stream()
                            .map(start -> finder.withBackground(recording, start))
                            .toList();
            String stage = "Sampling " + Figure.count(units, "unit");
            fits.add(new Chains(
                    target(recording, model, own, units), sampling.keeping(sweeps), random, stage, progress));
        }
        List<Dic> criteria = fits.stream().map(Chains::dic).toList();
        Chains chosen = fits.get(Dic.simplest(criteria, Dic.UNIT_MARGIN));
        chosen.warn(progress);
        Neurons neurons =
                new Neurons(chosen, model.given(chosen.best().trains()).mean().waveforms(), threshold);
        return new BayesianSorting(
                chosen, neurons, fits.stream().map(Chains::units).toList(), criteria);
    }

    private static ConjugateModel model(float[][] samples) {
        return new ConjugateModel(samples, Prior.suiting(samples));
    }

    private Target target(Recording recording, ConjugateModel model, List<Trains> starts, int units) {
        Trains best = starts.get(0);
        List<Monitor> monitors = new ArrayList<>();
        monitors.add(new Monitor(
                "noise_variance",
                draw -> recording.recordedVariance(draw.parameters().variance(0))));
        monitors.addAll(Neurons.monitors(units, recording));
        IntStream.range(0, units)
                .forEach(neuron -> monitors.add(new Monitor(
                        "onset_probability_" + neuron,
                        draw -> draw.parameters().firing(0, neuron).onset())));
        return new Target(
                recording,
                (trains, last, random) -> model.given(trains).draw(random),
                plan(best, units),
                starts,
                units,
                model.given(best).mean(),
                monitors);
    }

    private Plan plan(Trains start, int units) {
        InputException.require(
                sampler != Sampler.JOINT || Plan.isPossible(start),
                "%d rings of this length have too many states to sample jointly. Set the sampler to auto.",
                start.neurons());
        boolean joint = sampler == Sampler.JOINT || (sampler == Sampler.AUTO && Plan.isCheap(start));
        return joint ? Plan.JOINT : Plan.inTurn(start.first(units));
    }
}
