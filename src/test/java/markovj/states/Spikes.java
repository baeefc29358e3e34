package markovj.states;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import markovj.SharedData;
import markovj.data.Progress;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.io.spikes.SpikeTables;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;

/** Spike trains for the tests of neural states, and the measures that they share. */
public final class Spikes {
    private Spikes() {}

    /** One trial at 10 Hz, with dwells of a second. */
    public static SimulatedSpikes simulated(
            SpikeSimulation.Kind kind, int units, int states, double seconds, long seed) {
        return new SpikeSimulation(kind, units, states, OptionalInt.empty(), OptionalDouble.of(seconds), 10, 1, seed)
                .run(Progress.SILENT);
    }

    /** One trial with a train for each unit, observed from zero. */
    public static SpikeTrains of(double endSeconds, double[]... trains) {
        List<String> units =
                IntStream.range(0, trains.length).mapToObj(Integer::toString).toList();
        return SpikeTrains.of(List.of("0"), units, new double[][][] {trains}).between(0, endSeconds);
    }

    /** One unit's first trial in a public recording. */
    public static double[] recorded(String name, String unit) {
        Records table = Records.read(
                SharedData.path("data/states/" + name + "_spikes.csv"),
                SpikeTables.IDENTIFIERS,
                TextOptions.DEFAULTS,
                Progress.SILENT);
        return SpikeTables.spikes(table, Progress.SILENT)
                .withUnits(List.of(unit))
                .times(0, 0);
    }

    public static JsonObject reference(String name) throws IOException {
        return JsonParser.parseString(Files.readString(SharedData.path("reference/" + name + ".json")))
                .getAsJsonObject();
    }

    /** The share of the first trial's bins that get the true state of their centre. */
    public static double accuracy(NeuralStates found, SimulatedSpikes truth) {
        int[] path = found.path(0);
        int right = 0;
        for (int bin = 0, stay = 0; bin < path.length; bin++) {
            while (truth.stays().get(stay).endSeconds() < (bin + 0.5) * found.binSeconds()) {
                stay++;
            }
            right += path[bin] == truth.stays().get(stay).state() ? 1 : 0;
        }
        return (double) right / path.length;
    }

    /** Every real number of a table. */
    static double[] numbers(Table table) {
        return table.columns().stream()
                .filter(Table.Numbers.class::isInstance)
                .flatMapToDouble(column -> Arrays.stream(table.numbers(column.name())))
                .toArray();
    }
}
