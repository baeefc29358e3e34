package markovj.states.glm;

import java.util.concurrent.TimeUnit;
import markovj.data.Progress;
import markovj.states.GlmFit;
import markovj.states.GlmHmm;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** 1,000 s of the attentive-and-ignoring neuron, with errors, in 1 ms bins or in continuous time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx2g", "-XX:+UseParallelGC"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class GlmBenchmark {
    private final AttentiveNeuron neuron = AttentiveNeuron.simulate(1000, 1);

    @Param({"false", "true"})
    public boolean continuous;

    @Param({"0", "5"})
    public int folds;

    @Benchmark
    public GlmFit fit() {
        return new GlmHmm(Cases.options(2, continuous, 0.001, folds))
                .fit(neuron.spikes(), neuron.stimulus(), Progress.SILENT);
    }
}
