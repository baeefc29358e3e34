package markovj.dsp;

/** Functions of one number that Java 17's {@code Math} lacks. */
public final class Scalars {
    private Scalars() {}

    /** The value brought within bounds, of which the lower wins if they cross. NaN stays. */
    public static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }

    /** The value brought within bounds, of which the lower wins if they cross. */
    public static int clamp(int value, int least, int most) {
        return Math.max(least, Math.min(most, value));
    }

    public static double square(double value) {
        return value * value;
    }

    /** The probability that has these log-odds. */
    public static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** The log-odds of a probability. */
    public static double logit(double probability) {
        return Math.log(probability / (1 - probability));
    }
}
