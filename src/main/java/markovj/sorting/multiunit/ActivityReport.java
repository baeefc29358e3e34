package markovj.sorting.multiunit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Vectors;
import markovj.sorting.MultiunitActivity;
import markovj.sorting.detection.Excerpt;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** The figure of Estimate Multiunit Activity. */
public record ActivityReport(MultiunitActivity activity, Voltage voltage, List<BlockPosterior> blocks) {
    private static final double SHOWN_SECONDS = 0.15;

    public Figure toFigure() {
        BlockPosterior busiest = blocks.stream()
                .max(Comparator.comparingDouble(block -> Vectors.sum(block.spikes())))
                .orElseThrow();
        int[] likely = IntStream.range(0, busiest.samples().length)
                .filter(i -> busiest.probabilities()[i] > 0.5)
                .toArray();
        int middle = likely.length == 0 ? 0 : busiest.samples()[likely[likely.length / 2]];
        Stretch around =
                new Stretch(busiest.stretch().sweep(), busiest.stretch().first() + middle, 1);
        Excerpt excerpt = new Excerpt(voltage, around.widened((int) (SHOWN_SECONDS * voltage.rate() / 2)), 0);
        Figure figure = Figure.titled("Estimate Multiunit Activity")
                .withRow(rate())
                .withRow(excerpt.toPlot("A busy stretch"))
                .withRow(probability(excerpt));
        Optional<Plot> shapes = activity.waveforms().map(this::waveforms);
        return shapes.map(plot -> figure.withRow(plot, noise())).orElse(figure);
    }

    private Plot rate() {
        Table table = activity.rateTable();
        double[] sweeps = table.numbers("sweep");
        double[] hertz = table.numbers("rate_hz");
        Series rates = new Series(
                hertz.length,
                Series.of(table.numbers("time_s"), hertz).x(),
                row -> row > 0 && sweeps[row] != sweeps[row - 1] ? Double.NaN : hertz[row]);
        return Plot.of("The smoothed rate", "Time (s)", "Rate (Hz)")
                .withLine("", rates)
                .withYRange(0, Double.NaN);
    }

    private Plot probability(Excerpt excerpt) {
        Stretch shown = excerpt.stretch();
        double[][] values = new double[1][shown.length()];
        activity.probability().read(shown.sweep(), shown.first(), shown.length(), values);
        return Plot.of("The probability of a spike at each of its samples", "Time (s)", "Probability")
                .withLine("", new Series(shown.length(), i -> excerpt.seconds(shown.first() + i), i -> values[0][i]))
                .withXRange(excerpt.seconds(shown.first()), excerpt.seconds(shown.end()))
                .withYRange(0, 1.05);
    }

    private Plot waveforms(Signal waveforms) {
        String title = voltage.channels() == 1 ? "The waveforms" : "The waveforms, channel after channel";
        Plot plot = Plot.of(title, "Time (ms)", Excerpt.label("Filtered voltage", voltage, 0));
        for (int sweep = 0; sweep < waveforms.sweeps().size(); sweep++) {
            double[][] shape = waveforms.read(sweep);
            int slot = shape[0].length + 1;
            plot = plot.withLine(
                    Integer.toString(sweep + 1),
                    Series.sampled(
                            slot * shape.length,
                            0,
                            1000 / voltage.rate(),
                            i -> i % slot < slot - 1 ? shape[i / slot][i % slot] : Double.NaN));
        }
        return plot;
    }

    private Plot noise() {
        Table table = activity.blockTable();
        return Plot.of("What the spikes leave", "Time (s)", "Noise, relative")
                .withPoints("", Series.of(table.numbers("start_s"), table.numbers("noise")))
                .withLevel("", 1);
    }
}
