package markovj.states.reports;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Picture;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.dsp.Vectors;
import markovj.states.decoding.Decoder.Window;
import markovj.states.decoding.Verdicts;

/** The report of Decode Trials. Axes number the labels from 1, and the legend of the time courses names them. */
public record DecodingReport(Verdicts verdicts) {
    private static final int HISTOGRAM_BARS = 50;

    public Figure toFigure(String title) {
        Figure figure = Figure.titled(title);
        if (!verdicts.isScored()) {
            return figure.withRow(given()).withRow(courses("Given labels, as the trials unfold", verdicts::predicted));
        }
        figure = figure.withRow(confusion(), byLabel())
                .withRow(courses("True labels, as the trials unfold", verdicts.truth()::label));
        return verdicts.tested().shuffledHits().isEmpty()
                ? figure.withRow(accuracyInTime())
                : figure.withRow(accuracyInTime(), permutations());
    }

    private Plot given() {
        return Plot.of("The label given to each trial", "Trial, in order", "Label")
                .withPoints("", Series.sampled(verdicts.trials().size(), 1, 1, trial -> verdicts.predicted(trial) + 1));
    }

    private Plot confusion() {
        int labels = verdicts.labels();
        float[] shares = new float[labels * labels];
        for (int label = 0; label < labels; label++) {
            float trials = (float) Math.max(1, verdicts.withLabel(label).count());
            for (int predicted = 0; predicted < labels; predicted++) {
                shares[(labels - 1 - label) * labels + predicted] =
                        (float) verdicts.confused(label, predicted) / trials;
            }
        }
        Picture picture = Picture.of("", labels, labels, shares).withRange(1, 0);
        return Plot.of("Confusion: black is all of a label's trials", "Given label", "True label")
                .withImage(picture, 0.5, labels + 0.5, 0.5, labels + 0.5);
    }

    private Plot byLabel() {
        Plot plot = Plot.of("Each label", "True label", "Share right")
                .withYRange(0, 1.05)
                .withBars("HMMs", rightByLabel(verdicts::predicted));
        List<Integer> simple = verdicts.tested().simple();
        return simple.isEmpty() ? plot : plot.withPoints("simple decoder", rightByLabel(simple::get));
    }

    private Series rightByLabel(IntUnaryOperator named) {
        return Series.sampled(verdicts.labels(), 1, 1, label -> verdicts.right(verdicts.withLabel(label), named));
    }

    private Plot courses(String title, IntUnaryOperator labelOf) {
        Plot plot = Plot.of(title, "Time (s)", "Mean probability").withYRange(0, 1.05);
        for (int each = 0; each < verdicts.labels(); each++) {
            int label = each;
            int[] trials = IntStream.range(0, verdicts.trials().size())
                    .filter(trial -> labelOf.applyAsInt(trial) == label)
                    .toArray();
            plot = plot.withLine(
                    (label + 1) + ": " + verdicts.decoder().labels().get(label),
                    inTime(bin -> IntStream.of(trials)
                            .mapToDouble(trial -> verdicts.probability(trial, bin, label))
                            .average()
                            .orElse(Double.NaN)));
        }
        return plot.withLevel("", 1.0 / verdicts.labels());
    }

    private Plot accuracyInTime() {
        return Plot.of("Accuracy from the spikes so far", "Time (s)", "Share right")
                .withYRange(0, 1.05)
                .withLine("", inTime(bin -> verdicts.right(trial -> verdicts.leader(trial, bin))))
                .withLevel("", 1.0 / verdicts.labels());
    }

    private Plot permutations() {
        int trials = verdicts.trials().size();
        int width = (trials + HISTOGRAM_BARS - 1) / HISTOGRAM_BARS;
        double[] counts = new double[trials / width + 1];
        verdicts.tested().shuffledHits().forEach(hits -> counts[hits / width]++);
        double accuracy = verdicts.right(verdicts::predicted);
        double highest = Vectors.max(counts);
        return Plot.of("Against chance", "Share right", "Permutations")
                .withBars(
                        "permuted labels",
                        Series.sampled(
                                counts.length, (width - 1) / 2.0 / trials, (double) width / trials, i -> counts[i]))
                .withLine("true labels", new Series(2, i -> accuracy, i -> i * highest));
    }

    private Series inTime(IntToDoubleFunction atEndOfBin) {
        Window window = verdicts.decoder().window();
        return new Series(window.bins(), bin -> window.edge(bin + 1), atEndOfBin);
    }
}
