package markovj.sorting;

import java.util.List;
import java.util.SplittableRandom;
import markovj.data.InputException;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.sorting.detection.Peaks;
import markovj.sorting.multiunit.BlockEstimator;
import markovj.sorting.multiunit.BlockPosterior;
import markovj.sorting.multiunit.GivenWaveforms;
import markovj.sorting.multiunit.Rates;
import markovj.sorting.multiunit.WaveformLearner;
import markovj.sorting.multiunit.Waveforms;
import markovj.sorting.sampling.Convergence;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/**
 * Estimates the probability of a spike at each sample, by Gibbs sampling of a model in which the whitened voltage is a
 * sum of waveforms and noise.
 *
 * @param iterations the sweeps of each chain, of which the first {@code burnIn} are discarded
 * @param mostWaveforms the limit on the waveforms that are learnt
 * @param binSeconds the step of the rate, which is rounded to whole samples
 * @param smoothingSeconds the standard deviation of the rate's Gaussian kernel, or 0 for none
 */
public record MultiunitEstimation(
        Sampler sampler,
        int iterations,
        int burnIn,
        int mostWaveforms,
        double binSeconds,
        double smoothingSeconds,
        long seed) {

    public static final MultiunitEstimation DEFAULTS =
            new MultiunitEstimation(Sampler.BLOCK, 100, 20, 8, 0.005, 0.025, 1);

    private static final double MOST_BINS = 1e8;

    /** How the spikes are drawn. */
    public enum Sampler {
        /** A window at once, within which a spike can move or change its waveform in one step. */
        BLOCK,
        /** One waveform at one sample at a time. It mixes slowly, and serves for comparison. */
        SINGLE_SITE
    }

    public MultiunitEstimation {
        InputException.require(
                burnIn >= 0 && iterations - burnIn >= Convergence.FEWEST_DRAWS,
                "The iterations (%d) must exceed the burn-in (%d) by at least %d.",
                iterations,
                burnIn,
                Convergence.FEWEST_DRAWS);
        InputException.require(mostWaveforms >= 1, "At least one waveform must be allowed.");
        InputException.require(
                binSeconds > 0 && binSeconds <= 100 && smoothingSeconds >= 0,
                "The bin must be above 0 and at most 100 s, and the smoothing cannot be below 0.");
        InputException.require(
                smoothingSeconds <= 1000 * binSeconds, "The smoothing can span at most 1000 bins. Widen the bin.");
    }

    /** With waveforms that are learnt from the recording. */
    public MultiunitActivity estimate(Signal recording, Progress progress) {
        Voltage voltage = Voltage.of(recording, progress);
        Waveforms learnt = WaveformLearner.learn(voltage, mostWaveforms, new SplittableRandom(seed).split(), progress);
        if (learnt.count() == 0) {
            progress.warn("No waveform stands out from the noise, so the rate is 0. Spikes too small to be learnt can"
                    + " still be counted if their waveforms are given.");
        }
        return estimate(voltage, learnt, progress);
    }

    /**
     * With known waveforms, as they are in the filtered recording and in its unit.
     *
     * @param waveforms one in each sweep; for a recording of one channel, each column may be one too
     */
    public MultiunitActivity estimate(Signal recording, Signal waveforms, Progress progress) {
        Voltage voltage = Voltage.of(recording, progress);
        return estimate(voltage, GivenWaveforms.read(waveforms, voltage), progress);
    }

    private MultiunitActivity estimate(Voltage voltage, Waveforms waveforms, Progress progress) {
        int bin = (int) Math.max(1, Math.round(binSeconds * voltage.rate()));
        InputException.require(
                (double) voltage.signal().totalSamples() / bin <= MOST_BINS,
                "That is more than %.0f bins. Widen the bin.",
                MOST_BINS);
        List<Stretch> stretches = voltage.blocks();
        long[] seeds = new SplittableRandom(seed).longs(stretches.size()).toArray();
        BlockEstimator estimator = new BlockEstimator(voltage, waveforms, this, bin);
        Progress.Stage stage = progress.begin("Sampling spikes", stretches.size());
        List<BlockPosterior> blocks = Parallel.map(stretches.size(), i -> {
            BlockPosterior block = estimator.estimate(stretches.get(i), seeds[i], progress);
            stage.advance(1);
            return block;
        });
        Peaks.warnOfArtefacts(
                blocks.stream().mapToDouble(BlockPosterior::artefactSamples).sum() / voltage.rate(), progress);
        MultiunitActivity activity = new MultiunitActivity(
                voltage, waveforms, blocks, new Rates(voltage.signal(), blocks, bin, smoothingSeconds));
        if (activity.rHat() > Convergence.LARGEST_R_HAT) {
            progress.warn("Most chains have not settled. Raise the iterations and the burn-in.");
        }
        return activity;
    }
}
