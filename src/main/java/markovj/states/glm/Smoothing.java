package markovj.states.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;
import markovj.states.glm.design.Design;
import markovj.states.glm.design.Stretch;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Chooses the size and smoothness of the switching filters by the evidence, in Laplace's approximation. The information
 * on a filter is taken from how its gradient scatters among blocks of the recording, which needs one pass.
 */
final class Smoothing {
    /** Spikes this far apart say little of each other's state, so blocks of so many are nearly independent. */
    private static final double BLOCK_SPIKES = 40;

    /** A scatter matrix needs several blocks for each weight, even if they must then be shorter. */
    private static final double BLOCKS_PER_WEIGHT = 5;

    /** The variances tried run from a stimulus that has no effect to one that leaves all to the ridge. */
    private static final List<Double> VARIANCES = List.of(0.001, 0.01, 0.03, 0.1, 0.3, 1.0, 10.0);

    /** The lengths run from independent lags to a filter that is almost flat. */
    private static final List<Double> LENGTHS = List.of(0.3, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 8.0, 16.0);

    private Smoothing() {}

    /** One filter's log-likelihood near the fit, as linear . w - w' information w / 2. */
    private record Quadratic(RealMatrix information, RealVector linear) {
        double logEvidence(RealMatrix precision) {
            CholeskyDecomposition posterior = Prior.factor(information.add(precision));
            return linear.dotProduct(posterior.getSolver().solve(linear)) / 2
                    + logRootDeterminant(Prior.factor(precision))
                    - logRootDeterminant(posterior);
        }
    }

    static Prior choose(Objective objective, Weights weights) {
        List<Quadratic> filters = quadratics(objective, weights);
        List<Prior> priors = VARIANCES.stream()
                .flatMap(variance -> LENGTHS.stream()
                        .map(length -> new Prior(objective.prior().ridge(), variance, length)))
                .toList();
        double[] evidence = priors.stream()
                .map(prior -> prior.onSwitching(weights.basis))
                .mapToDouble(precision -> filters.stream()
                        .mapToDouble(filter -> filter.logEvidence(precision))
                        .sum())
                .toArray();
        return priors.get(Vectors.argMax(evidence));
    }

    private static List<Quadratic> quadratics(Objective objective, Weights weights) {
        Design design = objective.design();
        int width = design.basis().width();
        int states = weights.states;
        double blocks =
                Math.max(BLOCKS_PER_WEIGHT * width, (double) design.spikes(objective.stretches()) / BLOCK_SPIKES);
        int blockSteps = (int) Math.ceil(Stretch.steps(objective.stretches()) / blocks);
        List<List<double[]>> gradients = new ArrayList<>();
        IntStream.range(0, states * states).forEach(filter -> gradients.add(new ArrayList<>()));
        for (Stretch stretch : objective.stretches()) {
            Pass pass = Pass.of(design, stretch, weights);
            pass.smooth();
            for (int filter : weights.switchingFilters()) {
                double[] surprises = pass.surprises(filter / states, filter % states);
                for (int first = 0; first < surprises.length; first += blockSteps) {
                    int end = Math.min(surprises.length, first + blockSteps);
                    Stretch block = new Stretch(stretch.first() + first, stretch.first() + end);
                    gradients.get(filter).add(design.project(block, Arrays.copyOfRange(surprises, first, end)));
                }
            }
        }
        return IntStream.of(weights.switchingFilters())
                .mapToObj(filter -> quadratic(gradients.get(filter), weights.filter(filter / states, filter % states)))
                .toList();
    }

    private static Quadratic quadratic(List<double[]> gradients, double[] filter) {
        RealMatrix rows = MatrixUtils.createRealMatrix(gradients.toArray(double[][]::new));
        RealMatrix information = rows.transpose().multiply(rows);
        RealVector ones =
                MatrixUtils.createRealVector(new double[gradients.size()]).mapAdd(1);
        return new Quadratic(
                information, rows.preMultiply(ones).add(information.operate(MatrixUtils.createRealVector(filter))));
    }

    private static double logRootDeterminant(CholeskyDecomposition factors) {
        RealMatrix root = factors.getLT();
        return IntStream.range(0, root.getRowDimension())
                .mapToDouble(i -> Math.log(root.getEntry(i, i)))
                .sum();
    }
}
