package markovj.channels.kinetics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.RealMatrix;

/** The missed visits to F: H(s) = Q_AA + Q_AF (the integral over a dead time of exp(-s t) exp(Q_FF t)) Q_FA. */
final class Excursions {
    private final RealMatrix within;
    private final double[] roots;
    private final RealMatrix out;
    private final RealMatrix back;
    private final double deadTime;

    Excursions(RealMatrix q, int[] inside, int[] outside, double deadTime) {
        Modes away = Modes.of(q.getSubMatrix(outside, outside));
        within = q.getSubMatrix(inside, inside);
        roots = away.roots;
        out = q.getSubMatrix(inside, outside).multiply(away.columns);
        back = away.rows.multiply(q.getSubMatrix(outside, inside));
        this.deadTime = deadTime;
    }

    RealMatrix h(double s) {
        return within.add(weighted(s, Excursions::mean).multiply(back));
    }

    /** dH/ds. */
    RealMatrix slope(double s) {
        return weighted(s, x -> -deadTime * firstMoment(x)).multiply(back);
    }

    private RealMatrix weighted(double s, DoubleUnaryOperator integral) {
        RealMatrix weighted = out.copy();
        for (int mode = 0; mode < roots.length; mode++) {
            double weight = deadTime * integral.applyAsDouble((roots[mode] - s) * deadTime);
            for (int state = 0; state < weighted.getRowDimension(); state++) {
                weighted.multiplyEntry(state, mode, weight);
            }
        }
        return weighted;
    }

    /** The integral of exp(x t) for t from 0 to 1. */
    private static double mean(double x) {
        return x == 0 ? 1 : Math.expm1(x) / x;
    }

    /** The integral of t exp(x t) for t from 0 to 1. */
    private static double firstMoment(double x) {
        return Math.abs(x) < 1e-3 ? 0.5 + x * (1.0 / 3 + x * (0.125 + x / 30)) : (Math.exp(x) - mean(x)) / x;
    }
}
