package markovj.hmm;

import java.util.Arrays;
import markovj.dsp.Vectors;

/**
 * A random walk on a grid, whose state is {@code row * columns + column}. A move of (r, c) cells has a probability
 * proportional to decay^(|r| + |c|), among the moves that stay on the grid. Any cell can follow any other, yet a step
 * costs time linear in the grid, because the kernel is one recursive filter along each axis.
 */
public final class GridWalk implements Transitions {
    private final int rows;
    private final int columns;
    private final double decay;
    private final double logDecay;
    /** For each cell, one over the sum of the kernel around it; which is also the probability of staying. */
    private final double[] staying;

    private final double[] logStaying;

    /** Takes a decay above 0 (hardly moves) and at most 1 (forgets where it was). */
    public GridWalk(int rows, int columns, double decay) {
        if (rows < 1 || columns < 1 || !(decay > 0 && decay <= 1)) {
            throw new IllegalArgumentException("No walk on " + rows + " x " + columns + " cells has decay " + decay);
        }
        this.rows = rows;
        this.columns = columns;
        this.decay = decay;
        logDecay = Math.log(decay);
        staying = new double[Math.multiplyExact(rows, columns)];
        Arrays.fill(staying, 1);
        convolve(staying);
        for (int state = 0; state < staying.length; state++) {
            staying[state] = 1 / staying[state];
        }
        logStaying = Arrays.stream(staying).map(Math::log).toArray();
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double decay() {
        return decay;
    }

    @Override
    public int states() {
        return staying.length;
    }

    @Override
    public double probability(int step, int from, int to) {
        return staying[from] * Math.pow(decay, distance(from, to));
    }

    @Override
    public void forward(int step, double[] current, double[] next) {
        for (int state = 0; state < next.length; state++) {
            next[state] = current[state] * staying[state];
        }
        convolve(next);
    }

    @Override
    public void backward(int step, double[] next, double[] current) {
        System.arraycopy(next, 0, current, 0, current.length);
        convolve(current);
        for (int state = 0; state < current.length; state++) {
            current[state] *= staying[state];
        }
    }

    @Override
    public void maximize(int step, double[] logCurrent, double[] logNext) {
        for (int state = 0; state < logNext.length; state++) {
            logNext[state] = logCurrent[state] + logStaying[state];
        }
        for (int row = 0; row < rows; row++) {
            maximizeAlong(logNext, row * columns, 1, columns);
        }
        for (int column = 0; column < columns; column++) {
            maximizeAlong(logNext, column, columns, rows);
        }
    }

    @Override
    public int bestPredecessor(int step, double[] logCurrent, int to) {
        double[] scores = new double[logCurrent.length];
        for (int from = 0; from < scores.length; from++) {
            scores[from] = logCurrent[from] + logStaying[from] + logDecay * distance(from, to);
        }
        return Vectors.argMax(scores);
    }

    /**
     * Does {@link #backward}, and the same sum with each move weighted by its length. That is the derivative of the
     * convolution with respect to log decay, which is carried through each pass beside the values.
     */
    void backwardWithDistance(double[] next, double[] current, double[] travelled) {
        System.arraycopy(next, 0, current, 0, current.length);
        Arrays.fill(travelled, 0);
        for (int row = 0; row < rows; row++) {
            differentiateAlong(current, travelled, row * columns, 1, columns);
        }
        for (int column = 0; column < columns; column++) {
            differentiateAlong(current, travelled, column, columns, rows);
        }
        for (int state = 0; state < current.length; state++) {
            current[state] *= staying[state];
            travelled[state] *= staying[state];
        }
    }

    private void differentiateAlong(double[] values, double[] slopes, int first, int stride, int length) {
        int last = first + (length - 1) * stride;
        double square = decay * decay;
        for (int i = first + stride; i <= last; i += stride) {
            slopes[i] += decay * (slopes[i - stride] + values[i - stride]);
            values[i] += decay * values[i - stride];
        }
        for (int i = last - stride; i >= first; i -= stride) {
            slopes[i] = (1 - square) * slopes[i]
                    - 2 * square * values[i]
                    + decay * (slopes[i + stride] + values[i + stride]);
            values[i] = (1 - square) * values[i] + decay * values[i + stride];
        }
    }

    private int distance(int from, int to) {
        return Math.abs(from / columns - to / columns) + Math.abs(from % columns - to % columns);
    }

    /**
     * Convolves in place with the kernel. Along one axis, a causal pass gives f(i), the sum of decay^(i - j) x(j) over
     * j up to i, and the two-sided sum is y(i) = (1 - decay^2) f(i) + decay y(i + 1), with y = f at the last cell.
     */
    private void convolve(double[] values) {
        double rest = 1 - decay * decay;
        for (int i = columns; i < values.length; i++) {
            values[i] += decay * values[i - columns];
        }
        for (int i = values.length - columns - 1; i >= 0; i--) {
            values[i] = rest * values[i] + decay * values[i + columns];
        }
        for (int first = 0; first < values.length; first += columns) {
            double carried = values[first];
            for (int i = first + 1; i < first + columns; i++) {
                carried = values[i] + decay * carried;
                values[i] = carried;
            }
            for (int i = first + columns - 2; i >= first; i--) {
                carried = rest * values[i] + decay * carried;
                values[i] = carried;
            }
        }
    }

    /** The distance transform of one row or column: the best value less the cost of reaching it. */
    private void maximizeAlong(double[] values, int first, int stride, int length) {
        int last = first + (length - 1) * stride;
        for (int i = first + stride; i <= last; i += stride) {
            values[i] = Math.max(values[i], values[i - stride] + logDecay);
        }
        for (int i = last - stride; i >= first; i -= stride) {
            values[i] = Math.max(values[i], values[i + stride] + logDecay);
        }
    }
}
