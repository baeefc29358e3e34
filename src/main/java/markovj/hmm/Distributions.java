package markovj.hmm;

import java.util.random.RandomGenerator;

/** Small operations on arrays with one entry per state. */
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
        scale(copy, 1 / sum);
        return copy;
    }

    static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    static double max(double[] values) {
        double max = values[0];
        for (int i = 1; i < values.length; i++) {
            if (values[i] > max) {
                max = values[i];
            }
        }
        return max;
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
        double top = max(logProbabilities);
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

    /** An index drawn in proportion to its weight. */
    static int draw(double[] weights, RandomGenerator random) {
        double rest = random.nextDouble() * sum(weights);
        int chosen = 0;
        for (int i = 0; i < weights.length && rest >= 0; i++) {
            if (weights[i] > 0) {
                chosen = i;
                rest -= weights[i];
            }
        }
        return chosen;
    }

    static IllegalArgumentException impossible() {
        return new IllegalArgumentException("No path of the chain can produce the observations");
    }

    /** The first index of the largest value. */
    static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }
}
