package markovj.sorting.detection;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.dsp.Subsets;
import markovj.sorting.DetectedSpikes.Spike;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** The figure of Detect Spikes. */
public record DetectionReport(Voltage voltage, List<Spike> spikes, double refractorySeconds) {
    private static final double SHOWN_SECONDS = 0.4;
    private static final int WAVEFORMS = 40;
    private static final int BINS = 60;

    /** The interval histogram reaches to this many refractory periods. */
    private static final int PERIODS = 20;

    public Figure toFigure() {
        Figure figure = Figure.titled("Detect Spikes: " + Figure.count(spikes.size(), "spike"));
        if (spikes.isEmpty()) {
            return figure.withRow(trace(new Stretch(0, 0, 1), 0));
        }
        Spike middle = spikes.get(spikes.size() / 2);
        return figure.withRow(trace(new Stretch(middle.sweep(), middle.sample(), 1), middle.channel()))
                .withRow(amplitudes(middle.channel()))
                .withRow(waveforms(middle.channel()), intervals());
    }

    private Plot trace(Stretch middle, int channel) {
        Excerpt excerpt = new Excerpt(voltage, middle.widened((int) (SHOWN_SECONDS * voltage.rate() / 2)), channel);
        long[] shown = spikes.stream()
                .filter(spike -> spike.sweep() == middle.sweep())
                .mapToLong(Spike::sample)
                .filter(sample -> sample >= excerpt.stretch().first()
                        && sample < excerpt.stretch().end())
                .toArray();
        return excerpt.toPlot("A stretch")
                .withPoints(
                        "spike", new Series(shown.length, i -> excerpt.seconds(shown[i]), i -> excerpt.at(shown[i])));
    }

    private Plot amplitudes(int channel) {
        return Plot.of("Every spike's peak", "Time (s)", Excerpt.label("Amplitude", voltage, channel))
                .withPoints(
                        "",
                        new Series(
                                spikes.size(),
                                i -> voltage.signal()
                                        .seconds(
                                                spikes.get(i).sweep(),
                                                spikes.get(i).sample()),
                                i -> spikes.get(i).amplitude()));
    }

    private Plot waveforms(int channel) {
        int reach = Detector.span(voltage).length();
        Plot plot = Plot.of(
                "Some spikes, channel " + (channel + 1),
                "Time (ms)",
                Excerpt.label("Filtered voltage", voltage, channel));
        double step = 1000 / voltage.rate();
        for (Spike spike : Subsets.even(spikes, WAVEFORMS)) {
            float[] row = voltage.excerpt(new Stretch(spike.sweep(), spike.sample() - reach, 2 * reach))[channel];
            plot = plot.withLine(
                    "", Series.sampled(row.length, -reach * step, step, i -> voltage.noise(channel) * row[i]));
        }
        return plot;
    }

    private Plot intervals() {
        int width = (int) Math.ceil(PERIODS * refractorySeconds * voltage.rate() / BINS);
        double[] counts = new double[BINS];
        IntStream.range(1, spikes.size())
                .filter(i -> spikes.get(i).sweep() == spikes.get(i - 1).sweep())
                .mapToLong(i -> (spikes.get(i).sample() - spikes.get(i - 1).sample()) / width)
                .filter(bin -> bin < BINS)
                .forEach(bin -> counts[(int) bin]++);
        double millis = 1000 * width / voltage.rate();
        return Plot.of("Intervals", "Interval (ms)", "Count")
                .withBars("", Series.sampled(BINS, millis / 2, millis, bin -> counts[bin]))
                .withSpans("refractory", 1, i -> 0, i -> 1000 * refractorySeconds);
    }
}
