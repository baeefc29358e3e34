package markovj.states.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.states.glm.design.Basis;
import markovj.states.glm.design.Design;

/** The figure of a GLM-HMM: the start of the recording, the filters with their errors, and how well it predicts. */
final class Report {
    /** Single spikes can be told apart up to about this many. */
    private static final int SHOWN_SPIKES = 400;

    /** And visits to states up to this many. */
    private static final int SHOWN_SWITCHES = 60;

    private static final int SHOWN_INPUTS = 3;
    private static final int CURVE_POINTS = 100;

    /** A band reaches this many standard errors to either side. */
    private static final double ERRORS = 2;

    private static final double MILLI = 1000;

    private final Analysis analysis;
    private final Design design;
    private final Basis basis;
    private final Filters filters;
    private final int states;

    /** Adds one filter's curve to a plot. */
    private interface Curve {
        Plot add(Plot plot, String name, int from, int to);
    }

    Report(Analysis analysis) {
        this.analysis = analysis;
        design = analysis.design();
        basis = design.basis();
        filters = analysis.filters();
        states = filters.weights().states;
    }

    Figure figure(String unit) {
        String score = analysis.heldOut().folds().isEmpty()
                ? String.format(
                        Locale.ROOT, "%.3f bits a spike", analysis.occupancy().bitsPerSpike())
                : String.format(
                        Locale.ROOT,
                        "%.3f bits a held-out spike",
                        analysis.heldOut().bitsPerSpike());
        Figure figure = Figure.titled("Fit GLM-HMM: unit " + unit + ", " + Figure.count(states, "state") + ", " + score)
                .withRow(recording());
        List<Plot> checks = new ArrayList<>();
        for (int input = 0; input < Math.min(SHOWN_INPUTS, basis.inputs().size()); input++) {
            int shown = input;
            figure = figure.withRow(pair(
                    basis.inputs().get(input).name(),
                    "Lag (ms)",
                    "Weight per SD",
                    (plot, name, from, to) -> withStimulus(plot, name, from, to, shown)));
            checks.add(average(input));
        }
        if (!basis.decaySeconds().isEmpty()) {
            figure = figure.withRow(pair("spike history", "Time since a spike (ms)", "Weight", this::withHistory));
        }
        if (!analysis.heldOut().folds().isEmpty()) {
            checks.add(folds());
        }
        return checks.isEmpty() ? figure : figure.withRow(checks.toArray(Plot[]::new));
    }

    private Plot recording() {
        int steps = shownSteps();
        int[] spikes =
                IntStream.range(0, steps).filter(step -> design.count(step) > 0).toArray();
        Plot plot = Plot.of("The start of trial " + design.trialName(0), "Time (s)", "Probability");
        for (int state : IntStream.range(0, states).toArray()) {
            plot = plot.withLine(
                    "state " + state,
                    new Series(
                            steps, design::start, step -> analysis.occupancy().posterior(state, step)));
        }
        return plot.withPoints("spikes", new Series(spikes.length, i -> design.start(spikes[i]), i -> 1.1))
                .withYRange(-0.05, 1.2);
    }

    private int shownSteps() {
        int steps = 1;
        for (int spikes = 0, switches = 0;
                steps < design.trials().get(0).end() && spikes < SHOWN_SPIKES && switches < SHOWN_SWITCHES;
                steps++) {
            spikes += design.count(steps);
            switches += analysis.occupancy().likeliest(steps)
                            == analysis.occupancy().likeliest(steps - 1)
                    ? 0
                    : 1;
        }
        return steps;
    }

    /** The firing filters, and beside them the switching filters if there are any. */
    private Plot[] pair(String input, String xLabel, String yLabel, Curve curve) {
        Plot firing = Plot.of("Firing: " + input, xLabel, yLabel);
        Plot switching = Plot.of("Switching: " + input, xLabel, yLabel);
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                if (from == to) {
                    firing = curve.add(firing, "state " + from, from, to);
                } else {
                    switching = curve.add(switching, from + " to " + to, from, to);
                }
            }
        }
        return states == 1
                ? new Plot[] {firing.withLevel("", 0)}
                : new Plot[] {firing.withLevel("", 0), switching.withLevel("", 0)};
    }

    private Plot withStimulus(Plot plot, String name, int from, int to, int input) {
        double[] filter = filters.weights().filter(from, to);
        double step = MILLI * basis.lagSeconds();
        return withErrors(
                plot,
                name,
                Series.sampled(
                        basis.lags(), basis.firstLag() * step, step, lag -> filter[basis.stimulusColumn(input, lag)]),
                lag -> filters.error(from, to, basis.stimulusColumn(input, lag), 1));
    }

    /** What one spike adds to the filter's output. In bins it first counts, in full, a bin later. */
    private Plot withHistory(Plot plot, String name, int from, int to) {
        double[] filter = filters.weights().filter(from, to);
        double delay = basis.continuous() ? 0 : basis.binSeconds();
        double first = basis.continuous() ? Collections.min(basis.decaySeconds()) / 2 : delay;
        double span = 3 * Collections.max(basis.decaySeconds()) / first + 1;
        double[] times = new double[CURVE_POINTS];
        Arrays.setAll(times, i -> first * Math.pow(span, i / (CURVE_POINTS - 1.0)));
        double[][] traces = Arrays.stream(times)
                .mapToObj(time -> basis.decaySeconds().stream()
                        .mapToDouble(decay -> Math.exp((delay - time) / decay))
                        .toArray())
                .toArray(double[][]::new);
        IntToDoubleFunction effect = i -> IntStream.range(0, traces[i].length)
                .mapToDouble(trace -> traces[i][trace] * filter[basis.historyColumn(trace)])
                .sum();
        return withErrors(
                plot.withLogX(),
                name,
                new Series(CURVE_POINTS, i -> MILLI * times[i], effect),
                i -> filters.error(from, to, basis.historyColumn(0), traces[i]));
    }

    private static Plot withErrors(Plot plot, String name, Series curve, IntToDoubleFunction error) {
        IntToDoubleFunction lower = i -> curve.y().applyAsDouble(i) - ERRORS * error.applyAsDouble(i);
        IntToDoubleFunction upper = i -> curve.y().applyAsDouble(i) + ERRORS * error.applyAsDouble(i);
        Plot banded = plot.withBand(name, new Series(curve.size(), curve.x(), lower), upper);
        return curve.size() == 1 ? banded.withPoints(name, curve) : banded.withLine(name, curve);
    }

    private Plot average(int input) {
        int lags = basis.reach();
        double[] measured = analysis.averages().numbers("observed");
        double[] predicted = analysis.averages().numbers("predicted");
        double step = MILLI * basis.lagSeconds();
        return Plot.of("Spike-triggered " + basis.inputs().get(input).name(), "Lag (ms)", "Mean (SD)")
                .withPoints("observed", Series.sampled(lags, 0, step, lag -> measured[input * lags + lag]))
                .withLine("predicted", Series.sampled(lags, 0, step, lag -> predicted[input * lags + lag]));
    }

    private Plot folds() {
        List<HeldOut.Fold> folds = analysis.heldOut().folds();
        Plot plot = Plot.of("Held-out gain over a constant rate", "Fold", "Bits a spike")
                .withPoints(
                        "one state",
                        Series.sampled(
                                folds.size(), 0, 1, fold -> folds.get(fold).oneStateBitsPerSpike()))
                .withLevel("", 0);
        return states == 1
                ? plot
                : plot.withPoints(
                        states + " states",
                        Series.sampled(
                                folds.size(), 0, 1, fold -> folds.get(fold).bitsPerSpike()));
    }
}
