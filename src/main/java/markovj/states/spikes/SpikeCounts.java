package markovj.states.spikes;

import java.util.List;
import java.util.Objects;
import markovj.data.InputException;
import markovj.hmm.emission.Observations;

/**
 * The spikes of one trial in bins: a step for each bin and a dimension for each unit. It is immutable, and stores only
 * the spikes, so many units in short bins cost little. A bin holds its start but not its end; the last holds both.
 */
public final class SpikeCounts implements Observations {
    /** A time this close below an edge, in bins, is on it: 0.06 / 0.02 must not round down to bin 2. */
    private static final double EDGE = 1e-7;

    /** More bins than this in all suggest times or a bin width in the wrong unit. */
    private static final long MAX_BINS = 100_000_000;

    private final int units;
    private final int[] firstSpike;
    private final int[] unitOfSpike;
    private final int firstBin;
    private final int bins;

    private SpikeCounts(int units, int[] firstSpike, int[] unitOfSpike, int firstBin, int bins) {
        this.units = units;
        this.firstSpike = firstSpike;
        this.unitOfSpike = unitOfSpike;
        this.firstBin = firstBin;
        this.bins = bins;
    }

    /** The counts of each trial, which has at least one bin. Its last may reach past its end. */
    public static List<SpikeCounts> of(List<Trial> trials, double binSeconds) {
        requireBins(trials, binSeconds);
        return trials.stream().map(trial -> of(trial, binSeconds)).toList();
    }

    /** Refuses a bin that is not above zero, or that would make too many. */
    public static void requireBins(List<Trial> trials, double binSeconds) {
        InputException.require(
                binSeconds > 0 && Double.isFinite(binSeconds), "The bin must be above 0 s, not %s.", binSeconds);
        double seconds = trials.stream().mapToDouble(Trial::seconds).sum();
        InputException.require(
                seconds / binSeconds <= MAX_BINS,
                "%.4g s in bins of %s s make over %d bins. Widen the bin, or check that the times are in seconds.",
                seconds,
                binSeconds,
                MAX_BINS);
    }

    /** How many bins a trial has. */
    public static int bins(Trial trial, double binSeconds) {
        return (int) Math.max(1, Math.ceil(trial.seconds() / binSeconds - EDGE));
    }

    /** The counts of one trial, in a bin that has passed {@link #requireBins}. Bin 0 begins at its start. */
    public static SpikeCounts of(Trial trial, double binSeconds) {
        int bins = bins(trial, binSeconds);
        int[][] binOfSpike = new int[trial.units()][];
        int[] firstSpike = new int[bins + 1];
        for (int unit = 0; unit < binOfSpike.length; unit++) {
            double[] times = trial.times(unit);
            binOfSpike[unit] = new int[times.length];
            for (int spike = 0; spike < times.length; spike++) {
                int bin = (int) Math.min(bins - 1, (times[spike] - trial.startSeconds()) / binSeconds + EDGE);
                binOfSpike[unit][spike] = bin;
                firstSpike[bin + 1]++;
            }
        }
        for (int bin = 0; bin < bins; bin++) {
            firstSpike[bin + 1] += firstSpike[bin];
        }
        int[] next = firstSpike.clone();
        int[] unitOfSpike = new int[firstSpike[bins]];
        for (int unit = 0; unit < binOfSpike.length; unit++) {
            for (int bin : binOfSpike[unit]) {
                unitOfSpike[next[bin]++] = unit;
            }
        }
        return new SpikeCounts(trial.units(), firstSpike, unitOfSpike, 0, bins);
    }

    @Override
    public int steps() {
        return bins;
    }

    @Override
    public int dimensions() {
        return units;
    }

    @Override
    public double value(int bin, int unit) {
        int count = 0;
        for (int spike = firstSpike(bin); spike < firstSpike(bin + 1); spike++) {
            count += unitOfSpike[spike] == unit ? 1 : 0;
        }
        return count;
    }

    @Override
    public boolean isComplete() {
        return true;
    }

    @Override
    public SpikeCounts slice(int first, int end) {
        Objects.checkFromToIndex(first, end, bins);
        return new SpikeCounts(units, firstSpike, unitOfSpike, firstBin + first, end - first);
    }

    /** One unit's count in each bin. */
    public int[] counts(int unit) {
        int[] counts = new int[bins];
        for (int bin = 0; bin < bins; bin++) {
            counts[bin] = (int) value(bin, unit);
        }
        return counts;
    }

    /** A bin's spikes are numbered from here to just before the next bin's first, in the order of their units. */
    public int firstSpike(int bin) {
        return firstSpike[firstBin + bin];
    }

    /** The unit that fired a spike, which is numbered as in {@link #firstSpike}. */
    public int unit(int spike) {
        return unitOfSpike[spike];
    }

    /** The spikes of all units in all bins. */
    public int spikes() {
        return firstSpike(bins) - firstSpike(0);
    }
}
