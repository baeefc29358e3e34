package markovj.sorting.bayes;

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
import markovj.sorting.Sampling;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Plan;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.sampling.Convergence;
import markovj.sorting.sampling.Estimate;
import org.apache.commons.math3.stat.StatUtils;

/** Finished Gibbs chains: a few quantities at every sweep, the spikes counted after the burn-in, and some draws. */
public final class Chains {
    /** The name of the monitor of {@link Draw#logLikelihood}. */
    public static final String LOG_LIKELIHOOD = "log_likelihood";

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
    private final List<ChainRun> runs;
    private final List<Convergence> convergence;

    /** Runs the chains in parallel. The sampling must leave nothing open. */
    public Chains(Target target, Sampling sampling, SplittableRandom random, String stageName, Progress progress) {
        this.target = target;
        this.sampling = sampling;
        Progress.Stage stage = progress.begin(stageName, (long) sampling.chains() * sampling.iterations());
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(sampling.chains()).toList();
        runs = Parallel.map(sampling.chains(), chain -> {
            Trains start = target.starts().get(chain % target.starts().size());
            return new ChainRun(target, sampling, start, randoms.get(chain), stage);
        });
        convergence = IntStream.range(0, target.monitors().size())
                .mapToObj(monitor -> Convergence.of(settled(monitor)))
                .toList();
    }

    /** The name of the monitor of a neuron's number of spikes. */
    public static String spikesOf(int neuron) {
        return "spikes_" + neuron;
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
        return runs.stream().flatMap(run -> run.kept().stream()).toList();
    }

    /** The draw after the burn-in with the highest posterior. */
    public Draw best() {
        return Collections.max(
                runs.stream().map(ChainRun::best).toList(), Comparator.comparingDouble(Draw::logPosterior));
    }

    Tally tally() {
        return Tally.sum(runs.stream().map(ChainRun::tally).toList());
    }

    /** The criterion on the likelihood of recording and spikes together. The draws must have their plug-ins. */
    public Dic dic() {
        double plugIn = runs.stream()
                .flatMap(run -> run.plugIns().stream())
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        return new Dic(-2 * mean(LOG_LIKELIHOOD), -2 * plugIn);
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

    public Estimate estimate(String name) {
        return Estimate.of(values(name));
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
            double spikes = mean(spikesOf(neuron));
            if (spikes > SWOLLEN * (start.onsets(neuron).length + ChainRun.FEW_SPIKES)) {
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
            table = table.withNumbers(
                    monitor.name(), row -> runs.get(row / sweeps).values(index)[row % sweeps]);
        }
        return table;
    }

    /** A row for each quantity: its posterior and its diagnostics. */
    public Table diagnostics() {
        List<String> names = target.monitors().stream().map(Monitor::name).toList();
        List<Estimate> estimates = names.stream().map(this::estimate).toList();
        return Table.ofRows(names.size())
                .withTexts("quantity", names::get)
                .withNumbers("mean", row -> estimates.get(row).mean())
                .withNumbers("lower", row -> estimates.get(row).lower())
                .withNumbers("upper", row -> estimates.get(row).upper())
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

    private int indexOf(String name) {
        return target.monitors().stream().map(Monitor::name).toList().indexOf(name);
    }

    private double[][] settled(int monitor) {
        return runs.stream()
                .map(run -> Arrays.copyOfRange(run.values(monitor), sampling.burnIn(), sampling.iterations()))
                .toArray(double[][]::new);
    }
}
