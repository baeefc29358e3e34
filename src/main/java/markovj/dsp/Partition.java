package markovj.dsp;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The indices from 0, such as a recording's samples, cut into consecutive parts. */
public final class Partition {
    private final int[] edges;

    /** Takes the first index of each part, and then the end of the last. */
    public Partition(int... edges) {
        this.edges = edges.clone();
    }

    /** Parts of these lengths, end to end. */
    public static Partition ofLengths(IntStream lengths) {
        int[] edges = IntStream.concat(IntStream.of(0), lengths).toArray();
        for (int edge = 1; edge < edges.length; edge++) {
            edges[edge] = Math.addExact(edges[edge - 1], edges[edge]);
        }
        return new Partition(edges);
    }

    /** So many parts of nearly equal length. */
    public static Partition even(int total, int count) {
        return new Partition(IntStream.rangeClosed(0, count)
                .map(edge -> (int) ((long) edge * total / count))
                .toArray());
    }

    public int count() {
        return edges.length - 1;
    }

    /** The end of the last part. */
    public int total() {
        return edges[count()];
    }

    public int start(int part) {
        return edges[part];
    }

    /** The first index after the part. */
    public int end(int part) {
        return edges[part + 1];
    }

    public int length(int part) {
        return end(part) - start(part);
    }

    /** How many of the part's indices lie from {@code from} to just before {@code to}. */
    public int shared(int part, int from, int to) {
        return Math.max(0, Math.min(to, end(part)) - Math.max(from, start(part)));
    }

    /** An index's place in its part. */
    public int within(int index) {
        return index - start(at(index));
    }

    /** The part that holds an index, which is never an empty one; for the total, the count. */
    public int at(int index) {
        int found = Arrays.binarySearch(edges, index);
        int part = found >= 0 ? found : -found - 2;
        while (part < count() && end(part) == index) {
            part++;
        }
        return part;
    }
}
