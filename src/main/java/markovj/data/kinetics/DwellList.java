package markovj.data.kinetics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Table;

/**
 * An idealised record: the levels that were held, and for how long, sweep by sweep. It is immutable, and neighbours in
 * a sweep differ in level. Dwells and sweeps count from 0.
 */
public final class DwellList {
    /** The level of a stretch that was not observed. */
    public static final int GAP = -1;

    /** How far from a whole number of samples a duration may be, as text and single precision round it. */
    private static final double ROUNDING = 0.02;

    /** Only so many dwells are searched for a sampling interval: the shortest, which are rounded least. */
    private static final int SHORTEST = 1000;

    private final int[] levels;
    private final int[] sweeps;
    private final double[] seconds;
    private final List<Amplitude> amplitudes;

    /** The current of a level above the baseline, and its noise. */
    public record Amplitude(double mean, double deviation) {}

    /** Collects dwells in their order. */
    public static final class Builder {
        private int[] levels = new int[16];
        private int[] sweeps = new int[16];
        private double[] seconds = new double[16];
        private int size;
        private int sweep;

        /** Adds a dwell, or lengthens the last if it has the same level. One of no length is passed over. */
        public Builder add(int level, double duration) {
            if (level < GAP || !(duration >= 0 && Double.isFinite(duration))) {
                throw new InputException("A dwell cannot last " + duration + " s at level " + level + ".");
            }
            if (size > 0 && sweeps[size - 1] == sweep && levels[size - 1] == level) {
                seconds[size - 1] += duration;
            } else if (duration > 0) {
                if (size == levels.length) {
                    levels = Arrays.copyOf(levels, 2 * size);
                    sweeps = Arrays.copyOf(sweeps, 2 * size);
                    seconds = Arrays.copyOf(seconds, 2 * size);
                }
                levels[size] = level;
                sweeps[size] = sweep;
                seconds[size] = duration;
                size++;
            }
            return this;
        }

        /** Ends the sweep, if it has a dwell. */
        public Builder endSweep() {
            sweep = size == 0 ? 0 : sweeps[size - 1] + 1;
            return this;
        }

        public DwellList build() {
            return new DwellList(
                    Arrays.copyOf(levels, size), Arrays.copyOf(sweeps, size), Arrays.copyOf(seconds, size), List.of());
        }
    }

    private DwellList(int[] levels, int[] sweeps, double[] seconds, List<Amplitude> amplitudes) {
        this.levels = levels;
        this.sweeps = sweeps;
        this.seconds = seconds;
        this.amplitudes = amplitudes;
    }

    /** The same dwells, with the current of each level. */
    public DwellList withAmplitudes(List<Amplitude> byLevel) {
        return new DwellList(levels, sweeps, seconds, List.copyOf(byLevel));
    }

    public int size() {
        return levels.length;
    }

    /** 0 for shut, or {@link #GAP}. */
    public int level(int dwell) {
        return levels[dwell];
    }

    public double seconds(int dwell) {
        return seconds[dwell];
    }

    public int sweep(int dwell) {
        return sweeps[dwell];
    }

    /** By level; empty if they are not known. */
    public List<Amplitude> amplitudes() {
        return amplitudes;
    }

    public int highestLevel() {
        return Arrays.stream(levels).max().orElse(0);
    }

    /** Whether a dwell follows an observed one in its sweep. Dwells that do not exist do not. */
    public boolean follows(int dwell) {
        return dwell > 0
                && dwell < size()
                && sweeps[dwell] == sweeps[dwell - 1]
                && levels[dwell] != GAP
                && levels[dwell - 1] != GAP;
    }

    /** Whether both the start and the end of a dwell were seen. */
    public boolean isComplete(int dwell) {
        return follows(dwell) && follows(dwell + 1);
    }

    /** The durations of the complete dwells at a level. */
    public double[] durations(int level) {
        return IntStream.range(0, size())
                .filter(dwell -> levels[dwell] == level && isComplete(dwell))
                .mapToDouble(this::seconds)
                .toArray();
    }

    /** The interval that every duration is a multiple of, or 0 if the record does not seem to have been sampled. */
    public double samplingSeconds() {
        double[] sorted = shortestDurations();
        double least = sorted.length == 0 ? 0 : sorted[0];
        for (int i = 1; i < sorted.length; i++) {
            least = differ(sorted[i - 1], sorted[i]) ? Math.min(least, sorted[i] - sorted[i - 1]) : least;
        }
        double interval = least;
        boolean sampled = sorted.length > 0
                && Arrays.stream(sorted)
                        .allMatch(duration -> Math.abs(Math.IEEEremainder(duration, interval)) < ROUNDING * interval);
        return sampled ? sorted[0] / Math.rint(sorted[0] / interval) : 0;
    }

    /** A row for each dwell: {@code sweep} from 1, {@code start_s} within it, {@code duration_s} and {@code open}. */
    public Table toTable() {
        double[] starts = new double[size()];
        for (int dwell = 1; dwell < size(); dwell++) {
            starts[dwell] = sweeps[dwell] == sweeps[dwell - 1] ? starts[dwell - 1] + seconds[dwell - 1] : 0;
        }
        return Table.ofRows(size())
                .withIntegers("sweep", dwell -> sweeps[dwell] + 1L)
                .withNumbers("start_s", dwell -> Math.rint(starts[dwell] * 1e9) / 1e9)
                .withNumbers("duration_s", this::seconds)
                .withNumbers("open", dwell -> levels[dwell] == GAP ? Double.NaN : levels[dwell]);
    }

    /** In order. There are more than {@link #SHORTEST} if so many are alike, since one length shows no interval. */
    private double[] shortestDurations() {
        double[] sorted = IntStream.range(0, size())
                .filter(this::isComplete)
                .mapToDouble(this::seconds)
                .sorted()
                .toArray();
        int count = Math.min(SHORTEST, sorted.length);
        while (count < sorted.length && !differ(sorted[0], sorted[count - 1])) {
            count++;
        }
        return Arrays.copyOf(sorted, count);
    }

    /** Whether they differ by more than rounding. */
    private static boolean differ(double shorter, double longer) {
        return longer - shorter > 1e-5 * longer;
    }
}
