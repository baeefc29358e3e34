package markovj.io.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import markovj.data.Signal;
import markovj.data.Signal.Sweep;

/** Lays a file's stored samples out in sweeps, with NaN where some were lost. It is built in the order of time. */
public final class Timeline {
    private final List<Stretch> stretches = new ArrayList<>();

    /** Samples that follow each other both in a sweep and in the file. */
    private record Run(long sample, long stored, long count) {}

    /** A sweep that is being built, with its runs by their first sample. */
    private static final class Stretch {
        private final double startSeconds;
        private final NavigableMap<Long, Run> runs = new TreeMap<>();
        private long samples;

        Stretch(double startSeconds) {
            this.startSeconds = startSeconds;
        }
    }

    public void beginSweep(double startSeconds) {
        stretches.add(new Stretch(startSeconds));
    }

    /** Adds stored samples to the last sweep, after some missing ones. */
    public void append(long missing, long stored, long count) {
        Stretch stretch = stretches.get(stretches.size() - 1);
        Run run = new Run(stretch.samples + missing, stored, count);
        if (missing == 0 && !stretch.runs.isEmpty()) {
            Run last = stretch.runs.lastEntry().getValue();
            run = last.stored() + last.count() == stored
                    ? new Run(last.sample(), last.stored(), last.count() + count)
                    : run;
        }
        stretch.runs.put(run.sample(), run);
        stretch.samples += missing + count;
    }

    /** The samples of a signal's only sweep, laid out. The timeline must not be changed afterwards. */
    public Signal arrange(Signal stored) {
        List<Sweep> sweeps = stretches.stream()
                .map(stretch -> new Sweep(stretch.samples, stretch.startSeconds))
                .toList();
        return new Signal(stored.channels(), sweeps, (sweep, first, count, channels, block) -> {
            NavigableMap<Long, Run> runs = stretches.get(sweep).runs;
            Signal wanted = stored.select(channels);
            Arrays.stream(block).forEach(values -> Arrays.fill(values, 0, count, Double.NaN));
            long from = Objects.requireNonNullElse(runs.floorKey(first), first);
            runs.subMap(from, first + count).values().forEach(run -> copy(wanted, run, first, count, block));
        });
    }

    private static void copy(Signal stored, Run run, long first, int count, double[][] block) {
        long from = Math.max(first, run.sample());
        int length = (int) Math.max(0, Math.min(first + count, run.sample() + run.count()) - from);
        if (length == 0) {
            return;
        }
        double[][] part = from == first ? block : new double[block.length][length];
        stored.read(0, run.stored() + from - run.sample(), length, part);
        for (int channel = 0; from != first && channel < block.length; channel++) {
            System.arraycopy(part[channel], 0, block[channel], (int) (from - first), length);
        }
    }
}
