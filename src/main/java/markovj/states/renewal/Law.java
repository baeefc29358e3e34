package markovj.states.renewal;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import markovj.dsp.Scalars;
import org.apache.commons.math3.special.Erf;

/**
 * A family of waiting times t, as the hazard of z = (log t - location) / spread. Far out in either tail the hazard is
 * held constant, so that one wild interval costs a finite amount.
 */
public enum Law {
    /** z is normal. */
    LOGNORMAL,
    /** z has the cumulative hazard exp(z). */
    WEIBULL,
    /** Weibull with a spread of one. */
    EXPONENTIAL;

    private static final double LOWEST_LOG_HAZARD = -30;
    private static final double HIGHEST_WEIBULL = 8;

    /** The integral of the hazard up to z, which is minus the logarithm of the share that wait longer. */
    double cumulative(double z) {
        if (this == LOGNORMAL) {
            return Normal.at(Normal.CUMULATIVE, z) + Math.max(0, z - Normal.HIGH) * hazard(z);
        }
        return hazard(z) * (1 + Math.max(0, z - HIGHEST_WEIBULL));
    }

    double hazard(double z) {
        return this == LOGNORMAL ? Normal.at(Normal.HAZARD, z) : Math.exp(Math.min(z, HIGHEST_WEIBULL));
    }

    double logHazard(double z) {
        double exact = this == LOGNORMAL ? Normal.at(Normal.LOG_HAZARD, z) : Math.min(z, HIGHEST_WEIBULL);
        return Math.max(LOWEST_LOG_HAZARD, exact);
    }

    /** The derivative of the log hazard, short of the tails. */
    double slope(double z) {
        return this == LOGNORMAL ? Math.max(0, hazard(z) - z) : 1;
    }

    /** The z by which half have stopped waiting. */
    double median() {
        return this == LOGNORMAL ? 0 : Math.log(Math.log(2));
    }

    /** The normal's functions in tables, because a fit takes millions of them. Interpolation costs under 1e-5. */
    private static final class Normal {
        private static final int LOW = -8;
        private static final int HIGH = 30;
        private static final int PER_UNIT = 128;

        private static final double[] CUMULATIVE = table(Normal::cumulative);
        private static final double[] LOG_HAZARD = table(Normal::logHazard);
        private static final double[] HAZARD = table(z -> Math.exp(logHazard(z)));

        static double at(double[] table, double z) {
            double place = (Scalars.clamp(z, LOW, HIGH) - LOW) * PER_UNIT;
            int node = (int) place;
            return table[node] + (place - node) * (table[node + 1] - table[node]);
        }

        private static double cumulative(double z) {
            double tail = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
            return z < 0 ? -Math.log1p(-tail) : -Math.log(tail);
        }

        private static double logHazard(double z) {
            return cumulative(z) - (z * z + Math.log(2 * Math.PI)) / 2;
        }

        private static double[] table(DoubleUnaryOperator function) {
            return IntStream.rangeClosed(0, (HIGH - LOW) * PER_UNIT + 1)
                    .mapToDouble(node -> function.applyAsDouble(LOW + (double) node / PER_UNIT))
                    .toArray();
        }
    }
}
