package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.List;
import markovj.channels.ChannelIdealization;
import markovj.channels.ChannelIdealization.Span;
import markovj.channels.Idealization;
import markovj.channels.Opening;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.data.kinetics.DwellList;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Idealises a patch-clamp record. */
@Plugin(
        type = Command.class,
        name = "idealize-channels",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Ion Channels>Idealize Channels...",
        description = "Finds how many ion channels are open at each moment of a patch-clamp record.")
public final class IdealizeChannels extends AnalysisCommand {

    @Parameter(label = "Signal", description = "One column of current, in any number of sweeps")
    private Signal signal;

    @Parameter(
            label = "Ion channels",
            min = "0",
            max = "20",
            description = "How many the patch holds; 0 takes the most that open together")
    private int ionChannels = 0;

    @Parameter(label = "Opening", description = "Which way the current moves when a channel opens")
    private Opening opening = Opening.AUTO;

    @Parameter(
            label = "Free levels",
            min = "0",
            max = "8",
            description = "For sub-conductances: how many levels one channel has, with the shut one; 0 for even steps")
    private int freeLevels = 0;

    @Parameter(label = "Track baseline", description = "Lets the baseline drift, and differ between sweeps")
    private boolean trackBaseline = true;

    @Parameter(
            label = "Drift time (s)",
            min = "0",
            description = "The time over which the baseline may bend; 0 takes 0.2 s, or 2000 samples if that is longer")
    private double driftTime = 0;

    @Parameter(label = "Remove hum", description = "Removes narrow lines above 40 Hz from the spectrum")
    private boolean removeHum = true;

    @Parameter(
            label = "Leave out (s)",
            required = false,
            description = "Stretches from each sweep's start, such as transients: 0-0.002, 0.1-0.102")
    private @Nullable String exclude;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Idealized",
            description = "A row for each sample: the open channels, the current and its fit")
    private Table idealized;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Dwells", description = "A row for each dwell, for Fit Kinetics")
    private Table dwells;

    @Keep
    @Named("dwells")
    @Parameter(type = ItemIO.OUTPUT, label = "Dwells for QuB", description = "The same in QuB's format")
    private DwellList qubDwells;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Levels",
            description = "Each level's amplitude, noise, occupancy and mean dwell")
    private Table levels;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Posteriors", description = "The probability of each level at each sample")
    private Table posteriors;

    @Override
    public void run() {
        double drift = trackBaseline ? driftTime : Double.POSITIVE_INFINITY;
        List<Span> excluded = Span.parse(Unset.orEmpty(exclude));
        Idealization fit = new ChannelIdealization(ionChannels, opening, freeLevels, drift, removeHum, excluded)
                .fit(signal, progress());

        idealized = fit.trace();
        qubDwells = fit.dwells();
        dwells = fit.dwells().toTable();
        levels = fit.levels();
        posteriors = fit.posteriors();
        summarize("ion_channels", fit.channels());
        summarize("step", fit.step());
        summarize("open_probability", fit.openProbability());
        summarize("mean_open", fit.meanOpen());
        summarize("transitions", fit.transitions());
        summarize("hum_rms", fit.hum());
        summarize("filter_modelled", fit.filtered());
        summarize("time_step_s", fit.timeStepSeconds());
        summarize("converged", fit.converged());
        report(fit.toFigure());
    }
}
