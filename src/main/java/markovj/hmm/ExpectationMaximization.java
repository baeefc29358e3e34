package markovj.hmm;

import markovj.data.Progress;

/**
 * The EM loop, for any model.
 *
 * @param maxIterations the most updates to make
 * @param toleranceNats the fit has converged when an update gains less than this; a difference of log-likelihoods does
 *     not depend on the data's units
 */
public record ExpectationMaximization(int maxIterations, double toleranceNats) {
    /** Rounding may lower a log-likelihood by this share of its size. */
    private static final double ROUNDING = 1e-11;

    public ExpectationMaximization {
        if (maxIterations < 0 || !(toleranceNats >= 0)) {
            throw new IllegalArgumentException("The iteration limit and the tolerance must not be negative");
        }
    }

    /** One E-step and M-step. */
    public interface Step<M> {
        Update<M> from(M model);
    }

    /** The log-likelihood of the model that a step was given, and the model that it proposes. */
    public record Update<M>(double logLikelihood, M improved) {}

    /** Why the loop stopped. */
    public enum Outcome {
        CONVERGED,
        ITERATION_LIMIT,
        /** An update made the fit worse or not a number, and was discarded. */
        LIKELIHOOD_FELL
    }

    /** A model with its own log-likelihood, and the number of updates that led to it. */
    public record Fit<M>(M model, double logLikelihood, int iterations, Outcome outcome) {}

    public <M> Fit<M> run(M start, Step<M> step, Progress progress) {
        M model = start;
        Update<M> update = step.from(model);
        for (int iteration = 1; iteration <= maxIterations; iteration++) {
            progress.checkCancelled();
            Update<M> next = step.from(update.improved());
            double gain = next.logLikelihood() - update.logLikelihood();
            if (!(gain >= -ROUNDING * Math.abs(update.logLikelihood()))) {
                return new Fit<>(model, update.logLikelihood(), iteration - 1, Outcome.LIKELIHOOD_FELL);
            }
            model = update.improved();
            update = next;
            if (gain < toleranceNats) {
                return new Fit<>(model, update.logLikelihood(), iteration, Outcome.CONVERGED);
            }
        }
        return new Fit<>(model, update.logLikelihood(), maxIterations, Outcome.ITERATION_LIMIT);
    }
}
