package markovj.hmm;

import java.util.Arrays;
import markovj.dsp.Vectors;

/**
 * Forward-backward in logarithms: slow, but exact however far apart the states' probabilities drift. A row is the
 * logarithm of the filtered distribution followed by that of the predicted one.
 */
final class LogForwardBackward implements Checkpoints.Recursion {
    private final Chain chain;
    private final Evidence evidence;
    private final LogTransitions transitions;
    private final int states;

    LogForwardBackward(Chain chain, Evidence evidence) {
        this.chain = chain;
        this.evidence = evidence;
        transitions = new LogTransitions(chain.transitions());
        states = chain.states();
    }

    @Override
    public int carried() {
        return states;
    }

    @Override
    public int width() {
        return 2 * states;
    }

    @Override
    public double run(int first, int count, double[] logFiltered, double[] rows) {
        double[] logPredicted = chain.logInitial();
        double[] logLikelihoods = new double[states];
        double total = 0;
        for (int step = first; step < first + count && total > Double.NEGATIVE_INFINITY; step++) {
            if (step > 0) {
                transitions.forward(step - 1, logFiltered, logPredicted);
            }
            evidence.logLikelihoods(step, logLikelihoods);
            System.arraycopy(logPredicted, 0, logFiltered, 0, states);
            total += Distributions.condition(step, logFiltered, logLikelihoods);
            System.arraycopy(logFiltered, 0, rows, (step - first) * width(), states);
            System.arraycopy(logPredicted, 0, rows, (step - first) * width() + states, states);
        }
        return total;
    }

    /** The way back, which hands each posterior to the visitor. */
    Checkpoints.BlockVisitor backward(PosteriorVisitor visitor) {
        double[] logFiltered = new double[states];
        double[] logOnward = new double[states];
        double[] posterior = new double[states];
        return (first, count, rows) -> {
            for (int step = first + count - 1; step >= first; step--) {
                int row = (step - first) * width();
                System.arraycopy(rows, row, logFiltered, 0, states);
                if (step == evidence.steps() - 1) {
                    Arrays.setAll(posterior, i -> Math.exp(logFiltered[i]));
                } else {
                    transitions.backward(step, logFiltered, logOnward, posterior, visitor);
                    Vectors.scale(posterior, 1 / Vectors.sum(posterior));
                }
                visitor.state(step, posterior);
                for (int i = 0; i < states; i++) {
                    logOnward[i] = posterior[i] > 0
                            ? Math.log(posterior[i]) - rows[row + states + i]
                            : Double.NEGATIVE_INFINITY;
                }
            }
        };
    }
}
