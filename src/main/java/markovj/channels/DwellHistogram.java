package markovj.channels;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;

/**
 * Dwell times in logarithmic bins under a square-root axis, where each exponential is a hump at its time constant and
 * the counting error is the same everywhere. A sampled record's bins hold whole numbers of samples.
 */
final class DwellHistogram {
    private static final double RATIO = Math.pow(10, 0.1);

    /** Points at which a density is summed over a bin. */
    private static final int POINTS = 8;

    final double[] edges;
    final int[] counts;

    /** @param shortest where the first bin starts; 0 to follow the data */
    DwellHistogram(double[] durations, double samplingSeconds, double shortest) {
        double low = Math.max(shortest, Arrays.stream(durations).min().orElse(1) * (1 - 1e-6));
        double high = Math.max(low, Arrays.stream(durations).max().orElse(1)) + samplingSeconds;
        edges = DoubleStream.iterate(low, edge -> edge < high * RATIO * RATIO, edge -> edge * RATIO)
                .map(edge ->
                        samplingSeconds > 0 ? (Math.ceil(edge / samplingSeconds - 0.01) - 0.5) * samplingSeconds : edge)
                .distinct()
                .toArray();
        counts = new int[edges.length - 1];
        for (double duration : durations) {
            int found = Arrays.binarySearch(edges, duration);
            counts[Scalars.clamp(found >= 0 ? found : -found - 2, 0, counts.length - 1)]++;
        }
    }

    static String title(int level, int highestLevel) {
        return level == 0 ? "Shut times" : highestLevel <= 1 ? "Open times" : "Times at level " + level;
    }

    /** The counts that a density predicts, given that as many dwells were seen, and none beyond a limit. */
    double[] expected(DoubleUnaryOperator density, double limit) {
        double[] masses = new double[counts.length];
        for (int bin = 0; bin < masses.length && edges[bin] < limit; bin++) {
            double width = (Math.min(limit, edges[bin + 1]) - edges[bin]) / POINTS;
            for (int point = 0; point < POINTS; point++) {
                masses[bin] += width * density.applyAsDouble(edges[bin] + (point + 0.5) * width);
            }
        }
        double seen = IntStream.of(counts).sum();
        double share = Double.isFinite(limit) ? Vectors.sum(masses) : 1;
        return Arrays.stream(masses).map(mass -> seen * mass / share).toArray();
    }

    Plot plot(String title) {
        return Plot.of(title, "Duration (ms)", "Square root of count")
                .withLogX()
                .withBars("", series(IntStream.of(counts).asDoubleStream().toArray()));
    }

    /** Counts by bin, scaled to bins of one width. */
    Series series(double[] byBin) {
        return new Series(
                byBin.length,
                bin -> 1000 * Math.sqrt(edges[bin] * edges[bin + 1]),
                bin -> Math.sqrt(byBin[bin] * Math.log(RATIO) / Math.log(edges[bin + 1] / edges[bin])));
    }
}
