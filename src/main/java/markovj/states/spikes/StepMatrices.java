package markovj.states.spikes;

import java.util.Arrays;
import markovj.dsp.Vectors;
import markovj.hmm.Transitions;

/**
 * Transitions with a matrix of their own for each step, which is stored row after row. In continuous time a row sums to
 * less than one, by the chance of a spike on the way, and the core's algorithms take that as more evidence.
 */
public abstract class StepMatrices implements Transitions {
    private final int states;

    protected StepMatrices(int states) {
        this.states = states;
    }

    /** An array that holds a step's matrix. */
    protected abstract double[] entries(int step);

    /** Where in that array the matrix begins. */
    protected abstract int first(int step);

    @Override
    public final int states() {
        return states;
    }

    @Override
    public final double probability(int step, int from, int to) {
        return entries(step)[first(step) + from * states + to];
    }

    @Override
    public final void forward(int step, double[] current, double[] next) {
        multiply(step, current, states, next, 1);
    }

    @Override
    public final void backward(int step, double[] next, double[] current) {
        multiply(step, next, 1, current, states);
    }

    @Override
    public final void maximize(int step, double[] logCurrent, double[] logNext) {
        double[] entries = entries(step);
        Arrays.setAll(logNext, to -> Vectors.max(scores(entries, first(step) + to, logCurrent)));
    }

    @Override
    public final int bestPredecessor(int step, double[] logCurrent, int to) {
        return Vectors.argMax(scores(entries(step), first(step) + to, logCurrent));
    }

    /** The score of the move from each state, down the column that begins at {@code top}. */
    private double[] scores(double[] entries, int top, double[] logCurrent) {
        double[] scores = new double[states];
        Arrays.setAll(scores, from -> logCurrent[from] + Math.log(entries[top + from * states]));
        return scores;
    }

    private void multiply(int step, double[] in, int inStride, double[] out, int outStride) {
        double[] entries = entries(step);
        for (int i = 0, at = first(step); i < out.length; i++, at += outStride) {
            double sum = 0;
            for (int j = 0; j < in.length; j++) {
                sum += in[j] * entries[at + j * inStride];
            }
            out[i] = sum;
        }
    }
}
