package markovj.hmm;

import java.util.Arrays;
import markovj.dsp.Vectors;

/** A full transition matrix that does not change with time. */
public final class DenseTransitions implements Transitions {
    /** From this many states, it pays to look for terms that can be left out of a product. */
    private static final int MANY_STATES = 9;

    private static final double ROUNDING = 0x1p-53;

    private final double[][] rows;
    private final double[][] columns;
    private final double[][] logRows;

    /** Entries below this share of a vector's largest change no entry of its product by as much as rounding does. */
    private final double negligible;

    /** Takes probabilities indexed {@code [from][to]}; each row sums to one. */
    public DenseTransitions(double[][] matrix) {
        int states = matrix.length;
        if (states == 0) {
            throw new IllegalArgumentException("A chain needs a state");
        }
        rows = new double[states][];
        logRows = new double[states][];
        columns = new double[states][states];
        for (int from = 0; from < states; from++) {
            rows[from] = Distributions.checked(matrix[from], states, "Row " + from);
            logRows[from] = Arrays.stream(rows[from]).map(Math::log).toArray();
            for (int to = 0; to < states; to++) {
                columns[to][from] = rows[from][to];
            }
        }
        negligible = Arrays.stream(rows).flatMapToDouble(Arrays::stream).min().orElseThrow() * ROUNDING / states;
    }

    /** One probability of staying, with the rest shared equally among the other states. */
    public static DenseTransitions staying(int states, double probability) {
        double[][] matrix = new double[states][states];
        for (int state = 0; state < states; state++) {
            Arrays.fill(matrix[state], (1 - probability) / (states - 1));
            matrix[state][state] = states == 1 ? 1 : probability;
        }
        return new DenseTransitions(matrix);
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
        multiply(current, rows, columns, next);
    }

    @Override
    public void backward(int step, double[] next, double[] current) {
        multiply(next, columns, rows, current);
    }

    @Override
    public void maximize(int step, double[] logCurrent, double[] logNext) {
        int leader = Vectors.argMax(logCurrent);
        double[] leading = logRows[leader];
        double least = Double.POSITIVE_INFINITY;
        for (int to = 0; to < logNext.length; to++) {
            double score = logCurrent[leader] + leading[to];
            logNext[to] = score;
            least = score < least ? score : least;
        }
        // No logarithm of a probability is positive, so a state that starts below every score cannot raise one.
        for (int from = 0; from < logCurrent.length; from++) {
            if (from != leader && logCurrent[from] > least) {
                raise(logCurrent[from], logRows[from], logNext);
            }
        }
    }

    @Override
    public int bestPredecessor(int step, double[] logCurrent, int to) {
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int from = 0; from < logCurrent.length; from++) {
            double score = logCurrent[from] + logRows[from][to];
            if (score > bestScore) {
                best = from;
                bestScore = score;
            }
        }
        return best;
    }

    private static void raise(double start, double[] logRow, double[] scores) {
        for (int to = 0; to < scores.length; to++) {
            double score = start + logRow[to];
            if (score > scores[to]) {
                scores[to] = score;
            }
        }
    }

    /** The product of a vector and a matrix, which is given both ways round. */
    private void multiply(double[] vector, double[][] rows, double[][] columns, double[] product) {
        if (vector.length == 2) {
            product[0] = vector[0] * rows[0][0] + vector[1] * rows[1][0];
            product[1] = vector[0] * rows[0][1] + vector[1] * rows[1][1];
        } else if (vector.length < MANY_STATES) {
            multiplyByColumns(vector, columns, product);
        } else {
            multiplyByRows(vector, negligible * Vectors.max(vector), rows, product);
        }
    }

    private static void multiplyByColumns(double[] vector, double[][] columns, double[] product) {
        int j = 0;
        for (; j + 4 <= product.length; j += 4) {
            fourColumns(vector, columns, j, product);
        }
        for (; j < product.length; j++) {
            double[] column = columns[j];
            double sum = 0;
            for (int i = 0; i < vector.length; i++) {
                sum += vector[i] * column[i];
            }
            product[j] = sum;
        }
    }

    private static void fourColumns(double[] vector, double[][] columns, int first, double[] product) {
        double[] a = columns[first];
        double[] b = columns[first + 1];
        double[] c = columns[first + 2];
        double[] d = columns[first + 3];
        double sumA = 0;
        double sumB = 0;
        double sumC = 0;
        double sumD = 0;
        for (int i = 0; i < vector.length; i++) {
            double weight = vector[i];
            sumA += weight * a[i];
            sumB += weight * b[i];
            sumC += weight * c[i];
            sumD += weight * d[i];
        }
        product[first] = sumA;
        product[first + 1] = sumB;
        product[first + 2] = sumC;
        product[first + 3] = sumD;
    }

    /** Adds up the rows whose weights are above the least, four to a pass. */
    private static void multiplyByRows(double[] vector, double least, double[][] rows, double[] product) {
        Arrays.fill(product, 0);
        int i = 0;
        while (i + 4 <= vector.length) {
            if (vector[i] > least) {
                fourRows(vector, rows, i, product);
                i += 4;
            } else {
                i++;
            }
        }
        for (; i < vector.length; i++) {
            double[] row = rows[i];
            double weight = vector[i];
            if (weight > least) {
                for (int j = 0; j < product.length; j++) {
                    product[j] += weight * row[j];
                }
            }
        }
    }

    private static void fourRows(double[] vector, double[][] rows, int first, double[] product) {
        double[] a = rows[first];
        double[] b = rows[first + 1];
        double[] c = rows[first + 2];
        double[] d = rows[first + 3];
        double weightA = vector[first];
        double weightB = vector[first + 1];
        double weightC = vector[first + 2];
        double weightD = vector[first + 3];
        for (int j = 0; j < product.length; j++) {
            product[j] += (weightA * a[j] + weightB * b[j]) + (weightC * c[j] + weightD * d[j]);
        }
    }
}
