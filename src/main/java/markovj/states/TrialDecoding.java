package markovj.states;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.SavedModel;
import markovj.data.Table;
import markovj.dsp.Partition;
import markovj.dsp.Quantiles;
import markovj.states.decoding.Committee;
import markovj.states.decoding.Verdicts;
import markovj.states.reports.DecodingReport;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/** What {@link TrialDecoder} found. It is immutable. A score is a share from 0 to 1, or NaN where it was not taken. */
public final class TrialDecoding {
    private static final double CONFIDENCE = 0.95;

    private final Verdicts verdicts;

    /**
     * The trials in which some label's probability reached a threshold.
     *
     * @param share of all trials
     * @param accuracy of the label that reached it first
     */
    public record Decisions(double share, double accuracy, double medianSeconds) {}

    TrialDecoding(Verdicts verdicts) {
        this.verdicts = verdicts;
    }

    public List<String> labels() {
        return verdicts.decoder().labels();
    }

    /** The label given to each trial. */
    public List<String> predicted() {
        return trials().mapToObj(trial -> labels().get(verdicts.predicted(trial)))
                .toList();
    }

    public double binSeconds() {
        return verdicts.decoder().window().binSeconds();
    }

    /** Whether the trials' true labels were given. */
    public boolean isScored() {
        return verdicts.isScored();
    }

    public double accuracy() {
        return verdicts.right(verdicts::predicted);
    }

    /** The lower end of Wilson's 95% interval. */
    public double accuracyLow() {
        return isScored() ? Math.max(0, interval().getLowerBound()) : Double.NaN;
    }

    public double accuracyHigh() {
        return isScored() ? Math.min(1, interval().getUpperBound()) : Double.NaN;
    }

    /** The mean of the labels' own accuracies. */
    public double balancedAccuracy() {
        return IntStream.range(0, labels().size())
                .mapToDouble(label -> verdicts.right(verdicts.withLabel(label), verdicts::predicted))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** That of independent Poisson counts in a few bins, on the same folds. */
    public double simpleAccuracy() {
        List<Integer> simple = verdicts.tested().simple();
        return simple.isEmpty() ? Double.NaN : verdicts.right(simple::get);
    }

    /** The mean accuracy with the labels permuted. */
    public double chance() {
        return verdicts.tested().shuffledHits().stream()
                .mapToDouble(hits -> (double) hits / verdicts.trials().size())
                .average()
                .orElse(Double.NaN);
    }

    /** The share of the permutations, with the true labelling as one more, that did at least as well. */
    public double pValue() {
        List<Integer> shuffled = verdicts.tested().shuffledHits();
        int hits = hits();
        return shuffled.isEmpty()
                ? Double.NaN
                : (1.0 + (double) shuffled.stream().filter(one -> one >= hits).count()) / (1 + shuffled.size());
    }

    /** A row for each trial, with the label that it was given and the probability of each. */
    public Table toTable() {
        Table table = Table.ofRows(verdicts.trials().size())
                .withTexts("trial", verdicts.trials()::get)
                .withTexts("predicted", predicted()::get);
        if (isScored()) {
            table = table.withTexts(
                            "label", trial -> labels().get(verdicts.truth().label(trial)))
                    .withIntegers(
                            "correct",
                            trial -> verdicts.predicted(trial)
                                            == verdicts.truth().label(trial)
                                    ? 1
                                    : 0);
        }
        if (!verdicts.tested().simple().isEmpty()) {
            table = table.withIntegers("fold", verdicts.truth()::fold)
                    .withTexts(
                            "simple",
                            trial -> labels().get(verdicts.tested().simple().get(trial)));
        }
        for (int each = 0; each < labels().size(); each++) {
            int label = each;
            table = table.withNumbers(
                    "p_" + labels().get(label), trial -> verdicts.probability(trial, verdicts.bins(trial), label));
        }
        return table;
    }

    /** The same, with the label that first reached the threshold and when. Both are empty if none did. */
    public Table toTable(double threshold) {
        return toTable()
                .withTexts("decided", trial -> {
                    OptionalInt bin = verdicts.decision(trial, threshold);
                    return bin.isPresent() ? labels().get(verdicts.leader(trial, bin.getAsInt())) : "";
                })
                .withNumbers("decision_s", trial -> decisionSeconds(trial, threshold));
    }

    public Decisions decisions(double threshold) {
        int[] decided = trials().filter(
                        trial -> verdicts.decision(trial, threshold).isPresent())
                .toArray();
        double[] seconds = IntStream.of(decided)
                .mapToDouble(trial -> decisionSeconds(trial, threshold))
                .toArray();
        return new Decisions(
                (double) decided.length / verdicts.trials().size(),
                verdicts.right(
                        IntStream.of(decided).filter(trial -> isScored()),
                        trial -> verdicts.leader(
                                trial, verdicts.decision(trial, threshold).orElseThrow())),
                Quantiles.median(seconds));
    }

    /**
     * A row for each bin of each trial: time_s of the bin's end, and each label's probability given the spikes so far.
     */
    public Table courses() {
        Partition rows = Partition.ofLengths(trials().map(verdicts::bins));
        Table table = Table.ofRows(rows.total())
                .withTexts("trial", row -> verdicts.trials().get(rows.at(row)))
                .withNumbers("time_s", row -> verdicts.decoder().window().edge(rows.within(row) + 1));
        for (int each = 0; each < labels().size(); each++) {
            int label = each;
            table = table.withNumbers(
                    "p_" + labels().get(label), row -> verdicts.probability(rows.at(row), rows.within(row), label));
        }
        return table;
    }

    /** A row for each true label, and a column of counts for each that was given. */
    public Table confusion() {
        Table table = Table.ofRows(labels().size()).withTexts("label", labels()::get);
        for (int each = 0; each < labels().size(); each++) {
            int predicted = each;
            table = table.withIntegers("as_" + labels().get(predicted), label -> verdicts.confused(label, predicted));
        }
        return table;
    }

    /** How much each family's log-likelihood counts in the model of all the trials. */
    public Table weights() {
        Committee committee = verdicts.decoder().committee();
        return Table.ofRows(committee.shapes().size())
                .withTexts("family", seat -> committee.shapes().get(seat).key())
                .withNumbers("weight", committee::weight);
    }

    /** The model of all the trials, for {@link TrialDecoder#apply}. */
    public SavedModel save() {
        return verdicts.decoder().save();
    }

    public Figure toFigure() {
        String title = "Decode Trials: " + Figure.count(verdicts.trials().size(), "trial") + ", "
                + Figure.count(labels().size(), "label");
        if (isScored()) {
            title += String.format(
                    Locale.ROOT,
                    ", %.1f%% right (%.1f to %.1f)",
                    100 * accuracy(),
                    100 * accuracyLow(),
                    100 * accuracyHigh());
        }
        if (!Double.isNaN(simpleAccuracy())) {
            title += String.format(Locale.ROOT, "; simple decoder %.1f%%", 100 * simpleAccuracy());
        }
        if (!Double.isNaN(pValue())) {
            title += String.format(Locale.ROOT, "; p = %.2g", pValue());
        }
        return new DecodingReport(verdicts).toFigure(title);
    }

    private IntStream trials() {
        return IntStream.range(0, verdicts.trials().size());
    }

    private int hits() {
        return verdicts.truth().hits(verdicts::predicted);
    }

    private ConfidenceInterval interval() {
        return IntervalUtils.getWilsonScoreInterval(verdicts.trials().size(), hits(), CONFIDENCE);
    }

    private double decisionSeconds(int trial, double threshold) {
        OptionalInt bin = verdicts.decision(trial, threshold);
        return bin.isPresent() ? verdicts.decoder().window().edge(bin.getAsInt() + 1) : Double.NaN;
    }
}
