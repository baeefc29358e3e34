package markovj.channels;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.DwellList.Amplitude;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;
import org.apache.commons.math3.analysis.function.Gaussian;

/** The figure of an idealised record. */
record IdealizationReport(Idealization result) {
    private static final int DETAIL_DWELLS = 40;
    private static final int MIN_DETAIL_SAMPLES = 200;
    private static final int MAX_DETAIL_SAMPLES = 4000;
    private static final int AMPLITUDE_BINS = 120;

    Figure figure() {
        Current current = result.current;
        String title = String.format(
                Locale.ROOT,
                "Idealize Channels: %s, open probability %.3g",
                Figure.count(result.channels(), "channel"),
                result.openProbability());
        int samples = current.values.length;
        Plot whole = Plot.of("The record, sweeps end to end", "Time (s)", current.label("Current"))
                .withBackdrop(Series.sampled(samples, 0, 1 / current.rate, t -> current.values[t]))
                .withLine("baseline", Series.sampled(samples, 0, 1 / current.rate, result::baseline));
        DwellList dwells = result.dwells();
        int open = IntStream.range(1, dwells.amplitudes().size())
                .reduce((first, second) -> result.occupancy(second) > result.occupancy(first) ? second : first)
                .orElse(1);
        return Figure.titled(title)
                .withRow(whole)
                .withRow(detail())
                .withRow(amplitudes(), histogram(dwells, 0), histogram(dwells, open));
    }

    private Plot histogram(DwellList dwells, int level) {
        return new DwellHistogram(dwells.durations(level), result.timeStepSeconds(), 0)
                .plot(DwellHistogram.title(level, dwells.highestLevel()));
    }

    /** The stretch around the middle transition. */
    private Plot detail() {
        Current current = result.current;
        int[] steps = IntStream.range(1, current.values.length)
                .filter(t -> result.open(t) != result.open(t - 1))
                .toArray();
        int middle = steps.length / 2;
        int span = steps.length == 0
                ? MAX_DETAIL_SAMPLES
                : steps[Math.min(steps.length - 1, middle + DETAIL_DWELLS)] - steps[middle];
        int wanted = Scalars.clamp(span, MIN_DETAIL_SAMPLES, MAX_DETAIL_SAMPLES);
        int first = steps.length == 0 ? 0 : Math.max(0, steps[middle] - wanted / 10);
        int count = Math.min(wanted, current.values.length - first);
        Series ideal = new Series(2 * count, i -> (first + Math.ceil(i / 2.0) - 0.5) / current.rate, i -> {
            int level = result.open(first + i / 2);
            return level == DwellList.GAP ? Double.NaN : result.amplitude(level);
        });
        return Plot.of("A stretch, without baseline and hum", "Time (s)", current.label("Current"))
                .withBackdrop(
                        Series.sampled(count, first / current.rate, 1 / current.rate, t -> result.corrected(first + t)))
                .withLine("idealised", ideal);
    }

    private Plot amplitudes() {
        List<Amplitude> levels = result.dwells().amplitudes();
        double margin = 4
                * levels.stream()
                        .mapToDouble(Amplitude::deviation)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        double last = levels.get(levels.size() - 1).mean();
        double low = Math.min(0, last) - margin;
        double width = (Math.abs(last) + 2 * margin) / (AMPLITUDE_BINS - 1);
        double[] counts = new double[AMPLITUDE_BINS];
        for (int t = 0; t < result.current.values.length; t++) {
            double bin = Math.rint((result.corrected(t) - low) / width);
            if (bin >= 0 && bin < counts.length) {
                counts[(int) bin]++;
            }
        }
        double total = Vectors.sum(counts);
        Series normal = Series.sampled(
                counts.length,
                low,
                width,
                bin -> Math.sqrt(IntStream.range(0, levels.size())
                        .filter(level -> levels.get(level).deviation() > 0)
                        .mapToDouble(level -> total
                                * width
                                * result.occupancy(level)
                                * new Gaussian(
                                                levels.get(level).mean(),
                                                levels.get(level).deviation())
                                        .value(low + bin * width))
                        .sum()));
        return Plot.of("Amplitudes", result.current.label("Current"), "Square root of samples")
                .withBars("", Series.sampled(counts.length, low, width, bin -> Math.sqrt(counts[bin])))
                .withLine("levels", normal);
    }
}
