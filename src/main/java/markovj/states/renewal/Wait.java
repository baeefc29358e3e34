package markovj.states.renewal;

import java.util.Objects;
import markovj.dsp.Scalars;

/**
 * The distribution of an interval or a dwell.
 *
 * @param location the centre of log t, with t in seconds
 * @param spread the scale of log t: a lognormal's sigma, or one over a Weibull's shape
 */
public record Wait(Law law, double location, double spread) {
    /** About as regular as a pacemaker. Without a floor, two equal waits would have an infinite density. */
    private static final double LEAST_SPREAD = 0.05;

    private static final double MOST_SPREAD = 5;

    /** From 45 microseconds to years, where a unit that never fires in a state ends up. */
    private static final double LEAST_LOCATION = -10;

    private static final double MOST_LOCATION = 20;

    /** Brings the numbers within their limits. */
    public Wait {
        Objects.requireNonNull(law, "a law is unknown");
        if (Double.isNaN(location) || !(spread > 0)) {
            throw new IllegalArgumentException("a wait needs a location, and a spread above zero");
        }
        location = Scalars.clamp(location, LEAST_LOCATION, MOST_LOCATION);
        spread = law == Law.EXPONENTIAL ? 1 : Scalars.clamp(spread, LEAST_SPREAD, MOST_SPREAD);
    }

    public double medianSeconds() {
        return Math.exp(location + spread * law.median());
    }

    /** Minus the logarithm of the share of waits that are longer. */
    public double cumulativeHazard(double seconds) {
        return seconds > 0 ? law.cumulative(standard(Math.log(seconds))) : 0;
    }

    double standard(double logSeconds) {
        return (logSeconds - location) / spread;
    }

    /** The same family, with a step added to the location and to the logarithm of the spread. */
    Wait moved(double locationStep, double logSpreadStep) {
        return new Wait(law, location + locationStep, spread * Math.exp(logSpreadStep));
    }
}
