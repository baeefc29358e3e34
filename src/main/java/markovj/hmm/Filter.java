package markovj.hmm;

import java.util.Arrays;
import markovj.dsp.Vectors;

/**
 * Follows a chain one observation at a time, knowing only the past: for causal decoding and for live data. It holds
 * one distribution, and is not safe for several threads.
 */
public final class Filter {
    private final LogTransitions transitions;
    private double[] logFiltered;
    private double[] logPredicted;
    private double logLikelihood;
    private int steps;

    public Filter(Chain chain) {
        transitions = new LogTransitions(chain.transitions());
        logFiltered = chain.logInitial();
        logPredicted = chain.logInitial();
    }

    /**
     * Takes the next observation, as its log-likelihood in each state, and returns log p(it | those before).
     *
     * @throws IllegalArgumentException if no path can produce it, which leaves the filter as it was
     */
    public double update(double[] logLikelihoods) {
        if (logLikelihoods.length != logFiltered.length) {
            throw new IllegalArgumentException(
                    logLikelihoods.length + " log-likelihoods for " + logFiltered.length + " states");
        }
        if (steps == 0) {
            System.arraycopy(logFiltered, 0, logPredicted, 0, logFiltered.length);
        } else {
            transitions.forward(steps - 1, logFiltered, logPredicted);
        }
        double gain = Distributions.condition(steps, logPredicted, logLikelihoods);
        if (gain == Double.NEGATIVE_INFINITY) {
            throw Distributions.impossible();
        }
        double[] spare = logFiltered;
        logFiltered = logPredicted;
        logPredicted = spare;
        logLikelihood += gain;
        steps++;
        return gain;
    }

    /** P(current state | observations so far); before the first, the initial distribution. */
    public double[] posterior() {
        double[] posterior = new double[logFiltered.length];
        Arrays.setAll(posterior, state -> Math.exp(logFiltered[state]));
        return posterior;
    }

    public int mostProbableState() {
        return Vectors.argMax(logFiltered);
    }

    /** log p(observations so far). */
    public double logLikelihood() {
        return logLikelihood;
    }
}
