package markovj.sorting.learning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Clusters;
import markovj.dsp.Quantiles;
import markovj.dsp.Rows;
import markovj.dsp.Subsets;
import markovj.sorting.decoding.Window;
import markovj.sorting.voltage.Whitener;

/**
 * First guesses at templates, from the peaks of what no template explains yet. Unlike the detector's peaks, these are
 * sought in the band of spikes and timed between samples, so that small units form clusters.
 */
final class Events {
    /** Low enough that noise crosses it too. The likelihood later removes the templates that noise gives. */
    private static final double THRESHOLD = 3.8;

    /** The band of spikes, as the widths of two running means in windows: 0.15 and 1.7 ms. */
    private static final double NARROW = 0.04;

    private static final double WIDE = 0.42;

    /** Five deviations of the noise. What is smaller cannot be told from it, whatever the sorter. */
    private static final double LEAST_ENERGY = 25;

    /** The noise is measured on one sample in so many. */
    private static final int STRIDE = 8;

    private static final int MOST_EVENTS = 2500;
    private static final int EVENTS_A_CLUSTER = 12;

    private Events() {}

    /** The whitened waveform around each peak of either sign, but for those in the samples to skip. */
    static List<float[]> in(float[][] white, BitSet skip, Whitener whitener, Window window) {
        float[] heights = heights(whitener.colour(white), window);
        List<float[]> events = new ArrayList<>();
        int reach = window.centre();
        for (int i = window.length(); i < heights.length - window.length(); i++) {
            int at = i;
            if (heights[i] > THRESHOLD
                    && heights[i] > heights[i - 1]
                    && !skip.get(i)
                    && IntStream.rangeClosed(i - reach, i + reach).allMatch(j -> heights[j] <= heights[at])) {
                // The top of the parabola through three samples.
                double curvature = heights[i - 1] - 2 * heights[i] + heights[i + 1];
                events.add(window.cut(white, i - window.centre() + (heights[i - 1] - heights[i + 1]) / 2 / curvature));
            }
        }
        return events;
    }

    /** Divides events into at most so many clusters. */
    static List<Cluster> cluster(List<float[]> all, int most, Window window, long seed) {
        List<float[]> events = Subsets.even(all, MOST_EVENTS);
        int count = Math.min(most, events.size() / EVENTS_A_CLUSTER);
        if (count == 0) {
            return List.of();
        }
        int components = 4 + 2 * window.channels();
        List<double[]> points = Projection.principal(
                events.stream().map(event -> Projection.of(event, window)).toList(), components);
        int[] labels = Clusters.assign(points, count, Cluster.STARTS, seed);
        return IntStream.range(0, count)
                .mapToObj(label -> IntStream.range(0, labels.length)
                        .filter(i -> labels[i] == label)
                        .mapToObj(events::get)
                        .toList())
                .filter(members -> members.size() >= Cluster.LEAST_SPIKES)
                .map(members -> new Cluster(members, window))
                .filter(Cluster::isBrief)
                .filter(cluster -> cluster.energy() > LEAST_ENERGY + (double) window.size() / cluster.size())
                .toList();
    }

    /** The largest magnitude over the channels, in deviations of the band-passed noise. */
    private static float[] heights(float[][] samples, Window window) {
        float[] heights = new float[samples[0].length];
        for (float[] channel : samples) {
            float[] band = runningMean(channel, (int) Math.round(NARROW * window.length() / 2 - 0.5));
            Rows.addScaled(band, -1, runningMean(channel, (int) (WIDE * window.length() / 2)));
            double spread = Quantiles.spread(IntStream.range(0, band.length / STRIDE)
                    .mapToDouble(i -> band[STRIDE * i])
                    .toArray());
            for (int i = 0; i < band.length && spread > 0; i++) {
                heights[i] = Math.max(heights[i], Math.abs(band[i]) / (float) spread);
            }
        }
        return heights;
    }

    private static float[] runningMean(float[] values, int reach) {
        float[] means = new float[values.length];
        double sum = 0;
        for (int i = -reach; i < values.length; i++) {
            sum += (i + reach < values.length ? values[i + reach] : 0) - (i > reach ? values[i - reach - 1] : 0);
            means[Math.max(0, i)] = (float) (sum / (2 * reach + 1));
        }
        return means;
    }
}
