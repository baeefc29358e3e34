package markovj.states.glm;

import java.util.Arrays;
import java.util.List;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.states.glm.design.Design;
import markovj.states.glm.design.Stretch;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** What a fit maximises: the log-likelihood of some stretches, plus the logarithm of the Gaussian prior. */
record Objective(Design design, List<Stretch> stretches, Prior prior) {
    /** The step of the finite differences, in weights of which 1 is a large change. */
    private static final double NUDGE = 1e-5;

    /**
     * The objective at a model, with its gradient. By Fisher's identity that is also the gradient of EM's bound.
     *
     * @param curvatures minus the Hessian of that bound for each filter, row by row; empty if it was not asked for
     */
    record Point(Weights weights, double height, RealVector gradient, List<RealMatrix> curvatures) {}

    Objective with(Prior other) {
        return new Objective(design, stretches, other);
    }

    Point at(Weights weights, boolean withCurvatures) {
        int states = weights.states;
        RealVector pull = prior.pull(weights);
        double height = -pull.dotProduct(weights.vector()) / 2;
        RealVector gradient = pull.mapMultiply(-1);
        RealMatrix[] curvatures = new RealMatrix[withCurvatures ? states * states : 0];
        Arrays.setAll(
                curvatures,
                filter -> filter / states == filter % states
                        ? prior.onFiring(weights.basis)
                        : prior.onSwitching(weights.basis));
        for (Stretch stretch : stretches) {
            Pass pass = Pass.of(design, stretch, weights);
            height += pass.smooth();
            gradient = gradient.add(slope(pass, weights));
            for (int filter = 0; filter < curvatures.length; filter++) {
                double[][] gram = design.gram(stretch, pass.informations(filter / states, filter % states));
                curvatures[filter] = curvatures[filter].add(MatrixUtils.createRealMatrix(gram));
            }
        }
        return new Point(weights, height, gradient, List.of(curvatures));
    }

    /** The log-likelihood alone, without {@link Design#countingTerm}. */
    double logLikelihood(Weights weights) {
        return stretches.stream()
                .mapToDouble(stretch -> Pass.of(design, stretch, weights).logLikelihood())
                .sum();
    }

    /** An upper bound on the curvature in each of the first state's log-probabilities. */
    double initialCurvature() {
        return Prior.INITIAL_PRECISION + stretches.size() / 2.0;
    }

    /**
     * The inverse of the observed information. EM's own curvature treats the states as known and would give errors that
     * are too small, so with several states it comes from differences of the gradient.
     */
    RealMatrix covariance(Weights weights, Progress progress) {
        Point centre = at(weights, weights.states == 1);
        RealMatrix information = weights.states == 1 ? centre.curvatures().get(0) : differences(centre, progress);
        EigenDecomposition eigen =
                new EigenDecomposition(information.add(information.transpose()).scalarMultiply(0.5));
        double[] variances = Arrays.stream(eigen.getRealEigenvalues())
                .map(curvature -> 1 / Math.max(prior.least(), Math.abs(curvature)))
                .toArray();
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(variances))
                .multiply(eigen.getVT());
    }

    private RealMatrix differences(Point centre, Progress progress) {
        int size = centre.gradient().getDimension();
        double[][] rows = new double[size][];
        Progress.Stage stage = progress.begin("Finding the errors", size);
        Parallel.forEach(size, Pass.room(stretches, centre.weights().states), () -> stage, (counter, axis) -> {
            RealVector nudge = new ArrayRealVector(size);
            nudge.setEntry(axis, NUDGE);
            RealVector nudged = at(centre.weights().plus(nudge), false).gradient();
            rows[axis] = centre.gradient().subtract(nudged).mapDivide(NUDGE).toArray();
            counter.advance(1);
        });
        return MatrixUtils.createRealMatrix(rows);
    }

    private RealVector slope(Pass pass, Weights weights) {
        ArrayRealVector slope = new ArrayRealVector(weights.initialOffset() + weights.states);
        double[] initial = weights.initial();
        for (int from = 0; from < weights.states; from++) {
            for (int to = 0; to < weights.states; to++) {
                slope.setSubVector(weights.offset(from, to), design.project(pass.stretch, pass.surprises(from, to)));
            }
            slope.setEntry(weights.initialOffset() + from, pass.firstPosterior()[from] - initial[from]);
        }
        return slope;
    }
}
