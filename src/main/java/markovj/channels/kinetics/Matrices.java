package markovj.channels.kinetics;

import java.util.Arrays;
import markovj.dsp.Vectors;
import markovj.hmm.continuous.MatrixExponential;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Linear algebra for small matrices. What has no answer is {@link Unsolvable}. */
final class Matrices {
    private Matrices() {}

    static RealMatrix exp(RealMatrix matrix, double time) {
        return MatrixUtils.createRealMatrix(MatrixExponential.of(matrix.getData(), time));
    }

    static RealMatrix inverse(RealMatrix matrix) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        Unsolvable.unless(solver.isNonSingular());
        return solver.getInverse();
    }

    /** The sum of each row. */
    static double[] rowSums(RealMatrix matrix) {
        return Arrays.stream(matrix.getData()).mapToDouble(Vectors::sum).toArray();
    }

    /** Eigenvalues, by their real parts, and eigenvectors. */
    static final class Eigen {
        final double[] values;
        private final EigenDecomposition decomposition;

        Eigen(RealMatrix matrix) {
            // The library's thresholds are absolute, and suit a matrix of norm 1.
            double norm = matrix.getNorm() + Double.MIN_NORMAL;
            Unsolvable.unless(Double.isFinite(norm));
            try {
                decomposition = new EigenDecomposition(matrix.scalarMultiply(1 / norm));
            } catch (MaxCountExceededException | MathArithmeticException failure) {
                throw new Unsolvable();
            }
            values = Arrays.stream(decomposition.getRealEigenvalues())
                    .map(value -> value * norm)
                    .toArray();
        }

        /** The eigenvalue that has so many above it. */
        double ranked(int rank) {
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            return sorted[sorted.length - 1 - rank];
        }

        /** Its place among the values and the vectors. */
        int indexOf(int rank) {
            double value = ranked(rank);
            int index = 0;
            while (index + 1 < values.length && values[index] != value) {
                index++;
            }
            return index;
        }

        boolean isReal(int index) {
            return decomposition.getImagEigenvalue(index) == 0;
        }

        /** As columns. */
        RealMatrix vectors() {
            return decomposition.getV();
        }
    }
}
