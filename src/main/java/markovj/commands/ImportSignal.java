package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.Signal;
import markovj.data.Table;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Shows a signal as every other command would read it, and converts it to a table. */
@Plugin(
        type = Command.class,
        name = "import-signal",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Traces>Import Signal...",
        description = "Reads a recording, a table or the ROIs of a movie into a table in physical units, and plots it.")
public final class ImportSignal extends AnalysisCommand {
    @Parameter(label = "Signal", description = "The recording to read")
    private Signal signal;

    @Keep
    @Named("signal")
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Signal",
            description = "A row for each sample: sweep, time_s and a column for each channel")
    private Table samples;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Channels", description = "Each channel's unit, range and missing samples")
    private Table channels;

    @Override
    public void run() {
        samples = signal.toTable();
        SignalOverview overview = new SignalOverview(signal, progress());
        channels = overview.table();
        summarize("channels", signal.channels().size());
        summarize("sweeps", signal.sweeps().size());
        summarize("samples", signal.totalSamples());
        summarize("rate_hz", signal.rate().orElse(Double.NaN));
        summarize("duration_s", (double) signal.totalSamples() / signal.rate().orElse(Double.NaN));
        report(overview.figure());
    }
}
