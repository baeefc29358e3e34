package markovj.io.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Round values along an axis, and their labels. */
final class Ticks {
    /** Labels outside these sizes take an exponent. */
    private static final double SMALLEST_PLAIN = 1e-4;

    private static final double LARGEST_PLAIN = 1e7;

    /** Lets a tick that rounding put just outside the range count as inside. */
    private static final double SLACK = 1e-9;

    /** A marked value. */
    record Tick(double value, String label) {}

    private Ticks() {}

    /** At most {@code most + 1} multiples of a round step. */
    static List<Tick> linear(double low, double high, int most) {
        return multiples(low, high, roundStep((high - low) / most));
    }

    static List<Tick> multiples(double low, double high, double step) {
        double largest = Math.max(Math.abs(low), Math.abs(high));
        boolean exponent = largest < SMALLEST_PLAIN || largest >= LARGEST_PLAIN;
        List<Tick> ticks = new ArrayList<>();
        double first = Math.ceil(low / step - SLACK);
        for (int i = 0; i <= (high - low) / step + 1 && first + i <= high / step + SLACK; i++) {
            double value = (first + i) * step;
            ticks.add(new Tick(value, label(value, step, exponent)));
        }
        return ticks;
    }

    /** Powers of ten, thinned if there are too many, and with 2 and 5 between them if there are few. */
    static List<Tick> logarithmic(double low, double high, int most) {
        double decades = Math.log10(high) - Math.log10(low);
        if (decades < 1) {
            return linear(low, high, most);
        }
        int stride = (int) Math.ceil(decades / most);
        int[] leads = 3 * decades <= most ? new int[] {1, 2, 5} : new int[] {1};
        List<Tick> ticks = new ArrayList<>();
        int first = Math.floorDiv((int) Math.floor(Math.log10(low)), stride) * stride;
        for (int power = first; power <= Math.log10(high) + SLACK; power += stride) {
            for (int lead : leads) {
                double value = lead * Math.pow(10, power);
                if (value >= low * (1 - SLACK) && value <= high * (1 + SLACK)) {
                    ticks.add(new Tick(value, label(value, value)));
                }
            }
        }
        return ticks;
    }

    /** The least of 1, 2 and 5 times a power of ten that reaches the given size. */
    static double roundStep(double size) {
        double power = Math.pow(10, Math.floor(Math.log10(size)));
        for (int lead : new int[] {1, 2, 5}) {
            if (lead * power >= size * (1 - SLACK)) {
                return lead * power;
            }
        }
        return 10 * power;
    }

    /** A lone value with the digits that a round step needs. */
    static String label(double value, double step) {
        return label(value, step, value < SMALLEST_PLAIN * (1 - SLACK) || value >= LARGEST_PLAIN);
    }

    private static String label(double value, double step, boolean exponent) {
        int decimals = BigDecimal.valueOf(step)
                .round(new MathContext(1))
                .stripTrailingZeros()
                .scale();
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
        if (rounded.signum() == 0) {
            return "0";
        }
        if (!exponent) {
            return rounded.toPlainString().replace('-', '−');
        }
        int power = rounded.precision() - rounded.scale() - 1;
        String digits = rounded.scaleByPowerOfTen(-power).stripTrailingZeros().toPlainString();
        return (digits + "e" + power).replace('-', '−');
    }
}
