package markovj.states.reports;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.dsp.Partition;
import markovj.dsp.Vectors;
import markovj.states.population.Histogram;
import markovj.states.population.StateModel;
import markovj.states.population.Track;
import markovj.states.spikes.Trial;

/** The report of Find States. Trials are laid end to end. */
public record StatesReport(StateModel model, Recording recording) {
    /** The raster shows about this many dwells, unless that is too many spikes. */
    private static final int DWELLS_SHOWN = 40;

    private static final int EXCERPTS_TRIED = 64;
    private static final int OVERVIEW_POINTS = 150;
    private static final int CURVE_POINTS = 100;

    /** Takes the BIC of 1, 2, ... states, or none. */
    public Figure toFigure(String title, List<Double> scores) {
        Figure figure =
                Figure.titled(title).withRow(raster()).withRow(overview()).withRow(rates(), dwells());
        return scores.size() < 2 ? figure.withRow(intervals()) : figure.withRow(intervals(), choice(scores));
    }

    private Plot raster() {
        Partition bins = recording.bins();
        double spikes = (double) trials().get(0).trains().spikes();
        double share = Math.min((double) DWELLS_SHOWN / recording.dwells().size(), Rasters.MOST_SPIKES / spikes);
        int length = (int) Math.ceil(Math.min(1, share) * bins.total());
        int[] starts = IntStream.range(0, EXCERPTS_TRIED)
                .map(i -> (int) ((long) i * (bins.total() - length) / (EXCERPTS_TRIED - 1)))
                .toArray();
        double[] varieties = Arrays.stream(starts)
                .mapToDouble(start -> variety(start, start + length))
                .toArray();
        int first = starts[Vectors.argMax(varieties)];
        String title = length < bins.total() ? "Spikes and states: the most varied stretch" : "Spikes and states";
        Plot axes = Plot.of(title, Rasters.timeLabel(trials()), Rasters.unitLabel(recording.units()))
                .withXRange(time(first), time(first + length));
        return Rasters.of(
                axes,
                trials(),
                recording.dwells(),
                model.states(),
                trial -> time(bins.start(trial.index())) - trial.startSeconds());
    }

    /** Is highest where the states share a stretch equally. */
    private double variety(int first, int end) {
        return IntStream.range(0, model.states())
                .mapToDouble(state -> Math.sqrt(recording.share(state, first, end)))
                .sum();
    }

    /** Stacks the states' shares of each stretch. */
    private Plot overview() {
        int bins = recording.bins().total();
        int points = Math.min(OVERVIEW_POINTS, bins);
        int[] edges = IntStream.rangeClosed(0, points)
                .map(point -> (int) ((long) point * bins / points))
                .toArray();
        Plot plot = Plot.of("The whole recording", Rasters.timeLabel(trials()), "Share of the time")
                .withYRange(0, 1);
        double[] top = new double[points];
        for (int state = 0; state < model.states(); state++) {
            double[] lower = top;
            double[] upper = new double[points];
            for (int point = 0; point < points; point++) {
                upper[point] = lower[point] + recording.share(state, edges[point], edges[point + 1]);
            }
            Series steps = new Series(2 * points, i -> time(edges[(i + 1) / 2]), i -> lower[i / 2]);
            plot = plot.withBand(Rasters.name(state), steps, i -> upper[i / 2]);
            top = upper;
        }
        return plot;
    }

    private Plot rates() {
        int first = Rasters.firstRow(recording.units());
        Plot plot = Plot.of("Rates in each state", Rasters.unitLabel(recording.units()), "Rate (Hz)")
                .withXRange(first - 0.5, first + model.units() - 0.5)
                .withYRange(0, Double.NaN);
        for (int each = 0; each < model.states(); each++) {
            int state = each;
            plot = plot.withPoints(
                    Rasters.name(state), Series.sampled(model.units(), first, 1, unit -> model.rate(state, unit)));
        }
        return plot;
    }

    private Plot dwells() {
        Plot plot = Plot.of("Dwells (dots) and the model's (lines)", "Dwell (s)", "Share longer");
        int most = 1;
        for (int state = 0; state < model.states(); state++) {
            double[] seen = recording.completeDwells(state);
            int[] ranks = IntStream.range(0, CURVE_POINTS)
                    .map(i -> (int) Math.round(Math.pow(seen.length, i / (CURVE_POINTS - 1.0))))
                    .filter(rank -> rank > 0 && rank <= seen.length)
                    .distinct()
                    .toArray();
            double[] times = new double[seen.length == 0 ? 0 : CURVE_POINTS];
            Arrays.setAll(times, i -> seen[0] * i / (CURVE_POINTS - 1));
            Series dots = new Series(ranks.length, i -> seen[ranks[i] - 1], i -> (ranks[i] - 0.5) / seen.length);
            plot = plot.withPoints(Rasters.name(state), dots);
            Optional<double[]> expected = model.dwellSurvival(state, times);
            if (expected.isPresent()) {
                plot = plot.withLine(Rasters.name(state), Series.of(times, expected.get()));
            }
            most = Math.max(most, seen.length);
        }
        return plot.withLogY().withYRange(0.3 / most, 1.1);
    }

    private Plot intervals() {
        int unit = Trial.busiestUnit(trials().get(0).trains());
        Histogram histogram = recording.intervals(unit);
        return Plot.of("Intervals of the busiest unit, " + recording.units().get(unit), "Interval (s)", "Count")
                .withBars("observed", new Series(histogram.bins(), histogram::centre, histogram::observed))
                .withLine("predicted", new Series(histogram.bins(), histogram::centre, histogram::expected))
                .withLogX();
    }

    private static Plot choice(List<Double> scores) {
        Series gains = Series.sampled(scores.size(), 1, 1, i -> scores.get(i) - scores.get(0));
        return Plot.of("Number of states", "States", "BIC over one state (nats)")
                .withLine("", gains)
                .withPoints("", gains);
    }

    private List<Trial> trials() {
        return recording.tracks().stream().map(Track::trial).toList();
    }

    private double time(int bin) {
        double origin = recording.tracks().size() == 1
                ? recording.tracks().get(0).trial().startSeconds()
                : 0;
        return origin + bin * recording.binSeconds();
    }
}
