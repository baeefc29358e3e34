package markovj.states.decoding;

import java.util.Arrays;
import java.util.List;
import markovj.dsp.Matrices;
import markovj.dsp.Vectors;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * How much each family's log-likelihood counts: the weights under which held-out training trials give their own labels
 * the highest probability. They also undo the overconfidence of models that take spikes as independent. Each has a
 * gamma prior of shape 2, which keeps it positive and finite, and the posterior concave for Newton's method.
 */
final class Weights {
    private static final int MAX_STEPS = 30;
    private static final int MAX_HALVINGS = 30;
    private static final double TOLERANCE_NATS = 1e-3;

    private final List<double[][]> scores;
    private final Labelling labels;
    private final int members;

    private Weights(List<double[][]> scores, Labelling labels) {
        this.scores = scores;
        this.labels = labels;
        members = scores.size();
    }

    /** Takes each member's log-likelihoods, indexed {@code [trial][label]}. */
    static double[] fit(List<double[][]> scores, Labelling labels) {
        return new Weights(scores, labels).climb();
    }

    /** One trial's weighted log-likelihood under each label. */
    static double[] combined(List<double[][]> scores, double[] weights, int trial) {
        double[] total = new double[scores.get(0)[trial].length];
        for (int member = 0; member < weights.length; member++) {
            Vectors.addScaled(total, weights[member], scores.get(member)[trial]);
        }
        return total;
    }

    /** The probability of each label, where all were equally probable before. */
    static double[] probabilities(double[] logLikelihoods) {
        double peak = Vectors.max(logLikelihoods);
        double[] shares = new double[logLikelihoods.length];
        Arrays.setAll(shares, label -> Math.exp(logLikelihoods[label] - peak));
        return Vectors.shares(shares);
    }

    private double[] climb() {
        double[] weights = new double[members];
        Arrays.fill(weights, 0.5 / members);
        double level = logPosterior(weights);
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] direction = newtonStep(weights);
            double before = level;
            for (int halving = 0; level == before && halving < MAX_HALVINGS; halving++) {
                double[] tried = weights.clone();
                Vectors.addScaled(tried, Math.scalb(1.0, -halving), direction);
                double reached = Arrays.stream(tried).allMatch(weight -> weight > 0) ? logPosterior(tried) : before;
                if (reached > before) {
                    weights = tried;
                    level = reached;
                }
            }
            if (level - before < TOLERANCE_NATS) {
                break;
            }
        }
        return weights;
    }

    /** The prior's mode is 1 / members: the plain mean of the log-likelihoods. */
    private double logPosterior(double[] weights) {
        double total = Arrays.stream(weights)
                .map(weight -> Math.log(weight) - members * weight)
                .sum();
        for (int trial = 0; trial < labels.trials(); trial++) {
            double[] combined = combined(scores, weights, trial);
            int best = Vectors.argMax(combined);
            total += combined[labels.label(trial)] - combined[best] + Math.log(probabilities(combined)[best]);
        }
        return total;
    }

    private double[] newtonStep(double[] weights) {
        double[] gradient =
                Arrays.stream(weights).map(weight -> 1 / weight - members).toArray();
        double[][] curvature = Matrices.of(members, members, (i, j) -> i == j ? 1 / (weights[i] * weights[i]) : 0);
        double[] mean = new double[members];
        double[] centred = new double[members];
        for (int trial = 0; trial < labels.trials(); trial++) {
            double[] chances = probabilities(combined(scores, weights, trial));
            for (int member = 0; member < members; member++) {
                double[] own = scores.get(member)[trial];
                mean[member] = Vectors.dot(chances, own);
                gradient[member] += own[labels.label(trial)] - mean[member];
            }
            for (int label = 0; label < chances.length; label++) {
                for (int member = 0; member < members; member++) {
                    centred[member] = scores.get(member)[trial][label] - mean[member];
                }
                for (int member = 0; member < members; member++) {
                    Vectors.addScaled(curvature[member], chances[label] * centred[member], centred);
                }
            }
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(curvature))
                .getSolver()
                .solve(new ArrayRealVector(gradient, false))
                .toArray();
    }
}
