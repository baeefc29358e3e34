package markovj.motion.scan;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Picks samples that cover a range evenly, yet fall in step with no periodic stimulus. */
public final class Spread {
    /** Its multiples fill the unit interval more evenly than those of any other number. */
    public static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

    private Spread() {}

    /** Up to {@code count} different indices below {@code size}. Every first part of the list is well spread too. */
    public static int[] indices(int size, int count) {
        int stride = IntStream.iterate((int) (GOLDEN_SECTION * size), candidate -> candidate + 1)
                .filter(candidate -> ArithmeticUtils.gcd(candidate, size) == 1)
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, Math.min(size, count))
                .map(i -> (int) ((size / 2 + (long) i * stride) % size))
                .toArray();
    }
}
