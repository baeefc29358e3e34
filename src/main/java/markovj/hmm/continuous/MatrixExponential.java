package markovj.hmm.continuous;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * exp(A t) for a generator, a block of one, or any matrix that is negative only on its diagonal. The diagonal is lifted
 * until every term of Taylor's series is positive, so nothing cancels and small probabilities keep their precision.
 */
public final class MatrixExponential {
    /** At a norm of 1/2 the next term is below 1e-18. */
    private static final int TERMS = 15;

    private MatrixExponential() {}

    /** Takes a square matrix and a time that is not negative, both finite. */
    public static double[][] of(double[][] matrix, double time) {
        RealMatrix scaled = MatrixUtils.createRealMatrix(matrix).scalarMultiply(time);
        if (!(time >= 0 && Double.isFinite(scaled.getFrobeniusNorm()))) {
            throw new IllegalArgumentException("The matrix and the time must be finite, and the time not negative");
        }
        double lift = 0;
        for (int i = 0; i < matrix.length; i++) {
            lift = Math.max(lift, -scaled.getEntry(i, i));
        }
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.length);
        RealMatrix lifted = scaled.add(identity.scalarMultiply(lift));
        int squarings =
                Math.max(0, Math.getExponent(Math.max(lift, lifted.transpose().getNorm())) + 2);
        double share = Math.scalb(1.0, -squarings);
        RealMatrix sum = identity;
        for (int term = TERMS; term > 0; term--) {
            sum = identity.add(lifted.multiply(sum).scalarMultiply(share / term));
        }
        sum = sum.scalarMultiply(Math.exp(-lift * share));
        for (int i = 0; i < squarings; i++) {
            sum = sum.multiply(sum);
        }
        return sum.getData();
    }
}
