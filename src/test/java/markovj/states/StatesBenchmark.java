package markovj.states;

import java.util.concurrent.TimeUnit;
import markovj.data.Progress;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Seconds to fit and decode 8 states of 200 neurons at 10 Hz, for an hour in 10 ms bins, from cold in a 1 GB heap. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgs = "-Xmx1g")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class StatesBenchmark {
    private SimulatedSpikes truth;

    @Setup
    public void simulate() {
        truth = Spikes.simulated(SpikeSimulation.Kind.POISSON, 200, 8, 3600, 1);
    }

    /** Fails unless the states are the true ones, since a fast fit that is wrong is worth nothing. */
    @Benchmark
    public double fit() {
        NeuralStates found =
                new StateFinder(StateOptions.DEFAULTS.withBin(0.01).withStates(8)).fit(truth.spikes(), Progress.SILENT);
        double accuracy = Spikes.accuracy(found, truth);
        if (accuracy < 0.99) {
            throw new IllegalStateException("Only " + accuracy + " of the bins are right");
        }
        return accuracy;
    }
}
