package markovj.channels.noise;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Least squares with weights that are not negative, for so few columns that every subset can be tried. */
public final class NonNegative {
    /** Columns of unit length that are nearer than this to the span of the others add nothing. */
    private static final double DEPENDENT = 1e-9;

    private NonNegative() {}

    /** The weights of the columns whose sum is nearest to the target. */
    public static double[] solve(RealMatrix columns, RealVector target) {
        int count = columns.getColumnDimension();
        double[] lengths = new double[count];
        RealMatrix unit = columns.copy();
        for (int column = 0; column < count; column++) {
            lengths[column] = columns.getColumnVector(column).getNorm() + Double.MIN_NORMAL;
            unit.setColumnVector(column, columns.getColumnVector(column).mapDivide(lengths[column]));
        }
        int[] rows = IntStream.range(0, columns.getRowDimension()).toArray();
        double[] best = new double[count];
        double least = target.getNorm();
        for (int subset = 1; subset < 1 << count; subset++) {
            int bits = subset;
            int[] used = IntStream.range(0, count)
                    .filter(column -> ((bits >> column) & 1) == 1)
                    .toArray();
            RealMatrix part = unit.getSubMatrix(rows, used);
            DecompositionSolver solver = new QRDecomposition(part, DEPENDENT).getSolver();
            if (used.length <= rows.length && solver.isNonSingular()) {
                RealVector weights = solver.solve(target);
                double distance = part.operate(weights).getDistance(target);
                if (weights.getMinValue() >= 0 && distance < least) {
                    least = distance;
                    best = new double[count];
                    for (int i = 0; i < used.length; i++) {
                        best[used[i]] = weights.getEntry(i) / lengths[used[i]];
                    }
                }
            }
        }
        return best;
    }
}
