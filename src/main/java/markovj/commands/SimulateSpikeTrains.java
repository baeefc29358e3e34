package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.states.SimulatedSpikes;
import markovj.states.SpikeSimulation;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes spikes to try the commands of Neural States on. */
@Plugin(
        type = Command.class,
        name = "simulate-spike-trains",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Samples>Simulate Spike Trains...",
        description = "Makes spike trains whose states are known, for Find States, Decode Trials or Fit GLM-HMM.")
public final class SimulateSpikeTrains extends AnalysisCommand {
    @Parameter(
            label = "Kind",
            description = "Three for Find States; stimuli for Decode Trials; glm-hmm, which takes only the duration")
    private SpikeSimulation.Kind kind = SpikeSimulation.Kind.POISSON;

    @Parameter(label = "Units", min = "1", max = "10000", description = "Neurons")
    private int units = 12;

    @Parameter(label = "States", min = "1", max = "100", description = "Or the number of stimuli; up-down has two")
    private int states = 3;

    @Parameter(
            label = "Trials",
            min = "1",
            max = "1000000",
            required = false,
            description = "Unset, one, or 25 of each stimulus")
    private @Nullable Integer trials;

    @Parameter(
            label = "Duration (s)",
            min = "0",
            required = false,
            description = "Of each trial; unset, 300, or 1 for stimuli")
    private @Nullable Double duration;

    @Parameter(label = "Firing rate (Hz)", min = "0", description = "The mean over units and states")
    private double firingRate = 10;

    @Parameter(label = "Dwell (s)", min = "0", description = "The mean stay in a state")
    private double dwell = 1;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Spikes", description = "A row for each: trial, unit and time_s")
    private Table spikes;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "True dwells", description = "A row for each stay in a state")
    private Table trueDwells;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "True rates", description = "A row for each state and unit")
    private @Nullable Table trueRates;

    @Keep
    @Named("trials")
    @Parameter(type = ItemIO.OUTPUT, label = "Trial labels", description = "For stimuli: each trial's label")
    private @Nullable Table labels;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Stimulus", description = "For glm-hmm: the noise that drives the neuron")
    private @Nullable Table stimulus;

    @Override
    public void run() {
        SimulatedSpikes simulated = new SpikeSimulation(
                        kind,
                        units,
                        states,
                        Unset.optional(trials),
                        Unset.optional(duration),
                        firingRate,
                        dwell,
                        seed())
                .run(progress());

        spikes = simulated.toTable();
        trueDwells = simulated.dwells();
        trueRates = simulated.rates().orElse(null);
        labels = simulated.trials().orElse(null);
        stimulus = simulated.stimulus().map(Signal::toTable).orElse(null);
        summarize("trials", simulated.spikes().trials().size());
        summarize("units", simulated.spikes().units().size());
        summarize("spikes", spikes.rows());
        summarize("duration_s", simulated.spikes().endSeconds());
        report(simulated.toFigure());
    }
}
