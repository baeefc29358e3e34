package markovj.hmm;

import java.util.random.RandomGenerator;

/**
 * The likelihood of a sequence, the posteriors of its states, and paths drawn from them. Memory grows with the square
 * root of the length, apart from what is returned. Nothing underflows: where scaled probabilities would lose a state
 * that matters, the sequence is taken again in logarithms.
 *
 * <p>Every method but {@link #logLikelihood} throws an {@link IllegalArgumentException} if no path can produce the
 * observations.
 */
public final class ForwardBackward {
    private ForwardBackward() {}

    /** log p(observations), which is minus infinity if no path can produce them. */
    public static double logLikelihood(Chain chain, Evidence evidence) {
        ScaledForward scaled = new ScaledForward(chain, evidence);
        double total = Checkpoints.total(scaled, evidence.steps());
        return scaled.isExact() ? total : Checkpoints.total(new LogForwardBackward(chain, evidence), evidence.steps());
    }

    /** Hands every posterior to the visitor and returns log p(observations). */
    public static double smooth(Chain chain, Evidence evidence, PosteriorVisitor visitor) {
        return smooth(chain, evidence, visitor, Checkpoints.KEPT_VALUES);
    }

    /** P(state at the step | all observations), indexed {@code [step][state]}. */
    public static double[][] smoothed(Chain chain, Evidence evidence) {
        double[][] posteriors = new double[evidence.steps()][];
        smooth(chain, evidence, new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                posteriors[step] = posterior.clone();
            }
        });
        return posteriors;
    }

    /** P(state at the step | observations up to it), indexed {@code [step][state]}. A {@link Filter} stores none. */
    public static double[][] filtered(Chain chain, Evidence evidence) {
        Filter filter = new Filter(chain);
        double[] logLikelihoods = new double[chain.states()];
        double[][] posteriors = new double[evidence.steps()][];
        for (int step = 0; step < posteriors.length; step++) {
            evidence.logLikelihoods(step, logLikelihoods);
            filter.update(logLikelihoods);
            posteriors[step] = filter.posterior();
        }
        return posteriors;
    }

    /**
     * P(i at the step, j at the next | all observations), indexed {@code [step][i][j]}. {@link TransitionCounts} gives
     * their sum over the steps without storing them.
     */
    public static double[][][] pairwise(Chain chain, Evidence evidence) {
        int states = chain.states();
        double[][][] pairs = new double[Math.max(0, evidence.steps() - 1)][states][states];
        smooth(chain, evidence, new PosteriorVisitor() {
            @Override
            public void transition(int step, double[] filtered, double[] onward) {
                for (int from = 0; from < states; from++) {
                    for (int to = 0; to < states; to++) {
                        pairs[step][from][to] +=
                                filtered[from] * chain.transitions().probability(step, from, to) * onward[to];
                    }
                }
            }
        });
        return pairs;
    }

    /** Independent draws from P(path | observations), indexed {@code [draw][step]}. */
    public static int[][] samplePaths(Chain chain, Evidence evidence, int draws, RandomGenerator random) {
        return samplePaths(chain, evidence, draws, random, Checkpoints.KEPT_VALUES);
    }

    static double smooth(Chain chain, Evidence evidence, PosteriorVisitor visitor, int keptValues) {
        ScaledForward scaled = new ScaledForward(chain, evidence);
        Checkpoints pass = new Checkpoints(scaled, evidence.steps(), keptValues);
        if (scaled.isExact()) {
            pass.unwind(new ScaledBackward(chain.transitions(), evidence.steps(), visitor));
        } else {
            LogForwardBackward exact = new LogForwardBackward(chain, evidence);
            pass = new Checkpoints(exact, evidence.steps(), keptValues);
            pass.unwind(exact.backward(visitor));
        }
        return pass.total();
    }

    static int[][] samplePaths(Chain chain, Evidence evidence, int draws, RandomGenerator random, int keptValues) {
        int[][] paths = new int[draws][evidence.steps()];
        ScaledForward scaled = new ScaledForward(chain, evidence);
        Checkpoints pass = new Checkpoints(scaled, evidence.steps(), keptValues);
        boolean logarithmic = !scaled.isExact();
        if (logarithmic) {
            pass = new Checkpoints(new LogForwardBackward(chain, evidence), evidence.steps(), keptValues);
        }
        pass.unwind(new BackwardSampler(chain.transitions(), paths, logarithmic, random));
        return paths;
    }
}
