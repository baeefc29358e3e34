package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.SavedModel;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.states.NeuralStates;
import markovj.states.StateFinder;
import markovj.states.StateKind;
import markovj.states.StateOptions;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Segments spike trains. */
@Plugin(
        type = Command.class,
        name = "find-states",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Neural States>Find States...",
        description = "Divides the spiking of a population, or of one neuron, into states.")
public final class FindStates extends AnalysisCommand {
    @Parameter(label = "Spikes", description = "All trials share one model")
    private SpikeTrains spikes;

    @Parameter(
            label = "Saved model",
            required = false,
            description = "A model.json to apply, with its own kind and bin")
    private @Nullable SavedModel model;

    @Parameter(
            label = "Kind",
            description =
                    "Poisson in bins or in continuous time; renewal intervals; or up-down, with explicit durations")
    private StateKind kind = StateOptions.DEFAULTS.kind();

    @Parameter(
            label = "Bin (s)",
            min = "0",
            required = false,
            description = "Unset, it holds about one spike of the population (renewal: 3), and is at least 0.01")
    private @Nullable Double bin;

    @Parameter(label = "States", min = "1", max = "100", required = false, description = "Unset, BIC chooses")
    private @Nullable Integer states;

    @Parameter(label = "Most states", min = "1", max = "100", description = "The limit of that choice")
    private int maxStates = StateOptions.DEFAULTS.maxStates();

    @Parameter(label = "Interval law", description = "For renewal states; auto takes the likelier of the next two")
    private StateOptions.Intervals intervalLaw = StateOptions.DEFAULTS.intervals();

    @Parameter(label = "Decoding", description = "The most probable state at each time, or the most probable sequence")
    private StateOptions.Path decoding = StateOptions.DEFAULTS.path();

    @Keep
    @Named("states")
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "States",
            description = "A row for each bin: trial, time_s, state and the probability of each")
    private Table bins;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Rates", description = "A row for each state and unit")
    private Table rates;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Occupancy", description = "Each state's share of the time and mean dwell")
    private Table occupancy;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Transitions", description = "The rate of switching between each pair")
    private Table transitions;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Dwells", description = "A row for each stay in a state")
    private Table dwells;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Intervals", description = "Each unit's histogram, observed and predicted")
    private Table intervals;

    @Keep
    @Named("model")
    @Parameter(type = ItemIO.OUTPUT, label = "Model", description = "To find the same states in other spikes")
    private @Nullable SavedModel fitted;

    @Override
    public void run() {
        StateFinder finder = new StateFinder(new StateOptions(
                kind, Unset.optional(bin), Unset.optional(states), maxStates, intervalLaw, decoding, seed()));
        NeuralStates found = model == null ? finder.fit(spikes, progress()) : finder.apply(model, spikes, progress());

        bins = found.toTable();
        rates = found.rates();
        occupancy = found.occupancy();
        transitions = found.transitions();
        dwells = found.dwells();
        intervals = found.intervals();
        fitted = model == null ? found.save() : null;
        summarize("kind", found.kind());
        summarize("states", found.states());
        summarize("bin_s", found.binSeconds());
        summarize("trials", spikes.trials().size());
        summarize("units", spikes.units().size());
        summarize("spikes", spikes.spikes());
        summarize("dwells", dwells.rows());
        summarize("log_likelihood", found.logLikelihood());
        found.outcome().ifPresent(outcome -> summarize("converged", outcome == Outcome.CONVERGED));
        report(found.toFigure());
    }
}
