package markovj.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import markovj.channels.kinetics.Experiment;
import markovj.channels.kinetics.Gating;
import markovj.channels.kinetics.Gating.Component;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Table;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Mechanism;

/** What a mechanism predicts of each record, beside what was seen. */
final class Predictions {
    /** The tables hold every record. */
    private static final int MAX_DRAWN = 6;

    private final Mechanism mechanism;
    private final List<Experiment> experiments;
    private final List<List<Plot>> plots = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    private final List<Bin> bins = new ArrayList<>();

    private record Term(String record, int level, double deadTime, Component component) {}

    private record Bin(String record, int level, double from, double to, int observed, double predicted) {}

    Predictions(Mechanism mechanism, List<Experiment> experiments) {
        this.mechanism = mechanism;
        this.experiments = experiments;
        for (Experiment experiment : experiments) {
            Optional<Gating> ideal = experiment.steady(mechanism, 0);
            double deadTime = experiment.deadTime();
            Optional<Gating> apparent = deadTime > 0 ? experiment.steady(mechanism, deadTime) : ideal;
            List<Plot> row = new ArrayList<>();
            for (int level = mechanism.highestLevel(); level >= 0; level--) {
                if (mechanism.statesAt(level).length > 0) {
                    addTerms(experiment, level, 0, ideal);
                    if (deadTime > 0) {
                        addTerms(experiment, level, deadTime, apparent);
                    }
                    row.add(histogram(experiment, level, apparent));
                }
            }
            plots.add(row);
        }
    }

    Table records() {
        return Table.ofRows(experiments.size())
                .withTexts("record", row -> experiments.get(row).name())
                .withNumbers(
                        "concentration_m", row -> experiments.get(row).clamp().concentrationMolar())
                .withNumbers(
                        "holding_mv",
                        row -> experiments.get(row).clamp().voltage().holding())
                .withNumbers("dead_time_s", row -> experiments.get(row).deadTime())
                .withNumbers(
                        "critical_time_s",
                        row -> experiments.get(row).isCutIntoBursts()
                                ? experiments.get(row).criticalTime()
                                : Double.NaN)
                .withIntegers("dwells", row -> experiments.get(row).fittedDwells())
                .withNumbers("predicted_open_probability", row -> openProbability(experiments.get(row)));
    }

    Table components() {
        return Table.ofRows(terms.size())
                .withTexts("record", row -> terms.get(row).record())
                .withIntegers("open", row -> terms.get(row).level())
                .withNumbers("dead_time_s", row -> terms.get(row).deadTime())
                .withNumbers("tau_s", row -> terms.get(row).component().tauSeconds())
                .withNumbers("area", row -> terms.get(row).component().area());
    }

    Table histograms() {
        return Table.ofRows(bins.size())
                .withTexts("record", row -> bins.get(row).record())
                .withIntegers("open", row -> bins.get(row).level())
                .withNumbers("from_s", row -> bins.get(row).from())
                .withNumbers("to_s", row -> bins.get(row).to())
                .withIntegers("observed", row -> bins.get(row).observed())
                .withNumbers("predicted", row -> bins.get(row).predicted());
    }

    Figure figure(String title) {
        Figure figure =
                Figure.titled(title + (plots.size() > MAX_DRAWN ? " (the first " + MAX_DRAWN + " records)" : ""));
        for (List<Plot> row : plots.subList(0, Math.min(MAX_DRAWN, plots.size()))) {
            figure = figure.withRow(row.toArray(Plot[]::new));
        }
        return figure;
    }

    private double openProbability(Experiment experiment) {
        return experiment.steady(mechanism, 0).isPresent() ? experiment.clamp().openProbability(mechanism) : Double.NaN;
    }

    private void addTerms(Experiment experiment, int level, double deadTime, Optional<Gating> gating) {
        gating.stream()
                .flatMap(steady -> steady.components(level).stream())
                .forEach(component -> terms.add(new Term(experiment.name(), level, deadTime, component)));
    }

    private Plot histogram(Experiment experiment, int level, Optional<Gating> apparent) {
        DwellList dwells = experiment.dwells();
        double limit = level == 0 ? experiment.criticalTime() : Double.POSITIVE_INFINITY;
        double[] durations = Arrays.stream(dwells.durations(level))
                .filter(seconds -> seconds <= limit)
                .toArray();
        DwellHistogram histogram = new DwellHistogram(durations, dwells.samplingSeconds(), experiment.deadTime());
        Optional<double[]> expected =
                apparent.map(gating -> histogram.expected(seconds -> gating.density(level, seconds), limit));
        for (int bin = 0; bin < histogram.counts.length; bin++) {
            bins.add(new Bin(
                    experiment.name(),
                    level,
                    histogram.edges[bin],
                    histogram.edges[bin + 1],
                    histogram.counts[bin],
                    expected.isPresent() ? expected.get()[bin] : Double.NaN));
        }
        String fileAndFolder = experiment.name().replaceFirst(".*[/\\\\](?=.*[/\\\\])", "");
        Plot plot = histogram.plot(DwellHistogram.title(level, mechanism.highestLevel()) + ", " + fileAndFolder);
        return expected.map(counts -> plot.withLine("predicted", histogram.series(counts)))
                .orElse(plot);
    }
}
