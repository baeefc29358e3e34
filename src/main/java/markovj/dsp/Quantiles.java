package markovj.dsp;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Order statistics that pass over NaN and infinities, and are NaN when nothing else is left. */
public final class Quantiles {
    private Quantiles() {}

    /** The value below which the given share of the values lie; the share is above 0 and at most 1. */
    public static double of(double[] values, double share) {
        return new Percentile()
                .evaluate(Arrays.stream(values).filter(Double::isFinite).toArray(), 100 * share);
    }

    public static double median(double[] values) {
        return of(values, 0.5);
    }

    /** The standard deviation that a normal sample with this median absolute deviation would have. */
    public static double spread(double[] values) {
        double centre = median(values);
        return 1.4826
                * median(Arrays.stream(values)
                        .map(value -> Math.abs(value - centre))
                        .toArray());
    }
}
