package markovj.hmm;

import java.util.Arrays;

/** A full transition matrix that does not change with time. */
public final class DenseTransitions implements Transitions {
    private final double[][] rows;
    private final double[][] logRows;

    /** Takes probabilities indexed {@code [from][to]}; each row sums to one. */
    public DenseTransitions(double[][] matrix) {
        rows = new double[matrix.length][];
        logRows = new double[matrix.length][];
        for (int from = 0; from < matrix.length; from++) {
            rows[from] = Distributions.checked(matrix[from], matrix.length, "Row " + from);
            logRows[from] = Arrays.stream(rows[from]).map(Math::log).toArray();
        }
    }

    @Override
    public int states() {
        return rows.length;
    }

    @Override
    public double probability(int step, int from, int to) {
        return rows[from][to];
    }

    @Override
    public void forward(int step, double[] current, double[] next) {
        Arrays.fill(next, 0);
        for (int from = 0; from < rows.length; from++) {
            for (int to = 0; to < next.length; to++) {
                next[to] += current[from] * rows[from][to];
            }
        }
    }

    @Override
    public void backward(int step, double[] next, double[] current) {
        for (int from = 0; from < rows.length; from++) {
            double sum = 0;
            for (int to = 0; to < next.length; to++) {
                sum += rows[from][to] * next[to];
            }
            current[from] = sum;
        }
    }

    @Override
    public void maximize(int step, double[] logCurrent, double[] logNext) {
        for (int to = 0; to < logNext.length; to++) {
            int from = bestPredecessor(step, logCurrent, to);
            logNext[to] = logCurrent[from] + logRows[from][to];
        }
    }

    @Override
    public int bestPredecessor(int step, double[] logCurrent, int to) {
        int best = 0;
        for (int from = 1; from < rows.length; from++) {
            if (logCurrent[from] + logRows[from][to] > logCurrent[best] + logRows[best][to]) {
                best = from;
            }
        }
        return best;
    }
}
