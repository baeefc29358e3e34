package markovj.channels.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.channels.kinetics.Matrices.Eigen;
import markovj.dsp.Vectors;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A matrix function of time as a sum of real exponentials: {@code columns} diag(exp(roots t)) {@code rows}. */
final class Modes {
    /** A mode that falls by more than this many e-folds in a dead time is gone before its form is needed. */
    private static final double FASTEST_FOLDS = 12;

    /** Beyond this, the eigenvectors are too nearly parallel to leave eight digits. */
    private static final double MAX_CONDITION = 1e7;

    /** The slowest first. */
    final double[] roots;

    final RealMatrix columns;
    final RealMatrix rows;

    private Modes(double[] roots, RealMatrix columns, RealMatrix rows) {
        this.roots = roots;
        this.columns = columns;
        this.rows = rows;
    }

    /** exp(Q t). */
    static Modes of(RealMatrix q) {
        Eigen eigen = new Eigen(q);
        int[] all = IntStream.range(0, eigen.values.length).toArray();
        Unsolvable.unless(IntStream.of(all).allMatch(eigen::isReal));
        int[] order = IntStream.of(all)
                .boxed()
                .sorted((first, second) -> Double.compare(eigen.values[second], eigen.values[first]))
                .mapToInt(Integer::intValue)
                .toArray();
        RealMatrix columns = eigen.vectors().getSubMatrix(all, order);
        RealMatrix rows = Matrices.inverse(columns);
        for (int mode : all) {
            Unsolvable.unless(columns.getColumnVector(mode).getNorm()
                            * rows.getRowVector(mode).getNorm()
                    < MAX_CONDITION);
        }
        return new Modes(IntStream.of(order).mapToDouble(i -> eigen.values[i]).toArray(), columns, rows);
    }

    /**
     * The form that R(u) takes after a few dead times (Hawkes, Jalali and Colquhoun, 1992). Its roots solve det(s I -
     * H(s)) = 0. Each eigenvalue of H falls as s rises, so each meets s once.
     */
    static Modes asymptotic(Excursions excursions, double deadTime) {
        Eigen atZero = new Eigen(excursions.h(0));
        int size = atZero.values.length;
        double margin = 1e-9 * Math.abs(atZero.ranked(size - 1)) + 1e-9;
        List<Double> roots = new ArrayList<>();
        List<double[]> columns = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        for (int rank = 0; rank < size; rank++) {
            int current = rank;
            UnivariateFunction excess = s -> new Eigen(excursions.h(s)).ranked(current) - s;
            double low = Math.max(1.05 * atZero.ranked(rank) - margin, -FASTEST_FOLDS / deadTime);
            if (excess.value(low) < 0) {
                Unsolvable.unless(rank > 0 && low == -FASTEST_FOLDS / deadTime);
                break;
            }
            double root = root(excess, low, margin);
            Unsolvable.unless(rank == 0 || roots.get(rank - 1) - root > 1e-8 * Math.abs(root));
            Eigen eigen = new Eigen(excursions.h(root));
            int index = eigen.indexOf(rank);
            Unsolvable.unless(eigen.isReal(index));
            double[] column = eigen.vectors().getColumn(index);
            double[] row = Matrices.inverse(eigen.vectors()).getRow(index);
            double slope = Vectors.dot(excursions.slope(root).preMultiply(row), column);
            roots.add(root);
            columns.add(column);
            rows.add(MatrixUtils.createRealVector(row).mapDivide(1 - slope).toArray());
        }
        return new Modes(
                roots.stream().mapToDouble(Double::doubleValue).toArray(),
                MatrixUtils.createRealMatrix(columns.toArray(double[][]::new)).transpose(),
                MatrixUtils.createRealMatrix(rows.toArray(double[][]::new)));
    }

    /** The margin above zero admits the root of a state that is never left. Most roots lie near the low end. */
    private static double root(UnivariateFunction excess, double low, double margin) {
        try {
            return new BrentSolver(1e-14, 1e-7 * margin, 0).solve(500, excess, low, margin, (low + margin) / 1.1);
        } catch (MathIllegalArgumentException | MathIllegalStateException notFound) {
            throw new Unsolvable();
        }
    }

    /** The same decay for a vector that is already in these modes, so that two stretches of it join exactly. */
    Modes continuing() {
        return new Modes(roots, columns.multiply(Matrices.inverse(rows.multiply(columns))), rows);
    }

    /** The integral from a time onwards. */
    RealMatrix tail(double time) {
        double[] weights = new double[roots.length];
        Arrays.setAll(weights, mode -> -Math.exp(roots[mode] * time) / roots[mode]);
        return columns.multiply(MatrixUtils.createRealDiagonalMatrix(weights)).multiply(rows);
    }
}
