package markovj.channels.kinetics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import markovj.data.Parallel;
import markovj.data.Progress;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Climbs a log-likelihood by BFGS, with central differences, in coordinates where 1 is a large change. */
final class Ascent {
    private static final int MAX_ITERATIONS = 300;
    private static final double SLOPE_STEP = 1e-4;
    private static final double CURVATURE_STEP = 3e-3;
    private static final double LONGEST_MOVE = 1.5;
    private static final int MAX_HALVINGS = 20;

    /** A gain of this is a move of a hundredth of a standard error. */
    private static final double TOLERANCE_NATS = 5e-5;

    /** A climb that gains less than this with a fresh curvature is over. */
    private static final double STALLED_NATS = 100 * TOLERANCE_NATS;

    /** A move must gain this share of what its slope promises (Armijo's rule). */
    private static final double LEAST_GAIN = 0.1;

    /** A direction with less curvature than this is flat, and gets a standard deviation of 10. */
    private static final double FLAT = 0.01;

    private final ToDoubleFunction<RealVector> height;
    private final Progress progress;

    /** Where a climb ended. */
    record Summit(RealVector point, double height, int iterations, boolean converged) {}

    /** The gradient, and a first guess at the inverse of minus the Hessian from its diagonal. */
    private record Slope(RealVector gradient, RealMatrix scaling) {}

    Ascent(ToDoubleFunction<RealVector> height, Progress progress) {
        this.height = height;
        this.progress = progress;
    }

    /** The climb ends when two steps running gain nothing, and again after the curvature has been measured afresh. */
    Summit from(RealVector start) {
        RealVector point = start;
        double value = height.applyAsDouble(point);
        Slope slope = slope(point, value);
        RealMatrix inverse = slope.scaling();
        double atLastStall = Double.NEGATIVE_INFINITY;
        int idle = 0;
        for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
            RealVector move = inverse.operate(slope.gradient());
            move = move.mapMultiply(Math.min(1, LONGEST_MOVE / move.getLInfNorm()));
            double reached = height.applyAsDouble(point.add(move));
            for (int halved = 0;
                    halved < MAX_HALVINGS && !(reached > value + LEAST_GAIN * move.dotProduct(slope.gradient()));
                    halved++) {
                move = move.mapMultiply(0.5);
                reached = height.applyAsDouble(point.add(move));
            }
            idle = reached > value + TOLERANCE_NATS ? 0 : idle + 1;
            if (reached > value) {
                point = point.add(move);
                value = reached;
                Slope next = slope(point, value);
                inverse = updated(inverse, move, slope.gradient().subtract(next.gradient()));
                slope = next;
            }
            if (idle == 2) {
                if (value < atLastStall + STALLED_NATS) {
                    return new Summit(point, value, iteration, true);
                }
                atLastStall = value;
                inverse = covariance(point);
                idle = 0;
            }
        }
        return new Summit(point, value, MAX_ITERATIONS, false);
    }

    /** The inverse of minus the Hessian. */
    RealMatrix covariance(RealVector point) {
        int size = point.getDimension();
        double centre = height.applyAsDouble(point);
        List<Double> bends = Parallel.map(size * size, cell -> {
            progress.checkCancelled();
            RealVector step = unit(size, cell / size, CURVATURE_STEP);
            step.setEntry(cell % size, CURVATURE_STEP);
            return cell % size > cell / size
                    ? 0
                    : 2 * centre - height.applyAsDouble(point.add(step)) - height.applyAsDouble(point.subtract(step));
        });
        RealMatrix information = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double both = bends.get(i * size + j);
                double bend = i == j ? both : (both - bends.get(i * size + i) - bends.get(j * size + j)) / 2;
                double entry = Double.isFinite(bend) ? bend / (CURVATURE_STEP * CURVATURE_STEP) : 0;
                information.setEntry(i, j, entry);
                information.setEntry(j, i, entry);
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(information);
        RealVector variances = new ArrayRealVector(eigen.getRealEigenvalues()).map(bend -> 1 / Math.max(FLAT, bend));
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(variances.toArray()))
                .multiply(eigen.getVT());
    }

    private Slope slope(RealVector point, double value) {
        int size = point.getDimension();
        List<Double> near = Parallel.map(2 * size, i -> {
            progress.checkCancelled();
            double found = height.applyAsDouble(point.add(unit(size, i / 2, i % 2 == 0 ? SLOPE_STEP : -SLOPE_STEP)));
            return Double.isFinite(found) ? found - value : 0;
        });
        RealVector gradient = new ArrayRealVector(size);
        RealMatrix scaling = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            gradient.setEntry(i, (near.get(2 * i) - near.get(2 * i + 1)) / (2 * SLOPE_STEP));
            double bend = Math.abs(near.get(2 * i) + near.get(2 * i + 1)) / (SLOPE_STEP * SLOPE_STEP);
            scaling.setEntry(i, i, 1 / Math.max(1, Math.max(bend, Math.abs(gradient.getEntry(i)))));
        }
        return new Slope(gradient, scaling);
    }

    /** The BFGS update, for a move over which the gradient fell by so much. */
    private static RealMatrix updated(RealMatrix inverse, RealVector move, RealVector fall) {
        double bend = move.dotProduct(fall);
        if (!(bend > 0)) {
            return inverse;
        }
        RealMatrix projection = MatrixUtils.createRealIdentityMatrix(move.getDimension())
                .subtract(move.outerProduct(fall).scalarMultiply(1 / bend));
        return projection
                .multiply(inverse)
                .multiply(projection.transpose())
                .add(move.outerProduct(move).scalarMultiply(1 / bend));
    }

    private static RealVector unit(int size, int axis, double length) {
        RealVector unit = new ArrayRealVector(size);
        unit.setEntry(axis, length);
        return unit;
    }
}
