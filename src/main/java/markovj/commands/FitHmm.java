package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Notes;
import markovj.traces.Criterion;
import markovj.traces.Decoding;
import markovj.traces.Family;
import markovj.traces.TraceAnalysis;
import markovj.traces.TraceFit;
import markovj.traces.TraceModel;
import markovj.traces.TraceOptions;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Finds the hidden states of a signal, trains a classifier on its labels, or applies a saved model to it. */
@Plugin(
        type = Command.class,
        name = "fit-hmm",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Traces>Fit HMM...",
        description = "Finds the states that a trace switches between, with their levels and dwell times.")
public final class FitHmm extends AnalysisCommand {

    @Parameter(label = "Signal", description = "Its columns are fitted together, and each sweep starts afresh")
    private Signal signal;

    @Parameter(label = "Saved model", required = false, description = "A model to apply instead of fitting one")
    private @Nullable SavedModel model;

    @Parameter(
            label = "States",
            required = false,
            min = "1",
            max = "100",
            description = "How many; unset, the data decide")
    private @Nullable Integer states;

    @Parameter(label = "Most states", min = "1", max = "100", description = "The most to choose from")
    private int maxStates = TraceOptions.DEFAULTS.maxStates();

    @Parameter(label = "Choose states by", description = "auto is a BIC that allows for filtered noise")
    private Criterion criterion = TraceOptions.DEFAULTS.criterion();

    @Parameter(label = "Family", description = "The distribution within a state; auto goes by the kind of values")
    private Family family = TraceOptions.DEFAULTS.family();

    @Parameter(label = "Equal noise", description = "All states share one variance or covariance")
    private boolean equalNoise = TraceOptions.DEFAULTS.equalNoise();

    @Parameter(
            label = "Autoregressive order",
            min = "1",
            max = "100",
            description = "The past samples that predict the next")
    private int order = TraceOptions.DEFAULTS.order();

    @Parameter(label = "Mixture components", min = "1", max = "20", description = "The Gaussians in each state")
    private int components = TraceOptions.DEFAULTS.components();

    @Parameter(label = "Skip wild samples", description = "Takes one or two samples far beyond every level as missing")
    private boolean skipWild = TraceOptions.DEFAULTS.skipWild();

    @Parameter(
            label = "Column of labels",
            required = false,
            description = "Known states, among the columns read: trains a classifier, or tests a saved one")
    private @Nullable String labels;

    @Parameter(
            label = "Probability of staying",
            min = "0",
            max = "1",
            description = "A classifier's, from one sample to the next; 0 counts it from the labels")
    private double staying = TraceOptions.DEFAULTS.staying();

    @Parameter(label = "Decoding", description = "causal uses only the past; auto takes it for a classifier")
    private Decoding decoding = TraceOptions.DEFAULTS.decoding();

    @Parameter(
            label = "Adapt over (samples)",
            min = "0",
            description = "Each state follows drift over this many of its own samples; 0 does not adapt")
    private int adaptation = TraceOptions.DEFAULTS.adaptationSamples();

    @Parameter(label = "Give all posteriors", description = "Turn it off to save time and space on long recordings")
    private boolean allPosteriors = true;

    @Keep
    @Named("states")
    @Parameter(type = ItemIO.OUTPUT, label = "States", description = "Each sample's state, and how sure that is")
    private Table path;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Posteriors", description = "Each sample's probability of every state")
    private @Nullable Table posteriors;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Parameters",
            description = "Each state's mean, noise, occupancy and mean dwell")
    private Table parameters;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Transitions", description = "The probability and count of each move")
    private Table transitions;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Dwells", description = "Each visit to a state, with its start and length")
    private Table dwells;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Scores", description = "Each number of states tried, if it was chosen")
    private @Nullable Table scores;

    @Keep
    @Named("model")
    @Parameter(type = ItemIO.OUTPUT, label = "Model", description = "The model, to apply to other recordings")
    private SavedModel fitted;

    @Override
    public void run() {
        TraceFit fit = analyse(new TraceAnalysis(new TraceOptions(
                states == null ? 0 : states,
                maxStates,
                criterion,
                family,
                equalNoise,
                order,
                components,
                skipWild,
                decoding,
                staying,
                adaptation,
                seed())));

        path = fit.states();
        posteriors = allPosteriors ? fit.posteriors() : null;
        parameters = fit.parameters();
        transitions = fit.transitions();
        dwells = fit.dwells();
        scores = fit.scores().rows() > 0 ? fit.scores() : null;
        fitted = fit.model().save();
        summarize("states", fit.model().hmm().states());
        summarize("family", fit.model().family());
        summarize("decoding", fit.decoding());
        summarize("log_likelihood", fit.logLikelihood());
        if (model == null) {
            summarize("converged", fit.converged());
            summarize("iterations", fit.iterations());
        }
        summarize("sweeps", signal.sweeps().size());
        summarize("samples", signal.totalSamples());
        summarize("missing_samples", fit.missingSamples());
        summarize("wild_samples", fit.wildSamples());
        if (!Double.isNaN(fit.accuracy())) {
            summarize(model == null ? "training_accuracy" : "accuracy", fit.accuracy());
        }
        report(fit.toFigure());
    }

    private TraceFit analyse(TraceAnalysis analysis) {
        TraceModel saved = model == null ? null : TraceModel.of(model);
        if (labels == null || labels.isBlank()) {
            Signal data = signal.select(observed(column -> true, saved));
            return saved == null ? analysis.fit(data, progress()) : analysis.apply(saved, data, progress());
        }
        int labelled = columnOf(labels);
        IntStream others = IntStream.of(observed(column -> column != labelled, saved));
        Signal data =
                signal.select(IntStream.concat(IntStream.of(labelled), others).toArray());
        return saved == null ? analysis.train(data, 0, progress()) : analysis.test(saved, data, 0, progress());
    }

    /** The offered columns, without those of text unless the model is one of words. */
    private int[] observed(IntPredicate offered, @Nullable TraceModel saved) {
        int[] columns =
                IntStream.range(0, signal.channels().size()).filter(offered).toArray();
        boolean ofWords = saved == null
                ? family == Family.CATEGORICAL
                : saved.columns().get(0).isCategorical();
        return ofWords ? columns : Notes.removedFrom(signal, columns, this::warnOfText);
    }

    private void warnOfText(String column) {
        progress().warn("The column \"" + column + "\" holds text, and is left out unless the option labels names it.");
    }

    private int columnOf(String name) {
        try {
            return signal.indexOf(name);
        } catch (InputException unknown) {
            throw new InputException(unknown.getMessage() + " The labels must be among the columns read.", unknown);
        }
    }
}
