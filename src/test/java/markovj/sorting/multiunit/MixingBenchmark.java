package markovj.sorting.multiunit;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import markovj.data.Progress;
import markovj.dsp.Quantiles;
import markovj.sorting.MultiunitEstimation.Sampler;
import markovj.sorting.RecordingSimulation;
import markovj.sorting.SimulatedRecording;
import markovj.sorting.sampling.Convergence;
import markovj.sorting.voltage.Voltage;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Sweeps a second over one block of a recording. The set-up prints the effective samples of a sweep, so the product of
 * the two is the effective samples a second.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
public class MixingBenchmark {
    private static final int SWEEPS = 10_000;

    /** A spike's time is watched within this many samples of the true one. */
    private static final int REACH = 10;

    @Param({"BLOCK", "SINGLE_SITE"})
    public Sampler sampler;

    private Trains trains;
    private Prior prior;
    private Gibbs gibbs;
    private double[] tally;

    @Setup
    public void start() {
        SimulatedRecording recording =
                RecordingSimulation.DEFAULTS.withSnr(4).withFiringRate(20).simulate();
        Voltage voltage = Voltage.of(recording.signal(), Progress.SILENT);
        SplittableRandom random = new SplittableRandom(1);
        Waveforms waveforms = Learner.learn(voltage, 3, random, Progress.SILENT);
        trains = new Trains(waveforms, voltage.whitened(voltage.blocks().get(0)));
        prior = Prior.of(voltage);
        gibbs = Gibbs.start(trains, prior, random);
        tally = new double[trains.matches().length];
        int[] sites = recording.spikes().stream()
                .mapToInt(spike -> (int) (spike.seconds() * voltage.rate()) * waveforms.count())
                .filter(site -> site < tally.length)
                .toArray();
        printMixing(sites, REACH * waveforms.count());
    }

    @Benchmark
    public void sweep() {
        gibbs.drawSpikes(sampler, tally);
        gibbs.drawParameters(prior);
    }

    private void printMixing(int[] sites, int reach) {
        double[] counts = new double[SWEEPS];
        double[][] places = new double[sites.length][SWEEPS];
        for (int i = 0; i < SWEEPS; i++) {
            sweep();
            counts[i] = trains.spikes().cardinality();
            for (int spike = 0; spike < sites.length; spike++) {
                int from = Math.max(0, sites[spike] - reach);
                places[spike][i] = trains.spikes().get(from, from + 2 * reach).nextSetBit(0);
            }
        }
        // A place that never changes would count as independent draws.
        double[] sizes = Arrays.stream(places)
                .mapToDouble(place -> Arrays.stream(place).distinct().count() == 1
                        ? 1
                        : Convergence.of(place).effectiveSize())
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%nEffective samples a sweep: %.4f of the count, %.4f of the median spike's place%n",
                Convergence.of(counts).effectiveSize() / SWEEPS,
                Quantiles.median(sizes) / SWEEPS);
    }
}
