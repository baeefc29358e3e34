package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.states.GlmFit;
import markovj.states.GlmHmm;
import markovj.states.GlmOptions;
import markovj.states.Nonlinearity;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fits or applies a GLM-HMM of one neuron. */
@Plugin(
        type = Command.class,
        name = "fit-glm-hmm",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Neural States>Fit GLM-HMM...",
        description = "Finds a neuron's states, and how a stimulus and its own spikes drive its firing and switching.")
public final class FitGlmHmm extends AnalysisCommand {
    @Parameter(label = "Spikes", description = "Of several units, the one with the most spikes is taken")
    private SpikeTrains spikes;

    @Parameter(
            label = "Stimulus",
            required = false,
            description = "On the spikes' clock, with one sweep for all trials or one for each")
    private @Nullable Signal stimulus;

    @Parameter(label = "Saved model", required = false, description = "A model to apply instead of fitting one")
    private @Nullable SavedModel model;

    @Parameter(label = "Stimulus columns", required = false, description = "Names or numbers; leave unset for all")
    private @Nullable String stimulusColumns;

    @Parameter(
            label = "Stimulus rate (Hz)",
            min = "0",
            required = false,
            description = "Leave unset if the stimulus has a time column or a rate")
    private @Nullable Double stimulusRate;

    @Parameter(label = "States", min = "1", max = "8", description = "1 is an ordinary GLM")
    private int states = GlmOptions.DEFAULTS.states();

    @Parameter(label = "Continuous time", description = "Uses the exact spike times instead of counts in bins")
    private boolean continuous = GlmOptions.DEFAULTS.continuous();

    @Parameter(
            label = "Bin (s)",
            min = "0",
            required = false,
            description = "Unset, it is 1 to 10 ms, by the intervals between spikes")
    private @Nullable Double bin;

    @Parameter(
            label = "Lag step (s)",
            min = "0",
            required = false,
            description = "The stimulus is averaged over this; unset, it is a bin or a sample, whichever is longer")
    private @Nullable Double lagStep;

    @Parameter(label = "First lag (steps)", min = "0", max = "1000", description = "In lag steps; 0 is the present")
    private int firstLag = GlmOptions.DEFAULTS.firstLag();

    @Parameter(
            label = "Last lag (steps)",
            min = "0",
            max = "1000",
            description = "How many lag steps the filters look back")
    private int lastLag = GlmOptions.DEFAULTS.lastLag();

    @Parameter(
            label = "History (s)",
            required = false,
            description = "Time constants of past spikes, such as 0.002,0.02, or none; unset, four that suit the bin")
    private @Nullable String history;

    @Parameter(label = "Nonlinearity", description = "From a filter's output to the firing rate")
    private Nonlinearity nonlinearity = GlmOptions.DEFAULTS.nonlinearity();

    @Parameter(label = "Ridge", min = "0", description = "Draws the weights towards 0; the inverse of their variance")
    private double ridge = GlmOptions.DEFAULTS.ridge();

    @Parameter(
            label = "Folds",
            min = "0",
            max = "100",
            description = "Contiguous parts, each predicted from the others; 0 saves that time")
    private int folds = GlmOptions.DEFAULTS.folds();

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Filters", description = "Each state's weights on firing, with errors")
    private Table filters;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Transition filters", description = "The weights on each switch")
    private @Nullable Table transitionFilters;

    @Keep
    @Named("states")
    @Parameter(type = ItemIO.OUTPUT, label = "States", description = "Each step's likeliest state, and all posteriors")
    private Table path;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Parameters", description = "Each state's occupancy, rate and mean dwell")
    private Table parameters;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Spike-triggered average",
            description = "The mean stimulus before a spike, observed and predicted")
    private @Nullable Table sta;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Scores", description = "The bits a spike on each held-out fold")
    private @Nullable Table scores;

    @Keep
    @Named("model")
    @Parameter(type = ItemIO.OUTPUT, label = "Model", description = "The model, to apply to other recordings")
    private SavedModel fitted;

    @Override
    public void run() {
        GlmHmm glm = new GlmHmm(new GlmOptions(
                states,
                continuous,
                Unset.optional(bin),
                Unset.optional(lagStep),
                firstLag,
                lastLag,
                Optional.ofNullable(history).map(FitGlmHmm::timeConstants),
                nonlinearity,
                ridge,
                folds,
                seed()));
        Signal shown = stimulus == null ? null : arranged(stimulus);
        GlmFit fit = model == null ? glm.fit(spikes, shown, progress()) : glm.apply(model, spikes, shown, progress());

        filters = fit.firingFilters();
        transitionFilters = unlessEmpty(fit.transitionFilters());
        path = fit.path();
        parameters = fit.parameters();
        sta = unlessEmpty(fit.spikeTriggeredAverage());
        scores = unlessEmpty(fit.folds());
        fitted = fit.save();
        summarize("unit", fit.unit());
        summarize("spikes", fit.spikes());
        summarize("states", fit.states());
        summarize("continuous", fit.continuous());
        summarize("bin_s", fit.binSeconds());
        summarize("steps", fit.steps());
        summarize("log_likelihood", fit.logLikelihood());
        summarize("bits_per_spike", fit.bitsPerSpike());
        if (scores != null) {
            summarize("held_out_bits_per_spike", fit.heldOutBitsPerSpike());
            summarize("one_state_held_out_bits_per_spike", fit.oneStateHeldOutBitsPerSpike());
        }
        if (model == null) {
            summarize("converged", fit.converged());
            summarize("iterations", fit.iterations());
        }
        report(fit.toFigure());
    }

    private Signal arranged(Signal given) {
        Signal chosen = stimulusColumns == null ? given : given.select(stimulusColumns);
        return stimulusRate == null ? chosen : chosen.withRate(stimulusRate);
    }

    private static @Nullable Table unlessEmpty(Table table) {
        return table.rows() == 0 ? null : table;
    }

    private static List<Double> timeConstants(String text) {
        try {
            return text.strip().matches("(?i)none|0")
                    ? List.of()
                    : Arrays.stream(text.split(",", -1)).map(Double::valueOf).toList();
        } catch (NumberFormatException notNumbers) {
            throw new InputException(
                    "The history must be seconds with commas between them, such as 0.002,0.02, or none; not \"" + text
                            + "\".",
                    notNumbers);
        }
    }
}
