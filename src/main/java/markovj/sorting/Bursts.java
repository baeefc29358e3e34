package markovj.sorting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Table;
import markovj.dsp.Partition;
import markovj.sorting.bayes.Chains;
import markovj.sorting.bayes.Dic;
import markovj.sorting.bayes.Draw;
import markovj.sorting.bayes.NeuronPlots;
import markovj.sorting.bayes.Neurons;
import markovj.sorting.bursts.Centre;
import markovj.sorting.bursts.Criteria;
import markovj.sorting.bursts.PredictiveCheck;

/** The posterior of a recording's regions and of the spikes in them. Regions count from 0, in order of time. */
public final class Bursts extends SpikePosterior {
    private final List<Integer> tried;
    private final List<Criteria> criteria;
    private final List<PredictiveCheck> checks;
    private final NeuronPlots plots;
    private final Partition regions;
    /** The posterior mean rate, indexed {@code [unit][region]}. */
    private final double[][] rates;

    Bursts(Chains chains, Neurons neurons, int fewest, List<Criteria> criteria, List<PredictiveCheck> checks) {
        super(chains, neurons);
        this.criteria = criteria;
        this.checks = checks;
        plots = new NeuronPlots(neurons);
        tried = IntStream.range(fewest, fewest + criteria.size()).boxed().toList();
        List<Draw> draws = chains.draws();
        regions = Centre.of(draws.stream().map(Draw::parameters).toList()).regions();
        rates = new double[neurons.count()][regions.count()];
        for (int unit = 0; unit < rates.length; unit++) {
            for (Draw draw : draws) {
                for (int onset : draw.trains().onsets(unit)) {
                    int region = regions.at(onset);
                    rates[unit][region] += chains.recording().rate() / regions.length(region) / draws.size();
                }
            }
        }
    }

    public int regionCount() {
        return regions.count();
    }

    /** The posterior mean of C. */
    public double varianceFactor() {
        return chains.mean("variance_factor");
    }

    /** Whether the units together fire faster in a region than in each of its neighbours. */
    public boolean isBurst(int region) {
        return regions.count() > 1
                && (region == 0 || rate(region) > rate(region - 1))
                && (region + 1 == regions.count() || rate(region) > rate(region + 1));
    }

    @Override
    public Table spikes() {
        return super.spikes()
                .withIntegers(
                        "region", row -> regions.at(neurons.spikes().get(row).sample()));
    }

    /** Each region's median start and end, the interval of its start, its noise and its rate of spikes. */
    public Table regions() {
        return Table.ofRows(regions.count())
                .withIntegers("region", region -> region)
                .withNumbers("start_s", region -> chains.recording().seconds(regions.start(region)))
                .withNumbers("end_s", region -> chains.recording().seconds(regions.end(region)))
                .withNumbers(
                        "start_lower_s",
                        region -> chains.estimate("start_s_" + region).lower())
                .withNumbers(
                        "start_upper_s",
                        region -> chains.estimate("start_s_" + region).upper())
                .withNumbers("noise_variance", region -> chains.mean("noise_variance_" + region))
                .withNumbers("rate_hz", this::rate)
                .withIntegers("burst", region -> isBurst(region) ? 1 : 0);
    }

    /** Each unit's firing in each region. */
    public Table firing() {
        int units = units();
        return Table.ofRows(regions.count() * units)
                .withIntegers("region", row -> row / units)
                .withIntegers("unit", row -> row % units)
                .withNumbers("rate_hz", row -> rates[row % units][row / units])
                .withNumbers("onset_probability", row -> mean("onset_probability", row))
                .withNumbers("recurrence_probability", row -> mean("recurrence_probability", row));
    }

    /** The criteria of each number of regions that was tried; empty if the recording is too long for them. */
    public Table comparison() {
        return Table.ofRows(tried.size())
                .withIntegers("regions", tried::get)
                .withNumbers("dic2", row -> criteria.get(row).dic2().value())
                .withNumbers("dic3", row -> criteria.get(row).dic3().value())
                .withNumbers("mean_deviance", row -> criteria.get(row).dic2().meanDeviance())
                .withIntegers("chosen", row -> tried.get(row) == regions.count() ? 1 : 0);
    }

    /** Each unit's ISI-distance to trains drawn from the posterior, and to trains simulated from the model. */
    public Table predictiveCheck() {
        return Table.ofRows(checks.size())
                .withIntegers("unit", unit -> unit)
                .withNumbers("posterior_isi_distance", unit -> checks.get(unit).posteriorDistance())
                .withNumbers("predictive_isi_distance", unit -> checks.get(unit).predictiveDistance())
                .withNumbers("predictive_p", unit -> checks.get(unit).predictiveP());
    }

    public Figure toFigure() {
        int[] bursts = IntStream.range(0, regions.count()).filter(this::isBurst).toArray();
        Plot trace = plots.wholeTrace()
                .withSpans(
                        "burst",
                        bursts.length,
                        i -> plots.elapsed(regions.start(bursts[i])),
                        i -> plots.elapsed(regions.end(bursts[i])));
        Plot firing = Plot.of("Firing in each region", "Time (s)", "Rate (Hz)").withYRange(0, Double.NaN);
        for (int unit = 0; unit < units(); unit++) {
            firing = firing.withLine(NeuronPlots.name(unit), steps(rates[unit]));
        }
        double[] noise = new double[regions.count()];
        Arrays.setAll(noise, region -> Math.sqrt(chains.mean("noise_variance_" + region)));
        Plot level = Plot.of("Noise in each region", "Time (s)", "Standard deviation")
                .withLine("", steps(noise))
                .withYRange(0, Double.NaN);
        Figure figure = Figure.titled(
                        "Find Bursts: " + Figure.count(regions.count(), "region") + ", " + Figure.count(units(), "unit")
                                + ", " + Figure.count(neurons.spikes().size(), "spike"))
                .withRow(trace)
                .withRow(plots.probabilities())
                .withRow(firing, level);
        Plot course = chains.trace(Chains.LOG_LIKELIHOOD, "Log-likelihood");
        return tried.size() > 1
                ? figure.withRow(plots.templates(), course, choice())
                : figure.withRow(plots.templates(), course);
    }

    private Plot choice() {
        Plot plot = Dic.axes("Regions", Dic.REGION_MARGIN);
        plot = Dic.plot(
                plot, "DIC2", tried, criteria.stream().map(Criteria::dic2).toList());
        return Dic.plot(
                plot, "DIC3", tried, criteria.stream().map(Criteria::dic3).toList());
    }

    private Series steps(double[] levels) {
        return new Series(2 * levels.length, i -> plots.elapsed(regions.start((i + 1) / 2)), i -> levels[i / 2]);
    }

    private double rate(int region) {
        return Arrays.stream(rates).mapToDouble(ofUnit -> ofUnit[region]).sum();
    }

    private double mean(String quantity, int row) {
        return chains.mean(quantity + "_" + row / units() + "_" + row % units());
    }
}
