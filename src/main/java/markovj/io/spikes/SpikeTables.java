package markovj.io.spikes;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SpikeTrains;
import markovj.data.Table.Column;
import markovj.data.TrialLabels;
import markovj.io.table.Records;
import markovj.io.time.TimeNames;

/** Tables with a row for each spike, or for each trial. */
public final class SpikeTables {
    private static final String NUMBERED = "s?(_?(id|no|nr|number|index))?";
    private static final String TRIAL = "(trial|sweep)" + NUMBERED;
    private static final String UNIT = "(unit|cluster|neuron|cell)" + NUMBERED;
    private static final String LABEL = "label|stimulus|condition|group";

    /** The columns that are kept as they are written. */
    public static final String IDENTIFIERS = TRIAL + "|" + UNIT + "|" + LABEL;

    /** The identifier of the only trial or unit, where the input names none. */
    static final String ONLY = "0";

    private SpikeTables() {}

    /** A row with no time declares a train that may be empty. */
    public static SpikeTrains spikes(Records table, Progress progress) {
        Column time =
                table.find(name -> unitsPerSecond(name).isPresent()).orElseThrow(() -> table.lacks("time or time_s"));
        InputException.require(table.rows() > 0, "%s holds no spikes.", table.origin());
        double perSecond = unitsPerSecond(time.name()).orElseThrow();
        double[] times = table.numbers(time);
        Optional<Column> trials = table.find("trial" + NUMBERED).or(() -> table.find(TRIAL));
        Optional<Column> units = table.find("unit" + NUMBERED).or(() -> table.find(UNIT));
        TrainCollector spikes = new TrainCollector(table.origin());
        for (int row = 0; row < times.length; row++) {
            if (Double.isInfinite(times[row])) {
                throw table.fault(row, "the time is infinite.");
            }
            spikes.add(
                    trials.isPresent() ? table.requireText(trials.get(), row) : ONLY,
                    units.isPresent() ? table.requireText(units.get(), row) : ONLY,
                    times[row] / perSecond);
        }
        int[] untimed = IntStream.range(0, times.length)
                .filter(row -> Double.isNaN(times[row]))
                .toArray();
        if (untimed.length > 0) {
            progress.warn(table.place(untimed[0]) + " has no time. Such rows, " + untimed.length
                    + " in all, declare a train but add no spike.");
        }
        return spikes.toTrains();
    }

    /** A trial whose label is empty is left out. */
    public static TrialLabels labels(Records table) {
        Column trials = table.find("trial" + NUMBERED).orElseGet(() -> table.require("trial", TRIAL));
        Column labels = table.find("label").orElseGet(() -> table.require("label", LABEL));
        Map<String, String> byTrial = new LinkedHashMap<>();
        for (int row = 0; row < table.rows(); row++) {
            String trial = table.requireText(trials, row);
            String label = table.text(labels, row);
            if (!label.isEmpty()
                    && !byTrial.computeIfAbsent(trial, first -> label).equals(label)) {
                throw table.fault(row, "trial " + trial + " already has another label. Give each trial one row.");
            }
        }
        InputException.require(!byTrial.isEmpty(), "%s gives no trial a label.", table.origin());
        return new TrialLabels(byTrial);
    }

    private static OptionalDouble unitsPerSecond(String name) {
        return TimeNames.unitsPerSecond(name.replaceFirst("(?i)^spike[ _.-]?", ""));
    }
}
