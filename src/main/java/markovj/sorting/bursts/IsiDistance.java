package markovj.sorting.bursts;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The ISI-distance of Kreuz et al. (2007): 0 for trains whose rates are always equal, and below 1. */
public final class IsiDistance {
    private IsiDistance() {}

    /**
     * The mean over time of |x - y| / max(x, y), where x and y are the two trains' intervals at that time. The times
     * are sorted, and the start and the end count as spikes of both.
     */
    public static double between(double[] first, double[] second, double start, double end) {
        double[] one = bounded(first, start, end);
        double[] other = bounded(second, start, end);
        double sum = 0;
        double now = start;
        for (int i = 1, j = 1; now < end; ) {
            double x = one[i] - one[i - 1];
            double y = other[j] - other[j - 1];
            double next = Math.min(one[i], other[j]);
            sum += (next - now) * Math.abs(x - y) / Math.max(x, y);
            i += one[i] == next ? 1 : 0;
            j += other[j] == next ? 1 : 0;
            now = next;
        }
        return sum / (end - start);
    }

    private static double[] bounded(double[] times, double start, double end) {
        return DoubleStream.concat(
                        DoubleStream.of(start, end), Arrays.stream(times).filter(time -> time > start && time < end))
                .sorted()
                .distinct()
                .toArray();
    }
}
