package markovj.states.population;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Intervals or dwells in bins of equal width on a logarithmic axis, beside what a model expects of as many. */
public final class Histogram {
    private static final int BINS_PER_DECADE = 6;

    /** Shorter times, such as that between duplicate spikes, are left out. */
    private static final double SHORTEST_SECONDS = 1e-5;

    /** A time this close below an edge, in bins, is on it. */
    private static final double EDGE = 1e-9;

    private final double[] edges;
    private final int[] observed;
    private final double[] expected;

    /** Takes the times, and what gives the model's share of times beyond each of some rising edges. */
    public Histogram(double[] seconds, UnaryOperator<double[]> survival) {
        double[] places = Arrays.stream(seconds)
                .filter(time -> time >= SHORTEST_SECONDS)
                .map(time -> Math.floor(BINS_PER_DECADE * Math.log10(time) + EDGE))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
        int first = (int) range.getMin();
        observed = new int[places.length == 0 ? 0 : (int) range.getMax() - first + 1];
        Arrays.stream(places).forEach(place -> observed[(int) place - first]++);
        edges = IntStream.range(0, places.length == 0 ? 0 : observed.length + 1)
                .mapToDouble(edge -> Math.pow(10, (double) (first + edge) / BINS_PER_DECADE))
                .toArray();
        double[] longer = survival.apply(edges);
        expected = new double[observed.length];
        Arrays.setAll(expected, bin -> places.length * Math.max(0, longer[bin] - longer[bin + 1]));
    }

    public int bins() {
        return observed.length;
    }

    /** Where a bin begins, in seconds. */
    public double edge(int bin) {
        return edges[bin];
    }

    public double centre(int bin) {
        return Math.sqrt(edges[bin] * edges[bin + 1]);
    }

    public int observed(int bin) {
        return observed[bin];
    }

    public double expected(int bin) {
        return expected[bin];
    }
}
