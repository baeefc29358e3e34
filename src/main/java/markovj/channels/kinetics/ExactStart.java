package markovj.channels.kinetics;

import java.util.Arrays;
import markovj.dsp.Vectors;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * R(u) for u up to two dead times T, exactly (Hawkes, Jalali and Colquhoun, 1990). R is the part in A of a matrix P
 * whose rows lose what has just spent a whole dead time in F:
 *
 * <pre>P'(u) = P(u) Q - R(u - T) Q_AF exp(Q_FF T)</pre>
 *
 * <p>That is solved by Taylor's series on short panels, which needs no eigenvalues to be real or distinct.
 */
final class ExactStart {
    /** With at most one jump expected in a panel, the next term is below 1e-9, and mostly far below. */
    private static final int TERMS = 16;

    /** A state that is left this many times in one dead time is far beyond what the record can resolve. */
    private static final int MAX_PANELS = 2000;

    private final int size;
    private final int panels;
    private final double width;

    /** By panel and power, then row by row. */
    private final double[][][] series;

    /** @param exits Q_AF exp(Q_FF T), with a column for every state */
    ExactStart(RealMatrix q, int[] inside, RealMatrix exits, double fastest, double deadTime, int deadTimes) {
        Unsolvable.unless(fastest * deadTime < MAX_PANELS);
        size = inside.length;
        panels = (int) (fastest * deadTime) + 1;
        width = deadTime / panels;
        series = new double[deadTimes * panels][TERMS][size * size];
        double[][] rates = q.getData();
        double[][] losses = exits.getData();
        for (int row = 0; row < size; row++) {
            double[] value = new double[rates.length];
            value[inside[row]] = 1;
            for (int panel = 0; panel < series.length; panel++) {
                double[] term = value.clone();
                for (int power = 0; power < TERMS; power++) {
                    for (int i = 0; i < size; i++) {
                        series[panel][power][row * size + i] = term[inside[i]];
                    }
                    double[] next = new double[term.length];
                    addProduct(term, 0, rates, width / (power + 1), next);
                    if (panel >= panels) {
                        addProduct(series[panel - panels][power], row * size, losses, -width / (power + 1), next);
                    }
                    Vectors.add(value, next);
                    term = next;
                }
            }
        }
    }

    /** The time up to which this holds. */
    double reach() {
        return series.length * width;
    }

    /** Sets {@code into} to {@code vector} R(u). */
    void apply(double[] vector, double u, double[] into, double[] scratch) {
        int panel = Math.min(series.length - 1, (int) (u / width));
        double x = u / width - panel;
        double[][] terms = series[panel];
        int cells = size * size;
        System.arraycopy(terms[TERMS - 1], 0, scratch, 0, cells);
        for (int power = TERMS - 2; power >= 0; power--) {
            double[] term = terms[power];
            for (int cell = 0; cell < cells; cell++) {
                scratch[cell] = scratch[cell] * x + term[cell];
            }
        }
        Arrays.fill(into, 0);
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                into[to] += vector[from] * scratch[from * size + to];
            }
        }
    }

    private static void addProduct(double[] vector, int offset, double[][] matrix, double factor, double[] sum) {
        for (int from = 0; from < matrix.length; from++) {
            Vectors.addScaled(sum, factor * vector[offset + from], matrix[from]);
        }
    }
}
