package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.OptionalDouble;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Notes;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.sorting.DetectedSpikes;
import markovj.sorting.SpikeDetection;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Finds spikes with a refractory hidden Markov model. */
@Plugin(
        type = Command.class,
        name = "detect-spikes",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Spike Sorting>Detect Spikes...",
        description = "Finds spikes of either sign without a threshold, and never two within the refractory period.")
public final class DetectSpikes extends AnalysisCommand {
    @Parameter(label = "Recording", description = "The voltage of one electrode or tetrode, filtered or not")
    private Signal recording;

    @Parameter(
            label = "Refractory period (s)",
            min = "0.0005",
            max = "0.02",
            required = false,
            description = "Every interval is longer than this; unset, it is 0.0015, or more for slow spikes")
    private @Nullable Double refractory;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Spikes",
            description = "A row for each: sweep, time_s, probability, channel, amplitude and snr")
    private Table spikes;

    @Override
    public void run() {
        DetectedSpikes detected = new SpikeDetection(
                        refractory == null ? OptionalDouble.empty() : OptionalDouble.of(refractory))
                .detect(Notes.removedFrom(recording, progress()), progress());

        spikes = detected.toTable();
        summarize("spikes", detected.spikes().size());
        summarize("rate_hz", detected.rateHz());
        summarize("refractory_s", detected.refractorySeconds());
        summarize("features", detected.features());
        detected.outcome().ifPresent(outcome -> summarize("converged", outcome == Outcome.CONVERGED));
        report(detected.toFigure());
    }
}
