package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Parallel;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.dsp.Quantiles;
import markovj.sorting.Sampling;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Plan;
import markovj.sorting.bayes.model.TrainSampler;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.sampling.Convergence;
import org.apache.commons.math3.stat.StatUtils;

/** Finished Gibbs chains: a few quantities at every sweep, the spikes counted after the burn-in, and some draws. */
public final class Chains {
    /** The draws kept from all chains together, for credible bands. */
    private static final int KEPT = 600;

    /** A chain's first parameters are drawn without this share of the spikes, so that chains begin apart. */
    private static final double FORGOTTEN = 0.2;

    /** A neuron with no more spikes than this would be lost if it forgot some. */
    private static final int FEW_SPIKES = 5;

    /** Doubtful spikes add a little to a unit's count. To multiply it by this, its template must have shrunk. */
    private static final double SWOLLEN = 1.5;

    /** The half of a sweep that follows the spikes. */
    public interface Step {
        Draw next(Trains trains, Parameters last, RandomGenerator random);
    }

    /** A quantity that is recorded at every sweep. */
    public record Monitor(String name, ToDoubleFunction<Draw> value) {}

    /**
     * What to sample.
     *
     * @param starts which the chains take in turn
     * @param units the rings that are reported; one more, if there is one, holds the background
     * @param reference the parameters to begin with, whose order of neurons every draw is given
     */
    public record Target(
            Recording recording,
            Step step,
            Plan plan,
            List<Trains> starts,
            int units,
            Parameters reference,
            List<Monitor> monitors) {}

    private final Target target;
    private final Sampling sampling;
    private final List<Run> runs;
    private final List<Convergence> convergence;

    /** Runs the chains in parallel. The sampling must leave nothing open. */
    public Chains(Target target, Sampling sampling, SplittableRandom random, String stageName, Progress progress) {
        this.target = target;
        this.sampling = sampling;
        Progress.Stage stage = progress.begin(stageName, (long) sampling.chains() * sampling.iterations());
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(sampling.chains()).toList();
        runs = Parallel.map(sampling.chains(), chain -> new Run(target, sampling, chain, randoms.get(chain), stage));
        convergence = IntStream.range(0, target.monitors().size())
                .mapToObj(monitor -> Convergence.of(settled(monitor)))
                .toList();
    }

    public Recording recording() {
        return target.recording();
    }

    public int units() {
        return target.units();
    }

    public Plan plan() {
        return target.plan();
    }

    public Sampling sampling() {
        return sampling;
    }

    /** Evenly thinned draws after the burn-in, chain by chain. */
    public List<Draw> draws() {
        return runs.stream().flatMap(run -> run.kept.stream()).toList();
    }

    /** The draw after the burn-in with the highest posterior. */
    public Draw best() {
        return Collections.max(
                runs.stream().map(run -> run.best).toList(), Comparator.comparingDouble(Draw::logPosterior));
    }

    public Tally tally() {
        return Tally.sum(runs.stream().map(run -> run.tally).toList());
    }

    /** The mean deviance of recording and spikes. */
    public double meanDeviance() {
        return -2 * runs.stream().mapToDouble(run -> run.logLikelihood).sum() / count();
    }

    /** The mean of the same at the parameters' conditional means. */
    public double plugInDeviance() {
        return -2 * runs.stream().mapToDouble(run -> run.plugIn).sum() / count();
    }

    /** A quantity's draws after the burn-in, from all chains. */
    public double[] values(String name) {
        return Arrays.stream(settled(indexOf(name)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    public double mean(String name) {
        return StatUtils.mean(values(name));
    }

    /** An end of the central 95% interval. */
    public static double bound(double[] values, boolean upper) {
        return Quantiles.of(values, upper ? 0.975 : 0.025);
    }

    /** The largest R-hat and the smallest effective size of all quantities. */
    public Convergence worst() {
        return new Convergence(
                convergence.stream().mapToDouble(Convergence::rHat).max().orElseThrow(),
                convergence.stream()
                        .mapToDouble(Convergence::effectiveSize)
                        .min()
                        .orElseThrow());
    }

    /** Warns if the chains disagree, or if a unit has grown far beyond its start. */
    public void warn(Progress progress) {
        Trains start = target.starts().get(0);
        for (int neuron = 0; neuron < units(); neuron++) {
            double spikes = mean("spikes_" + neuron);
            if (spikes > SWOLLEN * (start.onsets(neuron).length + FEW_SPIKES)) {
                progress.warn(String.format(
                        Locale.ROOT,
                        "Unit %d grew from %d spikes to %.0f while sampling. It has probably taken in the small spikes"
                                + " of distant neurons: treat it as multi-unit activity.",
                        neuron,
                        start.onsets(neuron).length,
                        spikes));
            }
        }
        if (worst().disagrees()) {
            int monitor = convergence.stream().map(Convergence::rHat).toList().indexOf(worst().rHat());
            progress.warn(String.format(
                    Locale.ROOT,
                    "The chains disagree: R-hat is %.2f for %s, and should be under %.1f. The probabilities and"
                            + " intervals are unreliable. Run more iterations, or ask for fewer units.",
                    worst().rHat(),
                    target.monitors().get(monitor).name(),
                    Convergence.LARGEST_R_HAT));
        }
    }

    /** A row for each sweep of each chain. */
    public Table toTable() {
        int sweeps = sampling.iterations();
        Table table = Table.ofRows(sweeps * runs.size())
                .withIntegers("chain", row -> row / sweeps)
                .withIntegers("sweep", row -> row % sweeps)
                .withIntegers("burn_in", row -> row % sweeps < sampling.burnIn() ? 1 : 0);
        for (Monitor monitor : target.monitors()) {
            int index = indexOf(monitor.name());
            table = table.withNumbers(monitor.name(), row -> runs.get(row / sweeps).values[index][row % sweeps]);
        }
        return table;
    }

    /** A row for each quantity: its posterior and its diagnostics. */
    public Table diagnostics() {
        List<String> names = target.monitors().stream().map(Monitor::name).toList();
        return Table.ofRows(names.size())
                .withTexts("quantity", names::get)
                .withNumbers("mean", row -> mean(names.get(row)))
                .withNumbers("lower", row -> bound(values(names.get(row)), false))
                .withNumbers("upper", row -> bound(values(names.get(row)), true))
                .withNumbers("r_hat", row -> convergence.get(row).rHat())
                .withNumbers("effective_size", row -> convergence.get(row).effectiveSize());
    }

    /** Every chain's course of a quantity, after the burn-in. */
    public Plot trace(String name, String label) {
        Plot plot =
                Plot.of(String.format(Locale.ROOT, "Chains (largest R-hat %.3f)", worst().rHat()), "Iteration", label);
        double[][] settled = settled(indexOf(name));
        for (int chain = 0; chain < settled.length; chain++) {
            double[] values = settled[chain];
            plot = plot.withLine(
                    "chain " + chain, Series.sampled(values.length, sampling.burnIn(), 1, sweep -> values[sweep]));
        }
        return plot;
    }

    private double count() {
        return (double) runs.size() * (sampling.iterations() - sampling.burnIn());
    }

    private int indexOf(String name) {
        return target.monitors().stream().map(Monitor::name).toList().indexOf(name);
    }

    private double[][] settled(int monitor) {
        return runs.stream()
                .map(run -> Arrays.copyOfRange(run.values[monitor], sampling.burnIn(), sampling.iterations()))
                .toArray(double[][]::new);
    }

    /** One chain. */
    private static final class Run {
        private final double[][] values;
        private final List<Draw> kept = new ArrayList<>();
        private final Tally tally;
        private Draw best;
        private double logLikelihood;
        private double plugIn;

        Run(Target target, Sampling sampling, int chain, SplittableRandom random, Progress.Stage stage) {
            values = new double[target.monitors().size()][sampling.iterations()];
            tally = new Tally(target.reference().waveforms().subList(0, target.units()), target.recording());
            int thinning = Math.max(1, (sampling.iterations() - sampling.burnIn()) * sampling.chains() / KEPT);
            TrainSampler spikes = new TrainSampler(target.recording().samples(), random);
            Trains start = target.starts().get(chain % target.starts().size());
            Parameters first = target.step()
                    .next(thinned(start, random), target.reference(), random)
                    .parameters();
            Draw state = new Draw(start, first, Double.NaN, Double.NaN, Double.NaN);
            best = state;
            for (int sweep = 0; sweep < sampling.iterations(); sweep++) {
                Trains trains = spikes.redraw(state.trains(), state.parameters(), target.plan());
                state = target.step().next(trains, state.parameters(), random);
                Draw draw = state.labelledAs(target.reference());
                for (int monitor = 0; monitor < values.length; monitor++) {
                    values[monitor][sweep] =
                            target.monitors().get(monitor).value().applyAsDouble(draw);
                }
                int settled = sweep - sampling.burnIn();
                if (settled >= 0) {
                    tally.add(draw.trains().first(target.units()));
                    logLikelihood += draw.logLikelihood();
                    plugIn += draw.plugIn();
                    best = settled == 0 || draw.logPosterior() > best.logPosterior() ? draw : best;
                    if (settled % thinning == 0) {
                        kept.add(draw);
                    }
                }
                stage.advance(1);
            }
        }

        private static Trains thinned(Trains start, RandomGenerator random) {
            return new Trains(
                    start.samples(),
                    start.trains().stream()
                            .map(train -> train.keeping(
                                    onset -> train.onsets().length <= FEW_SPIKES || random.nextDouble() > FORGOTTEN))
                            .toList());
        }
    }
}
