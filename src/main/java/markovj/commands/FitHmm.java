package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.Table;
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
    private Criterion criterion = Criterion.AUTO;

    @Parameter(label = "Family", description = "The distribution within a state; auto goes by the kind of values")
    private Family family = Family.AUTO;

    @Parameter(label = "Equal noise", description = "All states share one variance or covariance")
    private boolean equalNoise = false;

    @Parameter(
            label = "Autoregressive order",
            min = "1",
            max = "100",
            description = "The past samples that predict the next")
    private int order = TraceOptions.DEFAULTS.order();

    @Parameter(label = "Mixture components", min = "1", max = "20", description = "The Gaussians in each state")
    private int components = TraceOptions.DEFAULTS.components();

    @Parameter(label = "Skip wild samples", description = "Takes one or two samples far beyond every level as missing")
    private boolean skipWild = true;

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
    private double staying = 0;

    @Parameter(label = "Decoding", description = "causal uses only the past; auto takes it for a classifier")
    private Decoding decoding = Decoding.AUTO;

    @Parameter(
            label = "Adapt over (samples)",
            min = "0",
            description = "Each state follows drift over this many of its own samples; 0 does not adapt")
    private int adaptation = 0;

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

    private int columnOf(String name) {
        try {
            return signal.indexOf(name);
        } catch (InputException unknown) {
            throw new InputException(unknown.getMessage() + " The labels must be among the columns read.", unknown);
        }
    }

    private TraceFit analyse(TraceAnalysis analysis) {
        if (labels == null || labels.isBlank()) {
            Signal data = signal.select(withoutNotes(-1));
            return model == null
                    ? analysis.fit(data, progress())
                    : analysis.apply(TraceModel.of(model), data, progress());
        }
        int labelled = columnOf(labels);
        int[] kept = withoutNotes(labelled);
        Signal data = signal.select(kept);
        int column = Arrays.binarySearch(kept, labelled);
        return model == null
                ? analysis.train(data, column, progress())
                : analysis.test(TraceModel.of(model), data, column, progress());
    }

    /** The columns to keep, in order. Beside measured values, text other than the labels is somebody's notes. */
    private int[] withoutNotes(int labelled) {
        List<Signal.Channel> all = signal.channels();
        boolean measured = family != Family.CATEGORICAL
                && IntStream.range(0, all.size())
                        .anyMatch(i -> i != labelled && !all.get(i).isCategorical());
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < all.size(); i++) {
            if (measured && i != labelled && all.get(i).isCategorical()) {
                progress()
                        .warn("The column \"" + all.get(i).name()
                                + "\" holds text, and is left out unless the option labels names it.");
            } else {
                kept.add(i);
            }
        }
        return kept.build().toArray();
    }
}
