package markovj.hmm;

import java.util.List;
import markovj.dsp.Vectors;

/** The most probable paths. Apart from the paths, memory grows with the square root of the sequence's length. */
public final class Viterbi {
    private Viterbi() {}

    /**
     * The most probable path. Ties go to the lower state.
     *
     * @throws IllegalArgumentException if no path can produce the observations
     */
    public static StatePath decode(Chain chain, Evidence evidence) {
        return decode(chain, evidence, Checkpoints.KEPT_VALUES);
    }

    /**
     * The {@code count} most probable paths, best first; fewer if there are no more. A step costs the square of the
     * states times the count, whatever the structure of the transitions.
     */
    public static List<StatePath> best(Chain chain, Evidence evidence, int count) {
        return BestPaths.find(chain, evidence, count, Checkpoints.KEPT_VALUES);
    }

    static StatePath decode(Chain chain, Evidence evidence, int keptValues) {
        Checkpoints pass = new Checkpoints(new Scores(chain, evidence), evidence.steps(), keptValues);
        Transitions transitions = chain.transitions();
        StatePath path = new StatePath(evidence.steps(), chain.states(), pass.total());
        double[] scores = new double[chain.states()];
        pass.unwind((first, count, rows) -> {
            for (int step = first + count - 1; step >= first; step--) {
                System.arraycopy(rows, (step - first) * scores.length, scores, 0, scores.length);
                int state = step == path.steps() - 1
                        ? Vectors.argMax(scores)
                        : transitions.bestPredecessor(step, scores, path.state(step + 1));
                path.set(step, state);
            }
        });
        return path;
    }

    /**
     * The score of the best path into each state, less the best of all so that precision does not wear away. Only
     * scores are kept: predecessors are found on the way back, for one state a step.
     */
    private record Scores(Chain chain, Evidence evidence) implements Checkpoints.Recursion {
        @Override
        public int carried() {
            return chain.states();
        }

        @Override
        public int width() {
            return chain.states();
        }

        @Override
        public double run(int first, int count, double[] scores, double[] rows) {
            double[] next = chain.logInitial();
            double[] logLikelihoods = new double[scores.length];
            double total = 0;
            for (int step = first; step < first + count; step++) {
                if (step > 0) {
                    chain.transitions().maximize(step - 1, scores, next);
                }
                evidence.logLikelihoods(step, logLikelihoods);
                double peak = Distributions.checkedPeak(step, logLikelihoods);
                double top = Double.NEGATIVE_INFINITY;
                for (int i = 0; i < next.length; i++) {
                    next[i] += logLikelihoods[i] - peak;
                    top = next[i] > top ? next[i] : top;
                }
                if (top == Double.NEGATIVE_INFINITY) {
                    return top;
                }
                for (int i = 0, row = (step - first) * next.length; i < next.length; i++) {
                    scores[i] = next[i] - top;
                    rows[row + i] = scores[i];
                }
                total += peak + top;
            }
            return total;
        }
    }
}
