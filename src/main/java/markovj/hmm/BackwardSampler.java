package markovj.hmm;

import java.util.random.RandomGenerator;
import markovj.dsp.Vectors;

/** Draws paths from the last step to the first: P(i | the next state j) is proportional to filtered(i) A(i, j). */
final class BackwardSampler implements Checkpoints.BlockVisitor {
    private final Transitions transitions;
    private final int[][] paths;
    private final boolean logarithmic;
    private final RandomGenerator random;
    private final double[] weights;

    /** Fills the paths from the rows of {@link ScaledForward} or, if logarithmic, of {@link LogForwardBackward}. */
    BackwardSampler(Transitions transitions, int[][] paths, boolean logarithmic, RandomGenerator random) {
        this.transitions = transitions;
        this.paths = paths;
        this.logarithmic = logarithmic;
        this.random = random;
        weights = new double[transitions.states()];
    }

    @Override
    public void visit(int first, int count, double[] rows) {
        for (int step = first + count - 1; step >= first; step--) {
            for (int[] path : paths) {
                weigh(step, path, rows, (step - first) * 2 * weights.length);
                path[step] = Vectors.draw(weights, random);
            }
        }
    }

    private void weigh(int step, int[] path, double[] rows, int row) {
        for (int from = 0; from < weights.length; from++) {
            double move = step + 1 < path.length ? transitions.probability(step, from, path[step + 1]) : 1;
            weights[from] = logarithmic ? rows[row + from] + Math.log(move) : rows[row + from] * move;
        }
        if (logarithmic) {
            double peak = Vectors.max(weights);
            for (int from = 0; from < weights.length; from++) {
                weights[from] = Exponential.of(weights[from] - peak);
            }
        }
    }
}
