package markovj.hmm;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.learning.Hmm;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nanoseconds a step on one thread, from Gaussian observations to a stored result. The levels are 0, 1, 2, ..., the
 * noise has a deviation of 0.5, and a state is left with probability 0.01.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(InferenceBenchmark.STEPS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class InferenceBenchmark {
    static final int STEPS = 100_000;

    @Param({"2", "4", "16", "64"})
    public int states;

    private Chain chain;
    private Evidence evidence;

    static Hmm<Gaussian> levels(int states) {
        double[][] means = new double[states][];
        double[][] variances = new double[states][];
        Arrays.setAll(means, state -> new double[] {state});
        Arrays.setAll(variances, state -> new double[] {0.25});
        return new Hmm<>(Chain.uniform(DenseTransitions.staying(states, 0.99)), new Gaussian(means, variances));
    }

    @Setup
    public void simulate() {
        Hmm<Gaussian> model = levels(states);
        chain = model.chain();
        evidence = model.emissions()
                .evidence(model.simulate(STEPS, new SplittableRandom(1)).observations());
    }

    @Benchmark
    public double[] forwardBackward() {
        double[] posteriors = new double[STEPS * states];
        ForwardBackward.smooth(chain, evidence, new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                for (int state = 0; state < posterior.length; state++) {
                    posteriors[step * posterior.length + state] = posterior[state];
                }
            }
        });
        return posteriors;
    }

    @Benchmark
    public StatePath viterbi() {
        return Viterbi.decode(chain, evidence);
    }
}
