package markovj.sorting.units;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.dsp.Rows;
import markovj.dsp.Subsets;
import markovj.sorting.SortedSpike;
import markovj.sorting.SortedUnit;
import markovj.sorting.Sorting;
import markovj.sorting.decoding.Window;
import markovj.sorting.tracking.Pass;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** The report of a sorting: a stretch of trace with its fitted spikes, and a row for each unit. */
public final class SortingReport {
    private static final double TRACE_SECONDS = 0.08;
    private static final int TRACE_CHANNELS = 4;
    private static final int WAVEFORMS = 16;
    private static final int MOST_POINTS = 3000;
    private static final double INTERVAL_MILLIS = 100;
    private static final int INTERVAL_BINS = 100;

    /** The room between stacked channels, in deviations of the noise. */
    private static final double LEAST_SPACING = 12;

    private final Sorting sorting;
    private final Shapes shapes;
    private final Pass pass;
    private final Voltage voltage;
    private final Window window;
    private final double rate;

    public SortingReport(Sorting sorting, Catch caught) {
        this.sorting = sorting;
        shapes = caught.shapes();
        pass = caught.pass();
        voltage = shapes.voltage();
        window = shapes.window();
        rate = voltage.rate();
    }

    public Figure figure() {
        int units = sorting.units().size();
        String found = units == 0
                ? "no units stand out of the noise"
                : Figure.count(units, "unit") + ", "
                        + Figure.count(sorting.spikes().size(), "spike");
        Figure figure = Figure.titled("Sort Spikes: " + found).withRow(trace());
        List<Stretch> artefacts = pass.artefacts();
        if (!artefacts.isEmpty()) {
            figure = figure.withRow(artefacts(artefacts));
        }
        for (int unit = 0; unit < units; unit++) {
            figure = figure.withRow(waveforms(unit), intervals(unit), amplitudes(unit));
        }
        return figure;
    }

    /** The stretch with the most units in it. */
    private Plot trace() {
        int length = (int) (TRACE_SECONDS * rate);
        List<SortedSpike> spikes = sorting.spikes();
        Stretch shown = Subsets.even(IntStream.range(0, spikes.size()).boxed().toList(), MOST_POINTS).stream()
                .max(Comparator.comparingLong(first -> from(first, length - 2 * window.length()).stream()
                        .mapToInt(SortedSpike::unit)
                        .distinct()
                        .count()))
                .map(spikes::get)
                .map(first -> new Stretch(first.sweep(), (long) first.sample() - window.length(), length))
                .orElse(new Stretch(0, 0, length));
        float[][] samples = voltage.excerpt(shown);
        double spacing = spacing(samples);
        Plot plot = stacked("Filtered trace and fitted spikes", shown, samples, spacing);
        for (int unit = 0; unit < sorting.units().size(); unit++) {
            SortedUnit each = sorting.units().get(unit);
            for (SortedSpike spike : each.spikes()) {
                if (spike.sweep() == shown.sweep() && spike.sample() >= shown.first() && spike.sample() < shown.end()) {
                    plot = withFit(plot, each, spike, spacing);
                }
            }
        }
        return plot;
    }

    private Plot withFit(Plot trace, SortedUnit unit, SortedSpike spike, double spacing) {
        double factor = shapes.scale(spike, unit);
        Plot plot = trace;
        for (int c = 0; c < Math.min(TRACE_CHANNELS, window.channels()); c++) {
            int channel = c;
            plot = plot.withLine(
                    "unit " + spike.unit(),
                    Series.sampled(
                            window.length(),
                            sorting.seconds(spike) - unit.peakSample() / rate,
                            1 / rate,
                            i -> factor * unit.waveform()[channel][i] / voltage.noise(channel) - channel * spacing));
        }
        return plot;
    }

    /** The longest artefact, with some of the trace around it. */
    private Plot artefacts(List<Stretch> all) {
        Stretch longest =
                all.stream().max(Comparator.comparingInt(Stretch::length)).orElseThrow();
        int length = (int) Math.min(longest.length(), rate);
        Stretch shown = new Stretch(longest.sweep(), longest.first(), length)
                .widened((int) (rate / 4))
                .within(voltage.signal());
        float[][] samples = voltage.excerpt(shown);
        List<Stretch> near = all.stream()
                .filter(each ->
                        each.sweep() == shown.sweep() && each.end() > shown.first() && each.first() < shown.end())
                .toList();
        String title = String.format(
                Locale.ROOT,
                "%s, %.3g s in all",
                all.size() == 1 ? "One artefact" : "The longest of " + all.size() + " artefacts",
                all.stream().mapToDouble(Stretch::length).sum() / rate);
        return stacked(title, shown, samples, spacing(samples))
                .withSpans(
                        "left out",
                        near.size(),
                        i -> seconds(shown, near.get(i).first()),
                        i -> seconds(shown, near.get(i).end()));
    }

    private Plot stacked(String title, Stretch shown, float[][] samples, double spacing) {
        double start = seconds(shown, shown.first());
        Plot plot = Plot.of(title, "Time (s)", samples.length > 1 ? "Channels (noise SD)" : "Voltage (noise SD)")
                .withXRange(start, start + shown.length() / rate);
        for (int c = 0; c < Math.min(TRACE_CHANNELS, samples.length); c++) {
            float[] row = samples[c];
            double offset = c * spacing;
            plot = plot.withBackdrop(Series.sampled(row.length, start, 1 / rate, i -> row[i] - offset));
        }
        return plot;
    }

    /** Some spikes as they were recorded, and their mean, with the channels side by side. */
    private Plot waveforms(int number) {
        SortedUnit unit = sorting.units().get(number);
        double step = 1000 / rate;
        Plot plot = Plot.of(
                String.format(Locale.ROOT, "Unit %d: SNR %.1f", number, unit.snr()),
                window.channels() > 1 ? "Time (ms), channel after channel" : "Time (ms)",
                "Voltage (noise SD)");
        for (SortedSpike spike : Subsets.even(unit.spikes(), WAVEFORMS)) {
            float[][] rows = voltage.excerpt(
                    new Stretch(spike.sweep(), Math.round(spike.sample() - unit.peakSample()), window.length()));
            for (int channel = 0; channel < rows.length; channel++) {
                float[] row = rows[channel];
                plot = plot.withBackdrop(Series.sampled(row.length, channel * row.length * step, step, i -> row[i]));
            }
        }
        for (int channel = 0; channel < window.channels(); channel++) {
            float[] row = unit.waveform()[channel].clone();
            Rows.rescale(row, 0, (float) (1 / voltage.noise(channel)));
            plot = plot.withLine("", Series.sampled(row.length, channel * row.length * step, step, i -> row[i]));
        }
        return plot;
    }

    private Plot intervals(int number) {
        SortedUnit unit = sorting.units().get(number);
        double width = INTERVAL_MILLIS / INTERVAL_BINS;
        int[] counts = new int[INTERVAL_BINS];
        for (int i = 1; i < unit.spikes().size(); i++) {
            SortedSpike last = unit.spikes().get(i - 1);
            double millis = 1000 * (unit.spikes().get(i).sample() - last.sample()) / rate;
            if (last.sweep() == unit.spikes().get(i).sweep() && millis < INTERVAL_MILLIS) {
                counts[(int) (millis / width)]++;
            }
        }
        String title = String.format(
                Locale.ROOT,
                "%.1f%% under %.2g ms",
                Double.isNaN(unit.violations()) ? 0 : 100 * unit.violations(),
                1000 * sorting.violationSeconds());
        return Plot.of(title, "Interval (ms)", "Intervals")
                .withBars("", Series.sampled(INTERVAL_BINS, width / 2, width, i -> counts[i]));
    }

    private Plot amplitudes(int number) {
        SortedUnit unit = sorting.units().get(number);
        List<SortedSpike> some = Subsets.even(unit.spikes(), MOST_POINTS);
        String title =
                String.format(Locale.ROOT, "%d spikes, %.3g Hz", unit.spikes().size(), unit.rateHz());
        double noise = voltage.noise(unit.channel());
        double highest = some.stream().mapToDouble(SortedSpike::amplitude).max().orElse(noise);
        return Plot.of(title, "Time (s)", "Amplitude (noise SD)")
                .withPoints(
                        "",
                        new Series(
                                some.size(),
                                i -> elapsed(some.get(i)),
                                i -> some.get(i).amplitude() / noise))
                .withXRange(0, (double) voltage.signal().totalSamples() / rate)
                .withYRange(0, 1.1 * highest / noise);
    }

    /** The seconds before a spike, with the sweeps end to end. */
    private double elapsed(SortedSpike spike) {
        return ((double) pass.timeline().sweepStart(spike.sweep()) + spike.sample()) / rate;
    }

    /** The spikes within so many samples from one on. */
    private List<SortedSpike> from(int first, int samples) {
        SortedSpike start = sorting.spikes().get(first);
        return sorting.spikes().subList(first, sorting.spikes().size()).stream()
                .takeWhile(spike -> spike.sweep() == start.sweep() && spike.sample() < start.sample() + samples)
                .toList();
    }

    private double seconds(Stretch in, long sample) {
        return voltage.signal().seconds(in.sweep(), sample);
    }

    private static double spacing(float[][] samples) {
        double most = LEAST_SPACING;
        for (float[] row : samples) {
            for (float value : row) {
                most = Math.max(most, 1.2 * Math.abs(value));
            }
        }
        return most;
    }
}
