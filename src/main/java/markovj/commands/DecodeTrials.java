package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.InputException;
import markovj.data.SavedModel;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.data.TrialLabels;
import markovj.states.DecoderOptions;
import markovj.states.TrialDecoder;
import markovj.states.TrialDecoding;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Names the stimulus of each trial. */
@Plugin(
        type = Command.class,
        name = "decode-trials",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Neural States>Decode Trials...",
        description = "Trains an HMM for each stimulus, and names the stimulus of each held-out trial.")
public final class DecodeTrials extends AnalysisCommand {
    @Parameter(label = "Spikes", description = "With times from each trial's own zero")
    private SpikeTrains spikes;

    @Parameter(
            label = "Trials",
            required = false,
            description = "Needed unless a model is given; unlisted trials are left out")
    private @Nullable TrialLabels trials;

    @Parameter(
            label = "Saved model",
            required = false,
            description = "A model.json to apply, with its own window and bin")
    private @Nullable SavedModel model;

    @Parameter(
            label = "Kind",
            description = "States timed by the clock, in a fixed order, or in any; auto weighs all three")
    private DecoderOptions.Kind kind = DecoderOptions.DEFAULTS.kind();

    @Parameter(
            label = "Bin (s)",
            min = "0",
            required = false,
            description = "Unset, a trial has 40 bins, or up to 400 if it lasts over 4 s")
    private @Nullable Double bin;

    @Parameter(
            label = "States",
            min = "1",
            max = "100",
            required = false,
            description = "Unset, left-to-right has 4 and BIC chooses for ergodic")
    private @Nullable Integer states;

    @Parameter(label = "Folds", min = "2", description = "A label's kth trial is in fold k mod folds")
    private int folds = DecoderOptions.DEFAULTS.folds();

    @Parameter(
            label = "Permutations",
            min = "0",
            max = "100000",
            description = "Of the labels, for the p value; they take most of the time")
    private int permutations = DecoderOptions.DEFAULTS.permutations();

    @Parameter(
            label = "Causal",
            description = "Also gives the probabilities as each trial unfolds, and a decision time")
    private boolean causal;

    @Parameter(label = "Threshold", min = "0", max = "1", description = "The probability at which a label is decided")
    private double threshold = 0.9;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Predictions",
            description = "A row for each trial: trial, predicted and the probability of each label")
    private Table predictions;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Confusion", description = "Counts, with a row for each true label")
    private @Nullable Table confusion;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Probabilities",
            description = "If causal: each label's probability at the end of each bin")
    private @Nullable Table probabilities;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Weights", description = "How much each family of HMMs counts")
    private Table weights;

    @Keep
    @Named("model")
    @Parameter(type = ItemIO.OUTPUT, label = "Model", description = "Trained on all trials, to decode new ones")
    private @Nullable SavedModel fitted;

    @Override
    public void run() {
        TrialDecoding decoding = decode();

        predictions = causal ? decoding.toTable(threshold) : decoding.toTable();
        confusion = decoding.isScored() ? decoding.confusion() : null;
        probabilities = causal ? decoding.courses() : null;
        weights = decoding.weights();
        fitted = model == null ? decoding.save() : null;
        summarize("trials", predictions.rows());
        summarize("labels", decoding.labels().size());
        summarize("bin_s", decoding.binSeconds());
        summarizeIfTaken("accuracy", decoding.accuracy());
        summarizeIfTaken("accuracy_low", decoding.accuracyLow());
        summarizeIfTaken("accuracy_high", decoding.accuracyHigh());
        summarizeIfTaken("balanced_accuracy", decoding.balancedAccuracy());
        summarizeIfTaken("simple_accuracy", decoding.simpleAccuracy());
        summarizeIfTaken("chance", decoding.chance());
        summarizeIfTaken("p_value", decoding.pValue());
        if (causal) {
            TrialDecoding.Decisions decisions = decoding.decisions(threshold);
            summarize("decided_share", decisions.share());
            summarizeIfTaken("decided_accuracy", decisions.accuracy());
            summarizeIfTaken("median_decision_s", decisions.medianSeconds());
        }
        report(decoding.toFigure());
    }

    private TrialDecoding decode() {
        TrialDecoder decoder = new TrialDecoder(
                new DecoderOptions(kind, Unset.optional(bin), Unset.optional(states), folds, permutations, seed()));
        if (model != null) {
            return trials == null
                    ? decoder.apply(model, spikes, progress())
                    : decoder.apply(model, spikes, trials, progress());
        }
        if (trials == null) {
            throw new InputException(
                    "Decode Trials needs the trials, a table with the columns trial and label, or else a saved model.");
        }
        return decoder.crossValidate(spikes, trials, progress());
    }

    private void summarizeIfTaken(String name, double score) {
        if (!Double.isNaN(score)) {
            summarize(name, score);
        }
    }
}
