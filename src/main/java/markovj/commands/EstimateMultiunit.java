package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.Optional;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Notes;
import markovj.sorting.MultiunitActivity;
import markovj.sorting.MultiunitEstimation;
import markovj.sorting.MultiunitEstimation.Sampler;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Estimates the firing of all the neurons near an electrode together. */
@Plugin(
        type = Command.class,
        name = "estimate-multiunit",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Spike Sorting>Estimate Multiunit Activity...",
        description = "Gives the probability of a spike at each sample, and the smoothed rate of all neurons together.")
public final class EstimateMultiunit extends AnalysisCommand {
    private static final MultiunitEstimation DEFAULTS = MultiunitEstimation.DEFAULTS;

    @Parameter(label = "Recording", description = "The voltage of one electrode or tetrode, filtered or not")
    private Signal recording;

    @Parameter(
            label = "Waveforms",
            required = false,
            description = "Known spikes in the recording's unit, one in each sweep; unset, they are learnt")
    private @Nullable Signal waveforms;

    @Parameter(label = "Smoothing (s)", min = "0", description = "The standard deviation of the rate's Gaussian kernel")
    private double smoothing = DEFAULTS.smoothingSeconds();

    @Parameter(label = "Bin (s)", min = "0", max = "100", description = "The step of the rate")
    private double bin = DEFAULTS.binSeconds();

    @Parameter(label = "Most waveforms", min = "1", max = "64", description = "The limit on those that are learnt")
    private int maxWaveforms = DEFAULTS.mostWaveforms();

    @Parameter(label = "Sampler", description = "Single-site mixes far more slowly, and serves for comparison")
    private Sampler sampler = DEFAULTS.sampler();

    @Parameter(label = "Iterations", min = "4", max = "1000000", description = "Of each chain, with the burn-in")
    private int iterations = DEFAULTS.iterations();

    @Parameter(label = "Burn-in", min = "0", description = "The first iterations, which are left out")
    private int burnIn = DEFAULTS.burnIn();

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Activity",
            description = "A row for each bin: sweep, time_s, the smoothed rate_hz and the expected spikes")
    private Table activity;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Probabilities",
            description = "That a spike peaks at a sample; samples below 0.001 are left out")
    private Table probabilities;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Blocks",
            description = "For each second or so: the rate with its 95% interval, the noise and the convergence")
    private Table blocks;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Shapes", description = "The waveforms used, in the form that is read")
    private @Nullable Table shapes;

    @Override
    public void run() {
        MultiunitEstimation estimation =
                new MultiunitEstimation(sampler, iterations, burnIn, maxWaveforms, bin, smoothing, seed());
        Signal voltage = Notes.removedFrom(recording, progress());
        MultiunitActivity found = waveforms == null
                ? estimation.estimate(voltage, progress())
                : estimation.estimate(voltage, waveforms, progress());

        Optional<Signal> used = found.waveforms();
        activity = found.rateTable();
        probabilities = found.probabilityTable();
        blocks = found.blockTable();
        shapes = used.map(Signal::toTable).orElse(null);
        summarize("spikes", found.spikes());
        summarize("rate_hz", found.meanRateHz());
        summarize(
                "waveforms",
                used.map(signal -> signal.sweeps().size()).orElse(0).longValue());
        summarize("r_hat", found.rHat());
        summarize("effective_size", found.effectiveSize());
        report(found.toFigure());
    }
}
