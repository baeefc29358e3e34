package markovj.dsp;

/** Sums of numbers that are held as their logarithms, and may be far too small for a double. */
public final class LogSums {
    /** A term this far below another does not change their sum. */
    private static final double NEGLIGIBLE_NATS = 36;

    private LogSums() {}

    /** log(exp(one) + exp(other)). */
    public static double of(double one, double other) {
        double higher = one > other ? one : other;
        double apart = Math.abs(one - other);
        return apart < NEGLIGIBLE_NATS ? higher + Math.log(1 + Math.exp(-apart)) : higher;
    }

    /** The logarithm of the sum of the exponentials of one or more values. */
    public static double of(double[] logs) {
        double highest = Vectors.max(logs);
        double sum = 0;
        for (double log : logs) {
            if (highest - log < NEGLIGIBLE_NATS) {
                sum += Math.exp(log - highest);
            }
        }
        return highest + Math.log(sum);
    }
}
