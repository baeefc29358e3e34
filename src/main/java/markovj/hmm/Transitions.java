package markovj.hmm;

import java.util.function.IntFunction;

/**
 * The transition matrix A of a Markov chain as an operator, so that a structured one costs less than its square.
 * {@code step} is the step that is left: A(i, j) = P(state j at step + 1 | state i at step).
 *
 * <p>Implementations are immutable. Every array has one entry per state, and an input is never also the output.
 */
public interface Transitions {
    int states();

    /** A(from, to). */
    double probability(int step, int from, int to);

    /** Sets {@code next[j]} to the sum over i of {@code current[i]} A(i, j). */
    void forward(int step, double[] current, double[] next);

    /** Sets {@code current[i]} to the sum over j of A(i, j) {@code next[j]}. */
    void backward(int step, double[] next, double[] current);

    /** Sets {@code logNext[j]} to the largest over i of {@code logCurrent[i]} + log A(i, j). */
    void maximize(int step, double[] logCurrent, double[] logNext);

    /** The i at which {@link #maximize} finds its value for the state {@code to}. */
    int bestPredecessor(int step, double[] logCurrent, int to);

    /** A copy of the whole matrix, indexed {@code [from][to]}. */
    default double[][] matrix(int step) {
        double[][] matrix = new double[states()][states()];
        for (int from = 0; from < matrix.length; from++) {
            for (int to = 0; to < matrix.length; to++) {
                matrix[from][to] = probability(step, from, to);
            }
        }
        return matrix;
    }

    /**
     * Transitions that change with time. The function gives those for each step, in any order and more than once, so
     * it should look them up or make them cheaply.
     */
    static Transitions varying(IntFunction<? extends Transitions> atStep) {
        return new VaryingTransitions(atStep.apply(0).states(), atStep);
    }
}
