package markovj.hmm;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.Observations;
import markovj.hmm.learning.Hmm;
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

/** Seconds for 100 million steps of four states in a 1 GB heap, 400 MB of which hold the samples as floats. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx1g", "-XX:+UseG1GC"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class LongSequenceBenchmark {
    private static final int STEPS = 100_000_000;

    private final Hmm<Gaussian> model = InferenceBenchmark.levels(4);
    private Observations trace;

    @Setup
    public void simulate() {
        SplittableRandom random = new SplittableRandom(1);
        float[] samples = new float[STEPS];
        for (int step = 0; step < STEPS; step++) {
            samples[step] = (float) (step / 100 % 4 + 0.5 * random.nextGaussian());
        }
        trace = new Observations() {
            @Override
            public int steps() {
                return samples.length;
            }

            @Override
            public int dimensions() {
                return 1;
            }

            @Override
            public double value(int step, int dimension) {
                return samples[step];
            }
        };
    }

    @Benchmark
    public Transitions forwardBackward() {
        TransitionCounts counts = new TransitionCounts(model.chain().transitions());
        ForwardBackward.smooth(model.chain(), model.emissions().evidence(trace), counts);
        return counts.estimate();
    }

    @Benchmark
    public StatePath viterbi() {
        return model.decode(trace);
    }
}
