package markovj.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The spike times of some units in some trials, in seconds from each trial's own zero. It is immutable. Trials and
 * units keep the user's identifiers, and are reached by their places in those lists. A train may be empty.
 */
public final class SpikeTrains {
    private static final double[] NO_SPIKES = {};

    private final List<String> trials;
    private final List<String> units;
    private final double[][][] times;
    private final double startSeconds;
    private final double endSeconds;
    private final boolean endGiven;

    private SpikeTrains(
            List<String> trials, List<String> units, double[][][] times, double start, double end, boolean endGiven) {
        requireDistinct(trials, "trial");
        requireDistinct(units, "unit");
        this.trials = List.copyOf(trials);
        this.units = List.copyOf(units);
        this.times = times;
        startSeconds = start;
        endSeconds = end;
        this.endGiven = endGiven;
    }

    /**
     * Copies and sorts the trains. They are taken to be observed from zero, or from the first spike if that is earlier,
     * to the last spike; {@link #between} says otherwise.
     *
     * @param times indexed {@code [trial][unit][spike]}
     */
    public static SpikeTrains of(List<String> trials, List<String> units, double[][][] times) {
        if (times.length != trials.size() || Arrays.stream(times).anyMatch(trial -> trial.length != units.size())) {
            throw new IllegalArgumentException("Each trial needs a train for each unit");
        }
        double[][][] sorted = grid(
                trials,
                units,
                (trial, unit) -> Arrays.stream(times[trial][unit]).sorted().toArray());
        DoubleSummaryStatistics all = Arrays.stream(sorted)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        InputException.require(Double.isFinite(all.getSum()), "A spike time is not a finite number.");
        double start = Math.min(0, all.getMin());
        return new SpikeTrains(trials, units, sorted, start, Math.max(start, all.getMax()), false);
    }

    public List<String> trials() {
        return trials;
    }

    public List<String> units() {
        return units;
    }

    /** A copy of one train, in rising order. */
    public double[] times(int trial, int unit) {
        return times[trial][unit].clone();
    }

    /** The spikes of all trains together. */
    public long spikes() {
        return Arrays.stream(times)
                .flatMap(Arrays::stream)
                .mapToLong(train -> train.length)
                .sum();
    }

    /** When the observation of each trial began. */
    public double startSeconds() {
        return startSeconds;
    }

    /** When it ended. A spike may lie exactly here. */
    public double endSeconds() {
        return endSeconds;
    }

    /** Whether the end was given to {@link #between}, and is not merely the last spike of all the trials. */
    public boolean isEndGiven() {
        return endGiven;
    }

    /** The spikes from this time on, which becomes the start. */
    public SpikeTrains from(double start) {
        return new SpikeTrains(trials, units, between(start, endSeconds).times, start, endSeconds, endGiven);
    }

    /** The spikes from one time to another, both included, which become the start and the end. */
    public SpikeTrains between(double start, double end) {
        InputException.require(
                start < end && Double.isFinite(end - start),
                "The start, %s s, must come before the end, %s s.",
                start,
                end);
        double[][][] kept = grid(
                trials,
                units,
                (trial, unit) -> Arrays.stream(times[trial][unit])
                        .filter(time -> time >= start && time <= end)
                        .toArray());
        return new SpikeTrains(trials, units, kept, start, end, true);
    }

    /** These units, in this order. Each must exist. */
    public SpikeTrains withUnits(List<String> chosen) {
        for (String unit : chosen) {
            InputException.require(units.contains(unit), "There is no unit \"%s\". The units are %s.", unit, units);
        }
        return withUnitsOrSilent(chosen);
    }

    /** These units, in this order. A unit with no spike leaves no row in a table, so one that is new is silent. */
    public SpikeTrains withUnitsOrSilent(List<String> chosen) {
        int[] places = chosen.stream().mapToInt(units::indexOf).toArray();
        double[][][] kept =
                grid(trials, chosen, (trial, unit) -> places[unit] < 0 ? NO_SPIKES : times[trial][places[unit]]);
        return new SpikeTrains(trials, chosen, kept, startSeconds, endSeconds, endGiven);
    }

    /**
     * The place of each named trial, or -1. Programs write one number in many ways, so a name that is not there also
     * finds the only trial of its value: 7.0 and 7e+00 find 7.
     */
    public int[] placesOfTrials(List<String> names) {
        Map<String, Integer> byName = new HashMap<>();
        Map<BigDecimal, Integer> byValue = new HashMap<>();
        for (int trial = 0; trial < trials.size(); trial++) {
            int place = trial;
            byName.put(trials.get(trial), place);
            valueOf(trials.get(trial)).ifPresent(value -> byValue.merge(value, place, (first, second) -> -1));
        }
        return names.stream()
                .mapToInt(name -> Optional.ofNullable(byName.get(name))
                        .or(() -> valueOf(name).map(byValue::get))
                        .orElse(-1))
                .toArray();
    }

    /** These trials, in this order. A trial with no spike leaves no row in a table, so one that is new is empty. */
    public SpikeTrains withTrials(List<String> chosen) {
        int[] places = placesOfTrials(chosen);
        double[][][] kept =
                grid(chosen, units, (trial, unit) -> places[trial] < 0 ? NO_SPIKES : times[places[trial]][unit]);
        return new SpikeTrains(chosen, units, kept, startSeconds, endSeconds, endGiven);
    }

    private static Optional<BigDecimal> valueOf(String name) {
        try {
            return Optional.of(new BigDecimal(name).stripTrailingZeros());
        } catch (NumberFormatException | ArithmeticException text) {
            return Optional.empty();
        }
    }

    private static double[][][] grid(
            List<String> trials, List<String> units, BiFunction<Integer, Integer, double[]> train) {
        return IntStream.range(0, trials.size())
                .mapToObj(trial -> IntStream.range(0, units.size())
                        .mapToObj(unit -> train.apply(trial, unit))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private static void requireDistinct(List<String> names, String what) {
        InputException.require(!names.isEmpty(), "Spike trains need at least one %s.", what);
        InputException.require(Set.copyOf(names).size() == names.size(), "A %s is listed twice.", what);
    }
}
