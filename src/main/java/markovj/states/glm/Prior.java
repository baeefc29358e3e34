package markovj.states.glm;

import java.util.Arrays;
import markovj.states.glm.design.Basis;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A Gaussian prior on the weights, centred on zero, in which each has the precision {@code ridge}.
 *
 * <p>Switches are few and their times uncertain, so their filters would be ragged. The lags of those filters therefore
 * have a second prior, a Gaussian process.
 *
 * @param variance of a weight in that process
 * @param lengthLags the distance at which its correlation has fallen to exp(-1/2)
 */
record Prior(double ridge, double variance, double lengthLags) {
    /** One trial's first state must not be taken for certain. */
    static final double INITIAL_PRECISION = 0.5;

    /** A constant's precision, as a share of the ridge. It only keeps a state that is silent or unvisited finite. */
    private static final double CONSTANT_SHARE = 0.01;

    /** Even with no ridge, an input that is always zero must leave Newton's step defined. */
    private static final double LEAST_PRECISION = 1e-8;

    /** Raises a diagonal by this share, so that inputs that repeat one another can be solved for. */
    private static final double JITTER = 1e-10;

    /** This share of the variance is left to each lag alone, which keeps the process's covariance invertible. */
    private static final double ROUGH_SHARE = 1e-3;

    /** Where a search begins: smooth enough to have one broad maximum. */
    static Prior first(double ridge) {
        return new Prior(ridge, 0.25, 3);
    }

    /** The precision of a firing filter. */
    RealMatrix onFiring(Basis basis) {
        double[] diagonal = new double[basis.width()];
        Arrays.setAll(diagonal, column -> column == 0 ? least() : LEAST_PRECISION + ridge);
        return MatrixUtils.createRealDiagonalMatrix(diagonal);
    }

    /** The precision of a switching filter. */
    RealMatrix onSwitching(Basis basis) {
        RealMatrix precision = onFiring(basis);
        if (!basis.inputs().isEmpty()) {
            RealMatrix block = MatrixUtils.createRealIdentityMatrix(basis.lags())
                    .scalarMultiply(LEAST_PRECISION + ridge)
                    .add(processPrecision(basis.lags()));
            for (int input = 0; input < basis.inputs().size(); input++) {
                precision.setSubMatrix(block.getData(), basis.stimulusColumn(input, 0), basis.stimulusColumn(input, 0));
            }
        }
        return precision;
    }

    /** The lowest precision in any direction. */
    double least() {
        return LEAST_PRECISION + ridge * CONSTANT_SHARE;
    }

    /** Minus the gradient of the prior's logarithm. */
    RealVector pull(Weights weights) {
        RealVector pull = weights.vector().mapMultiply(INITIAL_PRECISION);
        RealMatrix firing = onFiring(weights.basis);
        RealMatrix switching = onSwitching(weights.basis);
        for (int from = 0; from < weights.states; from++) {
            for (int to = 0; to < weights.states; to++) {
                double[] part = (from == to ? firing : switching).operate(weights.filter(from, to));
                pull.setSubVector(weights.offset(from, to), MatrixUtils.createRealVector(part));
            }
        }
        return pull;
    }

    /** Factors a precision, or one with a curvature added. */
    static CholeskyDecomposition factor(RealMatrix precision) {
        RealMatrix raised = precision.add(precision.transpose()).scalarMultiply(0.5);
        for (int i = 0; i < raised.getRowDimension(); i++) {
            raised.multiplyEntry(i, i, 1 + JITTER);
        }
        return new CholeskyDecomposition(raised, JITTER, 0);
    }

    private RealMatrix processPrecision(int lags) {
        double[][] covariance = new double[lags][lags];
        for (int i = 0; i < lags; i++) {
            for (int j = 0; j < lags; j++) {
                covariance[i][j] =
                        variance * (i == j ? 1 + ROUGH_SHARE : Math.exp(-0.5 * Math.pow((i - j) / lengthLags, 2)));
            }
        }
        return factor(MatrixUtils.createRealMatrix(covariance)).getSolver().getInverse();
    }
}
