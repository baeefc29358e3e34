package markovj.traces;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.dsp.Scalars;
import markovj.traces.samples.Dwells;
import markovj.traces.samples.Noise;
import markovj.traces.samples.Traces;

/** The figure of a fit: the trace with its states, and the distributions that show whether it is sound. */
final class TraceReport {
    private static final int MAX_TRACES = 3;

    /** The close view holds about this many visits, within these numbers of samples. */
    private static final int CLOSE_DWELLS = 20;

    private static final int LEAST_CLOSE_SAMPLES = 200;
    private static final int MOST_CLOSE_SAMPLES = 4000;
    private static final int BINS = 80;

    private final TraceModel model;
    private final Traces traces;
    private final Decoded decoded;
    private final Dwells dwells;
    private final Levels levels;
    private final int states;
    private final boolean timed;
    private final double interval;

    TraceReport(TraceModel model, Traces traces, Decoded decoded, Dwells dwells, Levels levels) {
        this.model = model;
        this.traces = traces;
        this.decoded = decoded;
        this.dwells = dwells;
        this.levels = levels;
        states = model.hmm().states();
        timed = traces.signal().rate().isPresent();
        interval = 1 / traces.signal().rate().orElse(1);
    }

    Figure figure(List<Double> scores) {
        Figure figure = Figure.titled(
                "Fit HMM: " + states + (states == 1 ? " state" : model.labels().isEmpty() ? " states" : " classes"));
        int shown = Math.min(MAX_TRACES, traces.columns());
        String title =
                shown < traces.columns() ? "The first " + shown + " of " + traces.columns() + " columns" : "The signal";
        for (int column = 0; column < shown; column++) {
            figure = figure.withRow(trace(column == 0 ? title : "", column, 0, traces.rows()));
        }
        long typical = (long) CLOSE_DWELLS * traces.rows() / dwells.count();
        int count = (int) Math.min(traces.rows(), Math.max(LEAST_CLOSE_SAMPLES, Math.min(MOST_CLOSE_SAMPLES, typical)));
        int first = Scalars.clamp(dwells.firstRow(dwells.count() / 2) - count / 2, 0, traces.rows() - count);
        if (2 * count < traces.rows()) {
            figure = figure.withRow(trace("A close view", 0, first, count)).withRow(posteriors(first, count));
        } else {
            figure = figure.withRow(posteriors(0, traces.rows()));
        }
        figure = figure.withRow(histogram(), survival());
        return scores.size() > 1 ? figure.withRow(scores(scores)) : figure;
    }

    private Plot trace(String title, int column, int first, int count) {
        double[] values = traces.column(column);
        return Plot.of(title, timeLabel(), traces.channel(column).label())
                .withBackdrop(along(first, count, row -> values[row]))
                .withLine("mean of the state", along(first, count, decoded.means(column, levels)));
    }

    private Plot posteriors(int first, int count) {
        Plot plot = Plot.of("Posterior of each state", timeLabel(), "Probability");
        for (int state = 0; state < states; state++) {
            int own = state;
            plot = plot.withLine(name(state), along(first, count, row -> decoded.posterior(row, own)));
        }
        return plot;
    }

    private Plot histogram() {
        double[] values = traces.column(0);
        DoubleSummaryStatistics range = traces.present(0).summaryStatistics();
        double span = range.getCount() == 0 ? 0 : range.getMax() - range.getMin();
        // Bins are whole multiples of the digitiser's step, or some would hold one code more than their neighbours.
        double step = model.family().isContinuous()
                ? Noise.of(traces.present(0).toArray()).resolution()
                : 1;
        double width = span == 0 ? 1 : step > 0 ? step * Math.ceil(span / BINS / step) : span / BINS;
        double low = range.getMin() - (step > 0 ? step : width) / 2;
        int bins = (int) (span / width) + 2;
        int[][] counts = new int[states][bins];
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                counts[decoded.states()[row]][Math.min(bins - 1, (int) ((values[row] - low) / width))]++;
            }
        }
        Plot plot = Plot.of("Samples in each state", traces.channel(0).label(), "Samples");
        for (int state = 0; state < states; state++) {
            int[] own = counts[state];
            plot = plot.withLine(name(state), Series.sampled(bins, low + width / 2, width, bin -> own[bin]));
        }
        return plot;
    }

    /** Straight on its logarithmic axis if dwell times are exponential, as the model assumes. */
    private Plot survival() {
        Plot plot = Plot.of("Dwell times", timed ? "Dwell (s)" : "Dwell (samples)", "Share longer")
                .withLogY();
        for (int state = 0; state < states; state++) {
            int[] lengths = dwells.of(state).map(dwells::samples).sorted().toArray();
            int[] firsts = IntStream.range(0, lengths.length)
                    .filter(i -> i == 0 || lengths[i] != lengths[i - 1])
                    .toArray();
            plot = plot.withPoints(
                    name(state),
                    new Series(
                            firsts.length,
                            i -> lengths[firsts[i]] * interval,
                            i -> 1 - (double) firsts[i] / lengths.length));
        }
        return plot;
    }

    private Plot scores(List<Double> scores) {
        Series all = Series.sampled(scores.size(), 1, 1, i -> scores.get(i) - scores.get(states - 1));
        return Plot.of("Number of states", "States", "Score (nats)")
                .withLine("tried", all)
                .withPoints("tried", all)
                .withPoints("chosen", Series.sampled(1, states, 1, i -> 0));
    }

    private Series along(int first, int count, IntToDoubleFunction value) {
        double start = !timed ? 1 : traces.sweeps() == 1 ? traces.seconds(0) : 0;
        return Series.sampled(count, start + first * interval, interval, i -> value.applyAsDouble(first + i));
    }

    private String timeLabel() {
        return (timed ? "Time (s)" : "Sample") + (traces.sweeps() > 1 ? ", sweeps end to end" : "");
    }

    private String name(int state) {
        return model.labels().isEmpty() ? "state " + state : model.labels().get(state);
    }
}
