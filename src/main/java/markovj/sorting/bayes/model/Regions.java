package markovj.sorting.bayes.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A recording's samples, cut into consecutive stretches. */
public final class Regions {
    private final int[] edges;

    /** Takes the first sample of each region, and then the recording's length. */
    public Regions(int... edges) {
        this.edges = edges.clone();
    }

    /** So many regions of nearly equal length. */
    public static Regions even(int samples, int count) {
        return new Regions(IntStream.rangeClosed(0, count)
                .map(edge -> (int) ((long) edge * samples / count))
                .toArray());
    }

    public int count() {
        return edges.length - 1;
    }

    public int start(int region) {
        return edges[region];
    }

    /** The first sample after the region. */
    public int end(int region) {
        return edges[region + 1];
    }

    public int length(int region) {
        return end(region) - start(region);
    }

    /** How many of the region's samples lie from {@code from} to just before {@code to}. */
    public int shared(int region, int from, int to) {
        return Math.max(0, Math.min(to, end(region)) - Math.max(from, start(region)));
    }

    /** The region that holds a sample. */
    public int at(int sample) {
        int found = Arrays.binarySearch(edges, sample);
        return found >= 0 ? found : -found - 2;
    }
}
