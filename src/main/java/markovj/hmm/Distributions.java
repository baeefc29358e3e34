package markovj.hmm;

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
