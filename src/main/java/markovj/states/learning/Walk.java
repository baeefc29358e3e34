package markovj.states.learning;

import java.util.List;

/**
 * The posterior of a subject's walk, in log-odds above chance.
 *
 * @param variance of a step from one trial to the next
 */
public record Walk(List<Belief> trials, double variance, boolean converged) {
    /** Errors and then an unbroken run would drive the variance to infinity. At this the odds move e-fold a trial. */
    public static final double MOST_VARIANCE = 1;

    /**
     * One trial's posterior.
     *
     * @param lower what it exceeds with the confidence that was asked for
     * @param upper what it stays below with that confidence
     * @param certainty the probability that it is above zero
     */
    public record Belief(double lower, double median, double upper, double certainty) {}

    /**
     * Answers at chance would drive the variance to zero, and the band with it. At this the odds can still move e-fold
     * over the whole session.
     */
    static double leastVariance(int trials) {
        return 1.0 / (trials + 1);
    }
}
