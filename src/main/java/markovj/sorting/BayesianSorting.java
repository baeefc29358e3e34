package markovj.sorting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Table;
import markovj.dsp.Vectors;
import markovj.sorting.bayes.Chains;
import markovj.sorting.bayes.Dic;
import markovj.sorting.bayes.NeuronPlots;
import markovj.sorting.bayes.Neurons;

/** The posterior of a recording's spikes and templates. Units count from 0, from the largest spike to the smallest. */
public final class BayesianSorting extends SpikePosterior {
    private final List<Integer> tried;
    private final List<Dic> criteria;

    /** How probable it is that a unit, or all of them, fired so often. */
    private record Count(String unit, int spikes, double probability) {}

    BayesianSorting(Chains chains, Neurons neurons, List<Integer> tried, List<Dic> criteria) {
        super(chains, neurons);
        this.tried = tried;
        this.criteria = criteria;
    }

    /** The posterior mean, in the signal's unit squared. */
    public double noiseVariance() {
        return chains.mean("noise_variance");
    }

    /** Whether a further ring, which is not reported, took the small spikes of distant neurons. */
    public boolean hasBackground() {
        return chains.best().trains().neurons() > units();
    }

    public double dic() {
        return criteria.get(tried.indexOf(units())).value();
    }

    /** The DIC of each number of units that was tried. */
    public Table comparison() {
        return Table.ofRows(tried.size())
                .withIntegers("units", tried::get)
                .withNumbers("dic", row -> criteria.get(row).value())
                .withNumbers("mean_deviance", row -> criteria.get(row).meanDeviance())
                .withNumbers("effective_parameters", row -> criteria.get(row).parameters())
                .withIntegers("chosen", row -> tried.get(row) == units() ? 1 : 0);
    }

    /** The posterior of each unit's number of spikes, and of their total, whose unit is "all". */
    public Table counts() {
        List<Count> counts = new ArrayList<>();
        for (int unit = 0; unit < units(); unit++) {
            counts.addAll(distribution(Integer.toString(unit), chains.values(Chains.spikesOf(unit))));
        }
        counts.addAll(total());
        return Table.ofRows(counts.size())
                .withTexts("unit", row -> counts.get(row).unit())
                .withIntegers("spikes", row -> counts.get(row).spikes())
                .withNumbers("probability", row -> counts.get(row).probability());
    }

    public Figure toFigure() {
        List<Count> total = total();
        Plot count = Plot.of("Number of spikes", "Spikes of all units", "Probability")
                .withBars(
                        "",
                        new Series(
                                total.size(),
                                i -> total.get(i).spikes(),
                                i -> total.get(i).probability()))
                .withXRange(
                        total.get(0).spikes() - 2, total.get(total.size() - 1).spikes() + 2);
        NeuronPlots plots = new NeuronPlots(neurons);
        Figure figure = Figure.titled("Sort Spikes Bayesian: " + Figure.count(units(), "unit") + ", "
                        + Figure.count(neurons.spikes().size(), "spike"))
                .withRow(plots.shortTrace())
                .withRow(plots.probabilities())
                .withRow(plots.templates(), count);
        Plot trace = chains.trace("noise_variance", "Noise variance");
        return tried.size() == 1
                ? figure.withRow(trace)
                : figure.withRow(trace, Dic.plot(Dic.axes("Units", Dic.UNIT_MARGIN), "DIC", tried, criteria));
    }

    private List<Count> total() {
        double[] total = new double[chains.values(Chains.LOG_LIKELIHOOD).length];
        for (int unit = 0; unit < units(); unit++) {
            Vectors.add(total, chains.values(Chains.spikesOf(unit)));
        }
        return distribution("all", total);
    }

    private static List<Count> distribution(String unit, double[] draws) {
        Map<Integer, Integer> seen = new TreeMap<>();
        Arrays.stream(draws).forEach(spikes -> seen.merge((int) spikes, 1, Integer::sum));
        return seen.entrySet().stream()
                .map(entry -> new Count(unit, entry.getKey(), (double) entry.getValue() / draws.length))
                .toList();
    }
}
