package markovj.sorting.sampling;

import java.util.random.RandomGenerator;
import markovj.dsp.Scalars;

/** Draws from the posteriors of conjugate priors, on the JDK's splittable generators. */
public final class Draws {
    /** A drawn probability stays this far from 0 and 1, so that its log-odds are finite. */
    private static final double LEAST_PROBABILITY = 1e-15;

    private Draws() {}

    /** A gamma variate of scale 1, by the method of Marsaglia and Tsang (2000). */
    static double gamma(double shape, RandomGenerator random) {
        if (!(shape > 0 && Double.isFinite(shape))) {
            throw new IllegalArgumentException("A gamma distribution cannot have the shape " + shape);
        }
        if (shape < 1) {
            return gamma(shape + 1, random) * Math.exp(-random.nextExponential() / shape);
        }
        double mode = shape - 1.0 / 3;
        while (true) {
            double normal = random.nextGaussian();
            double root = 1 + normal / Math.sqrt(9 * mode);
            double cube = root * root * root;
            if (root > 0 && -random.nextExponential() < 0.5 * normal * normal + mode * (1 - cube + Math.log(cube))) {
                return mode * cube;
            }
        }
    }

    /** A variate whose density is proportional to x^(-shape - 1) exp(-scale / x). */
    public static double inverseGamma(double shape, double scale, RandomGenerator random) {
        return scale / gamma(shape, random);
    }

    /** A probability with the mean successes / (successes + failures), which is never quite 0 or 1. */
    public static double beta(double successes, double failures, RandomGenerator random) {
        double success = gamma(successes, random);
        double share = success / (success + gamma(failures, random));
        return Scalars.clamp(share, LEAST_PROBABILITY, 1 - LEAST_PROBABILITY);
    }
}
