package markovj.sorting.multiunit;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import markovj.data.Progress;
import markovj.sorting.MultiunitEstimation.Sampler;
import markovj.sorting.RecordingSimulation;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Voltage;
import org.apache.commons.math3.util.MathArrays;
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
    private static final int REFERENCE_SWEEPS = 5000;
    private static final int CHAINS = 10;
    private static final int BURN_IN = 20;
    private static final int SWEEPS = 200;

    @Param({"BLOCK", "SINGLE_SITE"})
    public Sampler sampler;

    private Waveforms waveforms;
    private Chunk block;
    private ActivityPrior prior;
    private Gibbs gibbs;
    private double[] tally;

    /**
     * The mean of n independent draws misses a probability p by p (1 - p) / n in square, which gives n. A chain's own
     * autocorrelation would not do: it cannot see what the chain never visits.
     */
    @Setup
    public void start() {
        Voltage voltage = Voltage.of(
                RecordingSimulation.DEFAULTS
                        .withSnr(4)
                        .withFiringRate(20)
                        .simulate()
                        .signal(),
                Progress.SILENT);
        waveforms = WaveformLearner.learn(voltage, 3, new SplittableRandom(1), Progress.SILENT);
        block = voltage.whitened(voltage.blocks().get(0));
        prior = ActivityPrior.of(voltage);
        double[] reference = probabilities(Sampler.BLOCK, REFERENCE_SWEEPS, 0);
        double error = 0;
        for (int chain = 1; chain <= CHAINS; chain++) {
            error += Math.pow(MathArrays.distance(probabilities(sampler, SWEEPS, chain), reference), 2) / CHAINS;
        }
        double variance = Arrays.stream(reference).map(p -> p * (1 - p)).sum();
        System.out.printf(Locale.ROOT, "%nEffective samples a sweep: %.3f%n", variance / error / SWEEPS);
    }

    @Benchmark
    public void sweep() {
        gibbs.drawSpikes(sampler, tally);
        gibbs.drawParameters(prior);
    }

    private double[] probabilities(Sampler used, int sweeps, long seed) {
        PlacedSpikes placed = new PlacedSpikes(waveforms, block);
        gibbs = Gibbs.start(placed, prior, new SplittableRandom(seed));
        for (int sweep = -BURN_IN; sweep < sweeps; sweep++) {
            tally = sweep <= 0 ? new double[placed.matches().length] : tally;
            gibbs.drawSpikes(used, tally);
            gibbs.drawParameters(prior);
        }
        return MathArrays.scale(1.0 / sweeps, tally);
    }
}
