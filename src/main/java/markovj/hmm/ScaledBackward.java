package markovj.hmm;

import java.util.Arrays;

/**
 * The way back through the rows of {@link ScaledForward}. It corrects each filtered distribution by the ratio of the
 * next step's posterior to its prediction, so it needs no likelihoods and cannot overflow.
 */
final class ScaledBackward implements Checkpoints.BlockVisitor {
    /** Adding and subtracting this drops posteriors below 1e-100, whose products would be subnormal and slow. */
    private static final double DROP = 1e-84;

    private final Transitions transitions;
    private final PosteriorVisitor visitor;
    private final int lastStep;
    private final double[] filtered;
    private final double[] posterior;
    private final double[] onward;

    ScaledBackward(Transitions transitions, int steps, PosteriorVisitor visitor) {
        this.transitions = transitions;
        this.visitor = visitor;
        lastStep = steps - 1;
        filtered = new double[transitions.states()];
        posterior = new double[filtered.length];
        onward = new double[filtered.length];
    }

    @Override
    public void visit(int first, int count, double[] rows) {
        int states = filtered.length;
        for (int step = first + count - 1; step >= first; step--) {
            int row = (step - first) * 2 * states;
            if (step == lastStep) {
                Arrays.fill(posterior, 1);
            } else {
                for (int i = 0; i < states; i++) {
                    filtered[i] = rows[row + i];
                }
                visitor.transition(step, filtered, onward);
                transitions.backward(step, onward, posterior);
            }
            correct(rows, row);
            visitor.state(step, posterior);
        }
    }

    private void correct(double[] rows, int row) {
        int states = posterior.length;
        for (int i = 0; i < states; i++) {
            double probability = (posterior[i] * rows[row + i] + DROP) - DROP;
            posterior[i] = probability;
            onward[i] = probability * (1 / (rows[row + states + i] + Double.MIN_NORMAL));
        }
    }
}
