package markovj.io.spikes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.SpikeTrains;
import markovj.io.NaturalOrder;

/** Gathers spikes in any order into trains, with the trials and the units in natural order. */
final class TrainCollector {
    /** Far above any experiment. More suggest a column that numbers the rows. */
    private static final long MAX_TRAINS = 20_000_000;

    private final String origin;
    private final Map<String, Map<String, DoubleStream.Builder>> byTrial = new HashMap<>();

    TrainCollector(String origin) {
        this.origin = origin;
    }

    /** NaN adds the train alone. */
    void add(String trial, String unit, double seconds) {
        DoubleStream.Builder train = byTrial.computeIfAbsent(trial, first -> new HashMap<>())
                .computeIfAbsent(unit, first -> DoubleStream.builder());
        if (!Double.isNaN(seconds)) {
            train.add(seconds);
        }
    }

    SpikeTrains toTrains() {
        List<String> trials = ordered(byTrial.keySet().stream());
        List<String> units = ordered(byTrial.values().stream().flatMap(trial -> trial.keySet().stream()));
        InputException.require(
                (long) trials.size() * units.size() <= MAX_TRAINS,
                "%s has %d trials of %d units, above the limit of %d trains. Check those two columns.",
                origin,
                trials.size(),
                units.size(),
                MAX_TRAINS);
        double[][][] times = trials.stream()
                .map(trial -> byTrial.getOrDefault(trial, Map.of()))
                .map(trial -> units.stream()
                        .map(unit -> trial.getOrDefault(unit, DoubleStream.builder())
                                .build()
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        return SpikeTrains.of(trials, units, times);
    }

    private static List<String> ordered(Stream<String> names) {
        return names.distinct().sorted(NaturalOrder.TOTAL).toList();
    }
}
