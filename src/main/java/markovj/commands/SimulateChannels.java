package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.channels.ChannelSimulation;
import markovj.channels.ChannelSimulation.Rig;
import markovj.channels.ChannelSimulation.Simulated;
import markovj.channels.Scheme;
import markovj.data.Table;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Mechanism;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes a record to try the ion-channel commands on. */
@Plugin(
        type = Command.class,
        name = "simulate-channels",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Samples>Simulate Channels...",
        description = "Makes a patch-clamp record of any mechanism, event by event, with its true dwells.")
public final class SimulateChannels extends AnalysisCommand {

    @Parameter(label = "Mechanism", required = false, description = "The states and their rates")
    private @Nullable Mechanism mechanism;

    @Parameter(label = "Scheme", description = ChannelTexts.SCHEME)
    private Scheme scheme = Scheme.C_O;

    @Parameter(label = "Concentration (M)", required = false, min = "0", description = ChannelTexts.CONCENTRATION)
    private @Nullable Double concentration;

    @Parameter(label = "Voltage (mV)", required = false, description = ChannelTexts.VOLTAGE)
    private @Nullable String voltage;

    @Parameter(label = "First state", required = false, description = ChannelTexts.FIRST_STATE)
    private @Nullable String firstState;

    @Parameter(label = "Ion channels", min = "1", max = "1000000", description = "Identical and independent")
    private int ionChannels = 1;

    @Parameter(label = "Sweeps", min = "1", max = "1000000", description = "Each starts afresh")
    private int sweeps = 1;

    @Parameter(label = "Duration (s)", min = "0", description = "Of each sweep")
    private double duration = 5;

    @Parameter(label = "Sampling rate (Hz)", min = "0", description = "Samples in a second")
    private double rate = 10_000;

    @Parameter(label = "Unitary current (pA)", description = "The current of one open channel, with its sign")
    private double step = 2;

    @Parameter(label = "Noise (pA)", min = "0", description = "Its standard deviation after the filter")
    private double noise = 0.4;

    @Parameter(label = "Filter (Hz)", min = "0", description = ChannelTexts.FILTER)
    private double filter = 2000;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Patch", description = "The simulated current")
    private Table patch;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "True open",
            description = "The open channels at each sample, before the filter")
    private Table trueOpen;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "True dwells", description = "In continuous time, for up to 20 channels")
    private @Nullable Table trueDwells;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "True mechanism", description = "In the form that Fit Kinetics reads")
    private Table trueMechanism;

    @Override
    public void run() {
        Mechanism chosen = mechanism != null ? mechanism : scheme.mechanism();
        Conditions conditions = new Conditions(concentration, ChannelTexts.protocol(voltage), null, null, null);
        Simulated simulated = new ChannelSimulation(
                        chosen, conditions, Unset.orEmpty(firstState), ionChannels, sweeps, duration, seed())
                .record(new Rig(rate, step, noise, filter), progress());

        patch = simulated.current().toTable();
        trueOpen = simulated.open().toTable();
        trueDwells = simulated.dwells().map(DwellList::toTable).orElse(null);
        trueMechanism = chosen.toTable();
        summarize("samples", simulated.current().totalSamples());
        report(simulated.toFigure());
    }
}
