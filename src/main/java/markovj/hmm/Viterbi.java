package markovj.hmm;

import java.util.Arrays;

/** The most probable path. Only scores are kept on the way forward; predecessors are found on the way back. */
public final class Viterbi {
    private Viterbi() {}

    public static StatePath decode(Chain chain, Evidence evidence) {
        int steps = evidence.steps();
        if (steps == 0) {
            return new StatePath(new int[0], 0);
        }
        double[][] scores = new double[steps][chain.states()];
        double[] logLikelihoods = new double[chain.states()];
        scores[0] = Arrays.stream(chain.initial()).map(Math::log).toArray();
        for (int step = 0; step < steps; step++) {
            if (step > 0) {
                chain.transitions().maximize(step - 1, scores[step - 1], scores[step]);
            }
            evidence.logLikelihoods(step, logLikelihoods);
            for (int i = 0; i < logLikelihoods.length; i++) {
                scores[step][i] += logLikelihoods[i];
            }
        }
        int[] states = new int[steps];
        states[steps - 1] = Distributions.argMax(scores[steps - 1]);
        for (int step = steps - 2; step >= 0; step--) {
            states[step] = chain.transitions().bestPredecessor(step, scores[step], states[step + 1]);
        }
        return new StatePath(states, scores[steps - 1][states[steps - 1]]);
    }
}
