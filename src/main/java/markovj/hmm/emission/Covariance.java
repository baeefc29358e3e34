package markovj.hmm.emission;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A zero-mean Gaussian with a full covariance, factored once. Nothing here depends on the dimensions' units. */
final class Covariance {
    private static final double SYMMETRY_TOLERANCE = 1e-9;

    /** Eigenvalues are kept above this share of the largest, so that the matrix can be factored. */
    private static final double LEAST_CONDITION = 1e-13;

    private final double[][] matrix;
    private final double[][] lower;
    private final double[][] whitening;
    private final double logPeak;

    Covariance(double[][] covariance) {
        int size = covariance.length;
        matrix = Parameters.checked(covariance, size, size, "The covariances", value -> true);
        RealMatrix factor;
        try {
            factor = new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix), SYMMETRY_TOLERANCE, 0).getL();
        } catch (MathIllegalArgumentException failure) {
            throw new IllegalArgumentException("A covariance is not symmetric and positive definite", failure);
        }
        lower = factor.getData();
        whitening = new double[size][size];
        for (int row = 0; row < size; row++) {
            whitening[row][row] = 1 / lower[row][row];
            for (int k = 0; k < row; k++) {
                for (int column = 0; column <= k; column++) {
                    whitening[row][column] -= lower[row][k] * whitening[k][column] / lower[row][row];
                }
            }
        }
        logPeak = IntStream.range(0, size)
                .mapToDouble(i -> -Math.log(lower[i][i]) - Parameters.LOG_TWO_PI / 2)
                .sum();
    }

    static Covariance[] of(double[][][] matrices, int states, int dimensions) {
        if (matrices.length != states || Arrays.stream(matrices).anyMatch(matrix -> matrix.length != dimensions)) {
            throw new IllegalArgumentException(states + " covariances of " + dimensions + " dimensions are needed");
        }
        return Arrays.stream(matrices).map(Covariance::new).toArray(Covariance[]::new);
    }

    /** The variances of one state of independent emissions, as a matrix. */
    static double[][] diagonal(Gaussian independent) {
        double[][] matrix = new double[independent.dimensions()][independent.dimensions()];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = independent.variance(0, i);
        }
        return matrix;
    }

    static double[] defaultFloors(Covariance[] all) {
        return IntStream.range(0, all[0].matrix.length)
                .mapToDouble(i -> Arrays.stream(all)
                        .mapToDouble(one -> one.get(i, i) * Parameters.VARIANCE_FLOOR)
                        .min()
                        .orElseThrow())
                .toArray();
    }

    /**
     * The M-step from each state's weight and its scatter about the new mean. A state with no weight keeps its
     * covariance.
     */
    static Covariance[] estimate(
            Covariance[] current, double[] weights, double[][][] scatters, double[] floors, Spread spread) {
        Covariance[] estimated = current.clone();
        RealMatrix allScatter = MatrixUtils.createRealMatrix(floors.length, floors.length);
        double allWeight = 0;
        for (int state = 0; state < current.length; state++) {
            if (weights[state] > 0 && spread == Spread.FREE) {
                estimated[state] = floored(scatters[state], weights[state], floors);
            } else if (weights[state] > 0) {
                allScatter = allScatter.add(MatrixUtils.createRealMatrix(scatters[state]));
                allWeight += weights[state];
            }
        }
        if (spread == Spread.TIED && allWeight > 0) {
            Arrays.fill(estimated, floored(allScatter.getData(), allWeight, floors));
        }
        return estimated;
    }

    double get(int row, int column) {
        return matrix[row][column];
    }

    double logDensity(double[] offsets) {
        double square = 0;
        for (int row = 0; row < whitening.length; row++) {
            double white = 0;
            for (int column = 0; column <= row; column++) {
                white += whitening[row][column] * offsets[column];
            }
            square += white * white;
        }
        return logPeak - 0.5 * (square < Parameters.LARGEST_SQUARE ? square : Parameters.LARGEST_SQUARE);
    }

    /** The covariance of some of the dimensions. */
    Covariance marginal(int[] dimensions) {
        return new Covariance(MatrixUtils.createRealMatrix(matrix)
                .getSubMatrix(dimensions, dimensions)
                .getData());
    }

    /** The inverse of the covariance, times a vector. */
    double[] solve(double[] vector) {
        RealMatrix factor = MatrixUtils.createRealMatrix(whitening);
        return factor.preMultiply(factor.operate(vector));
    }

    void addNoise(double[] values, RandomGenerator random) {
        for (int column = 0; column < values.length; column++) {
            double white = random.nextGaussian();
            for (int row = column; row < values.length; row++) {
                values[row] += lower[row][column] * white;
            }
        }
    }

    /** The likeliest covariance that is at least the floors' diagonal in every direction; reads the lower triangle. */
    private static Covariance floored(double[][] scatter, double weight, double[] floors) {
        int size = floors.length;
        double[] scales = Arrays.stream(floors).map(Math::sqrt).toArray();
        double[][] scaled = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                scaled[row][column] = scatter[row][column] / weight / scales[row] / scales[column];
                scaled[column][row] = scaled[row][column];
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(scaled));
        double[] eigenvalues = eigen.getRealEigenvalues();
        double least =
                Math.max(1, LEAST_CONDITION * Arrays.stream(eigenvalues).max().orElseThrow());
        double[][] vectors = eigen.getVT().getData();
        double[][] covariance = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double sum = scaled[row][column];
                for (int k = 0; k < size; k++) {
                    sum += Math.max(0, least - eigenvalues[k]) * vectors[k][row] * vectors[k][column];
                }
                covariance[row][column] = sum * scales[row] * scales[column];
                covariance[column][row] = covariance[row][column];
            }
        }
        return new Covariance(covariance);
    }
}
