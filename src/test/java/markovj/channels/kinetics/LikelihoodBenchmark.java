package markovj.channels.kinetics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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

/** One likelihood of 20,001 dwells under five states at a dead time of 0.1 ms, from the rates onwards. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class LikelihoodBenchmark {
    private Experiment sequence;

    @Setup
    public void load() throws IOException {
        sequence = ReferenceTest.longSequence(
                Path.of(System.getProperty("shared.dir", "absent"), "reference/ch82_20001_dwells_tau100us.txt"));
    }

    @Benchmark
    public double likelihood() {
        return Likelihood.of(sequence, ReferenceTest.MECHANISM, Gating.EXACT_DEAD_TIMES);
    }
}
