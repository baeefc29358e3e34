package markovj.states.spikes;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Groups of different sizes laid end to end, such as the bins of trials in the rows of one table. */
public final class Rows {
    private final int[] firsts;

    public Rows(IntStream sizes) {
        firsts = IntStream.concat(IntStream.of(0), sizes).toArray();
        for (int group = 1; group < firsts.length; group++) {
            firsts[group] = Math.addExact(firsts[group], firsts[group - 1]);
        }
    }

    public int count() {
        return firsts[firsts.length - 1];
    }

    /** The first row of a group. */
    public int first(int group) {
        return firsts[group];
    }

    public int group(int row) {
        int found = Arrays.binarySearch(firsts, row);
        int group = found < 0 ? -found - 2 : found;
        while (firsts[group + 1] == row) {
            group++;
        }
        return group;
    }

    /** A row's place in its group. */
    public int within(int row) {
        return row - firsts[group(row)];
    }
}
