package markovj.hmm;

import markovj.dsp.Vectors;

/** Checks distributions over the states and their log-likelihoods, and joins the two by Bayes' rule. */
final class Distributions {
    /** Probabilities typed with six decimals still pass as a distribution. */
    private static final double SUM_TOLERANCE = 1e-5;

    private Distributions() {}

    /** A copy that sums to one exactly, of an array that must be a distribution over the given number of states. */
    static double[] checked(double[] probabilities, int states, String what) {
        if (probabilities.length != states) {
            throw new IllegalArgumentException(what + " has " + probabilities.length + " entries, not " + states);
        }
        double sum = 0;
        for (double probability : probabilities) {
            if (!(probability >= 0)) {
                throw new IllegalArgumentException(what + " holds " + probability);
            }
            sum += probability;
        }
        if (Math.abs(sum - 1) > SUM_TOLERANCE) {
            throw new IllegalArgumentException(what + " sums to " + sum + ", not 1");
        }
        double[] copy = probabilities.clone();
        Vectors.scale(copy, 1 / sum);
        return copy;
    }

    /** The largest of a step's log-likelihoods, none of which may be NaN or plus infinity. */
    static double checkedPeak(int step, double[] logLikelihoods) {
        double peak = Double.NEGATIVE_INFINITY;
        for (double value : logLikelihoods) {
            if (!(value <= peak)) {
                if (!(value < Double.POSITIVE_INFINITY)) {
                    throw new IllegalArgumentException("A log-likelihood at step " + step + " is " + value);
                }
                peak = value;
            }
        }
        return peak;
    }

    /**
     * Bayes' rule in logarithms, in place. Returns the logarithm of the observation's predicted probability. The peak
     * is taken out first, so that a huge log-likelihood does not swallow the prior in rounding.
     */
    static double condition(int step, double[] logProbabilities, double[] logLikelihoods) {
        double peak = checkedPeak(step, logLikelihoods);
        if (peak == Double.NEGATIVE_INFINITY) {
            return peak;
        }
        for (int i = 0; i < logProbabilities.length; i++) {
            logProbabilities[i] += logLikelihoods[i] - peak;
        }
        double top = Vectors.max(logProbabilities);
        if (top == Double.NEGATIVE_INFINITY) {
            return top;
        }
        double sum = 0;
        for (double value : logProbabilities) {
            sum += Exponential.of(value - top);
        }
        double logSum = Math.log(sum);
        for (int i = 0; i < logProbabilities.length; i++) {
            logProbabilities[i] = logProbabilities[i] - top - logSum;
        }
        return peak + top + logSum;
    }

    static IllegalArgumentException impossible() {
        return new IllegalArgumentException("No path of the chain can produce the observations");
    }
}
