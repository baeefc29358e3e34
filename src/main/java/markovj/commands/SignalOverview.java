package markovj.commands;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Table;

/** Each channel's range and outline, from one pass through a signal of any length. */
final class SignalOverview {
    private static final int MAX_PLOTTED_CHANNELS = 8;
    private static final int MAX_PLOTTED_SWEEPS = 50;
    private static final int MAX_NAMED_CATEGORIES = 8;

    /** Several for each pixel across a report. Each keeps its least and greatest value, so that no spike is lost. */
    private static final int BINS = 4000;

    /** How many values, of all channels together, are read at once: 2 MB. */
    private static final int BLOCK_VALUES = 1 << 18;

    private final Signal signal;
    private final int plottedChannels;
    private final long binSamples;
    private final List<DoubleSummaryStatistics> statistics;

    /** By sweep and channel: the least and the greatest value of each bin in turn. */
    private final List<double[][]> outlines = new ArrayList<>();

    /** The horizontal axis, and where on it a sweep's first sample lies. */
    private record Across(String label, double start) {}

    SignalOverview(Signal signal, Progress progress) {
        this.signal = signal;
        int channels = signal.channels().size();
        plottedChannels = Math.min(MAX_PLOTTED_CHANNELS, channels);
        long longest =
                signal.sweeps().stream().mapToLong(Signal.Sweep::samples).max().orElseThrow();
        binSamples = (longest + BINS - 1) / BINS;
        statistics =
                Stream.generate(DoubleSummaryStatistics::new).limit(channels).toList();
        double[][] block = new double[channels][(int) Math.min(longest, Math.max(1, BLOCK_VALUES / channels))];
        Progress.Stage stage = progress.begin("Measuring channels", signal.totalSamples());
        for (int sweep = 0; sweep < signal.sweeps().size(); sweep++) {
            scan(sweep, block, stage);
        }
    }

    Table table() {
        List<Channel> channels = signal.channels();
        return Table.ofRows(channels.size())
                .withIntegers("channel", row -> row + 1L)
                .withTexts("name", row -> channels.get(row).name())
                .withTexts("unit", row -> channels.get(row).unit())
                .withIntegers(
                        "missing",
                        row -> signal.totalSamples() - statistics.get(row).getCount())
                .withNumbers("min", row -> statistic(row, DoubleSummaryStatistics::getMin))
                .withNumbers("mean", row -> statistic(row, DoubleSummaryStatistics::getAverage))
                .withNumbers("max", row -> statistic(row, DoubleSummaryStatistics::getMax));
    }

    /** A plot for each channel, with its sweeps laid over each other. */
    Figure figure() {
        String rate = signal.rate().isPresent()
                ? new BigDecimal(signal.requireRate(), new MathContext(6))
                                .stripTrailingZeros()
                                .toPlainString() + " Hz"
                : "rate unknown";
        Figure figure = Figure.titled(
                "Import Signal: " + share(plottedChannels, signal.channels().size(), "channel") + ", "
                        + share(outlines.size(), signal.sweeps().size(), "sweep") + ", "
                        + rate);
        for (int channel = 0; channel < plottedChannels; channel++) {
            figure = figure.withRow(plot(channel));
        }
        return figure;
    }

    private void scan(int sweep, double[][] block, Progress.Stage stage) {
        long samples = signal.sweeps().get(sweep).samples();
        double[][] outline = new double[sweep < MAX_PLOTTED_SWEEPS ? plottedChannels : 0][];
        Arrays.setAll(outline, channel -> new double[2 * (int) ((samples + binSamples - 1) / binSamples)]);
        Arrays.stream(outline).forEach(bins -> Arrays.fill(bins, Double.NaN));
        for (long first = 0; first < samples; first += block[0].length) {
            int count = (int) Math.min(block[0].length, samples - first);
            signal.read(sweep, first, count, block);
            for (int channel = 0; channel < block.length; channel++) {
                Arrays.stream(block[channel], 0, count).filter(Double::isFinite).forEach(statistics.get(channel));
                if (channel < outline.length) {
                    widen(outline[channel], first, block[channel], count);
                }
            }
            stage.advance(count);
        }
        if (outline.length > 0) {
            outlines.add(outline);
        }
    }

    /** A bin is NaN until its first value, which replaces that because no comparison with NaN holds. */
    private void widen(double[] bins, long first, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            int low = 2 * (int) ((first + i) / binSamples);
            if (Double.isFinite(values[i])) {
                bins[low] = bins[low] < values[i] ? bins[low] : values[i];
                bins[low + 1] = bins[low + 1] > values[i] ? bins[low + 1] : values[i];
            }
        }
    }

    private Plot plot(int index) {
        Channel channel = signal.channels().get(index);
        Across across = across();
        double step = (double) binSamples / signal.rate().orElse(1);
        Plot plot = Plot.of(legend(channel), across.label(), channel.label());
        for (double[][] outline : outlines) {
            double[] bins = outline[index];
            plot = plot.withLine("", new Plot.Series(bins.length, i -> across.start() + (i >> 1) * step, i -> bins[i]));
        }
        return plot;
    }

    private Across across() {
        if (signal.rate().isEmpty()) {
            return new Across("Sample", 1);
        }
        return signal.sweeps().size() == 1
                ? new Across("Time (s)", signal.sweeps().get(0).startSeconds())
                : new Across("Time in sweep (s)", 0);
    }

    private static String legend(Channel channel) {
        List<String> categories = channel.categories();
        return String.join(
                ", ",
                IntStream.range(0, Math.min(MAX_NAMED_CATEGORIES, categories.size()))
                        .mapToObj(code -> code + " = " + categories.get(code))
                        .toList());
    }

    private double statistic(int channel, ToDoubleFunction<DoubleSummaryStatistics> which) {
        boolean measured = !signal.channels().get(channel).isCategorical()
                && statistics.get(channel).getCount() > 0;
        return measured ? which.applyAsDouble(statistics.get(channel)) : Double.NaN;
    }

    private static String share(int shown, int all, String noun) {
        return (shown < all ? shown + " of " : "") + Figure.count(all, noun);
    }
}
