package markovj.sorting.bayes.model;

import java.util.stream.IntStream;

/** Sums of logarithms from a table, for the innermost loop of {@link OnsetLattice}. */
final class QuickLogSum {
    /** A term this many nats below another adds less than rounding does to the single-precision evidence. */
    static final int NEGLIGIBLE = 20;

    private static final int POINTS_A_NAT = 64;

    /** log(1 + exp(-x)) and its slope, in turn, at the middle of each interval of x. */
    private static final double[] SOFTPLUS = IntStream.range(0, 2 * NEGLIGIBLE * POINTS_A_NAT)
            .mapToDouble(i -> {
                double small = Math.exp(-(Math.floorDiv(i, 2) + 0.5) / POINTS_A_NAT);
                return i % 2 == 0 ? Math.log1p(small) : -small / (1 + small);
            })
            .toArray();

    private QuickLogSum() {}

    /** log(exp(a) + exp(b)), to 1e-8. */
    static double of(double a, double b) {
        if (b - a <= -NEGLIGIBLE) {
            return a;
        }
        double gap = Math.abs(b - a);
        if (gap >= NEGLIGIBLE) {
            return b;
        }
        int point = (int) (gap * POINTS_A_NAT);
        double beyond = gap - (point + 0.5) / POINTS_A_NAT;
        double slope = SOFTPLUS[2 * point + 1];
        return 0.5 * (a + b + gap) + SOFTPLUS[2 * point] + beyond * slope * (1 - 0.5 * beyond * (1 + slope));
    }
}
