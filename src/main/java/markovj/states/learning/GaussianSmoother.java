package markovj.states.learning;

import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.dsp.Scalars;
import markovj.states.LearningModel;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * The approximation of Smith et al. (2004): a filter that keeps a Gaussian at each posterior's mode, a smoother, and EM
 * for the variance. As in their program, the walk is at chance one step before trial 0, which has no answer. The
 * approximation has no likelihood for the core's EM to watch, so its own loop ends when the variance stands still.
 */
public final class GaussianSmoother {
    private static final double FIRST_VARIANCE = 0.25;
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_ITERATIONS = 100_000;
    private static final int MAX_NEWTON_STEPS = 100;

    private final double[] answers;
    private final double offset;
    private final double[] means;
    private final double[] variances;

    private GaussianSmoother(double[] answers, double chance) {
        this.answers = answers;
        offset = Scalars.logit(chance);
        means = new double[answers.length];
        variances = new double[answers.length];
    }

    /** Estimates the variance unless one is given. */
    public static Walk fit(LearningModel model, double[] answers, Progress progress) {
        GaussianSmoother smoother = new GaussianSmoother(answers, model.chance());
        double variance = model.variance().orElse(FIRST_VARIANCE);
        boolean converged = model.variance().isPresent();
        Progress.Stage stage = progress.begin("Finding the curve", MAX_ITERATIONS);
        for (int iteration = 0; iteration < MAX_ITERATIONS && !converged; iteration++) {
            double next =
                    Scalars.clamp(smoother.smooth(variance), Walk.leastVariance(answers.length), Walk.MOST_VARIANCE);
            converged = Math.abs(next - variance) < TOLERANCE;
            variance = next;
            stage.advance(1);
        }
        smoother.smooth(variance);
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        double deviations = normal.inverseCumulativeProbability(model.confidence());
        return new Walk(
                IntStream.range(0, answers.length)
                        .mapToObj(trial -> {
                            double mean = smoother.means[trial];
                            double error = Math.sqrt(smoother.variances[trial]);
                            return new Walk.Belief(
                                    mean - deviations * error,
                                    mean,
                                    mean + deviations * error,
                                    normal.cumulativeProbability(mean / error));
                        })
                        .toList(),
                variance,
                converged);
    }

    /** Finds every trial's posterior, and returns the mean square of a step under them. */
    private double smooth(double variance) {
        for (int k = 0; k < answers.length; k++) {
            filter(k, k == 0 ? 0 : means[k - 1], (k == 0 ? variance : variances[k - 1]) + variance);
        }
        double squares = 0;
        for (int k = answers.length - 2; k >= 0; k--) {
            double predicted = variances[k] + variance;
            double gain = variances[k] / predicted;
            means[k] += gain * (means[k + 1] - means[k]);
            variances[k] += gain * gain * (variances[k + 1] - predicted);
            squares += Math.pow(means[k + 1] - means[k], 2) + variances[k] + (1 - 2 * gain) * variances[k + 1];
        }
        return (squares + means[0] * means[0] + variances[0]) / (answers.length + 1);
    }

    /** Newton's method, on the equation of the mode; a step of at most 1 keeps it from leaping to and fro. */
    private void filter(int trial, double mean, double variance) {
        double mode = mean;
        double information = 0;
        double step = Double.isNaN(answers[trial]) ? 0 : 1;
        for (int i = 0; i < MAX_NEWTON_STEPS && Math.abs(step) > TOLERANCE; i++) {
            double correct = Scalars.logistic(offset + mode);
            information = correct * (1 - correct);
            step = (mean - mode + variance * (answers[trial] - correct)) / (1 + variance * information);
            mode += Scalars.clamp(step, -1, 1);
        }
        means[trial] = mode;
        variances[trial] = 1 / (1 / variance + information);
    }
}
