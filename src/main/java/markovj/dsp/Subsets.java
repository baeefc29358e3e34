package markovj.dsp;

import java.util.List;
import java.util.stream.IntStream;

/** Picks a few of many things, to bound the work on them. */
public final class Subsets {
    private Subsets() {}

    /** At most so many of the items, evenly spread. */
    public static <T> List<T> even(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(index -> items.get((int) ((long) index * items.size() / count)))
                .toList();
    }
}
