package markovj.hmm;

import java.util.stream.IntStream;

/** exp(x) for x up to 0, from a table and a cubic: several times as fast as {@link Math#exp}, to about 1e-13. */
final class Exponential {
    /** Below this the result, about 1e-160, is taken as 0, which keeps products clear of slow subnormal numbers. */
    static final double CUTOFF = -368;

    private static final int BITS = 10;
    private static final int SIZE = 1 << BITS;
    private static final int MANTISSA_BITS = 52;
    private static final double TICK = Math.log(2) / SIZE;
    private static final double PER_TICK = 1 / TICK;

    /** Adding this rounds to a whole number, and leaves that number in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long[] POWERS = IntStream.range(0, SIZE)
            .mapToLong(i -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) i / SIZE)))
            .toArray();

    private Exponential() {}

    static double of(double x) {
        if (x < CUTOFF) {
            return 0;
        }
        double rounded = x * PER_TICK + ROUNDER;
        int ticks = (int) Double.doubleToRawLongBits(rounded);
        double rest = x - (rounded - ROUNDER) * TICK;
        double power = Double.longBitsToDouble(POWERS[ticks & (SIZE - 1)] + ((long) (ticks >> BITS) << MANTISSA_BITS));
        return power * ((1 + rest) + rest * rest * (0.5 + rest * (1.0 / 6)));
    }
}
