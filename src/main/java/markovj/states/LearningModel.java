package markovj.states;

import java.util.OptionalDouble;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.states.learning.Answers;
import markovj.states.learning.GaussianSmoother;
import markovj.states.learning.Grid;
import markovj.states.learning.Walk;

/**
 * Learning as a random walk of the log-odds of a correct answer, which starts at chance (Smith et al. 2004).
 *
 * @param chance the probability of a correct guess
 * @param confidence how certain it must be that performance is above chance; also that of each edge of the band
 * @param variance of the walk's step from one trial to the next; empty to estimate it
 */
public record LearningModel(double chance, double confidence, OptionalDouble variance, Method method) {
    public static final LearningModel DEFAULTS = new LearningModel(0.5, 0.95, OptionalDouble.empty(), Method.EXACT);

    private static final double LEAST_GIVEN_VARIANCE = 1e-6;
    private static final double MOST_GIVEN_VARIANCE = 10;

    /** How the posterior is found. */
    public enum Method {
        /** On a fine grid. */
        EXACT,
        /** By the Gaussian approximation of Smith et al., to compare with their program. */
        GAUSSIAN
    }

    public LearningModel {
        InputException.require(
                chance > 0 && chance < 1, "The chance level must be above 0 and below 1, not %s.", chance);
        InputException.require(
                confidence > 0.5 && confidence < 1,
                "The confidence must be above 0.5 and below 1, not %s.",
                confidence);
        variance.ifPresent(given -> InputException.require(
                given >= LEAST_GIVEN_VARIANCE && given <= MOST_GIVEN_VARIANCE,
                "The variance must be from %.6f to %.0f, not %s.",
                LEAST_GIVEN_VARIANCE,
                MOST_GIVEN_VARIANCE,
                given));
    }

    /** Takes a sample for each trial: 1 for correct, 0 for wrong and NaN for no answer. */
    public LearningCurve fit(Signal responses, Progress progress) {
        double[] answers = Answers.of(responses, progress);
        Walk walk = method == Method.EXACT
                ? Grid.fit(this, answers, progress)
                : GaussianSmoother.fit(this, answers, progress);
        return new LearningCurve(this, answers, walk);
    }
}
