package markovj.traces.samples;

import java.util.stream.IntStream;

/** The unbroken visits of a path. One that touches an end of its sweep is censored: it may have been longer. */
public final class Dwells {
    private final Traces traces;
    private final int[] path;
    /** The first row of each visit, and then the number of rows. */
    private final int[] starts;

    public Dwells(Traces traces, int[] path) {
        this.traces = traces;
        this.path = path;
        starts = IntStream.rangeClosed(0, path.length)
                .filter(row -> traces.isSweepEdge(row) || path[row] != path[row - 1])
                .toArray();
    }

    public int count() {
        return starts.length - 1;
    }

    public int firstRow(int dwell) {
        return starts[dwell];
    }

    public int samples(int dwell) {
        return starts[dwell + 1] - starts[dwell];
    }

    public int state(int dwell) {
        return path[starts[dwell]];
    }

    public boolean isCensored(int dwell) {
        return traces.isSweepEdge(starts[dwell]) || traces.isSweepEdge(starts[dwell + 1]);
    }

    public IntStream of(int state) {
        return IntStream.range(0, count()).filter(dwell -> state(dwell) == state);
    }

    /** The time in a state over the times that it was left, which allows for censoring; NaN if it never was. */
    public double meanSamples(int state) {
        long departures = of(state)
                .filter(dwell -> !traces.isSweepEdge(starts[dwell + 1]))
                .count();
        return departures == 0
                ? Double.NaN
                : of(state).mapToDouble(this::samples).sum() / (double) departures;
    }

    /** How often each state follows each, indexed {@code [from][to]}, staying included. */
    public long[][] moves(int states) {
        long[][] moves = new long[states][states];
        for (int dwell = 0; dwell < count(); dwell++) {
            moves[state(dwell)][state(dwell)] += samples(dwell) - 1;
            if (!traces.isSweepEdge(starts[dwell])) {
                moves[state(dwell - 1)][state(dwell)]++;
            }
        }
        return moves;
    }
}
