package markovj.host.inputs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import markovj.data.SpikeTrains;
import markovj.host.Option;
import markovj.io.spikes.PhyFolder;
import markovj.io.spikes.SpikeTables;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;

/** Spike trains, and the options for reading them. A host supplies an open table as {@link Records}. */
final class SpikeTrainsInput implements InputType<SpikeTrains> {
    private static final Option<Double> START = Option.of(
            "start", Double.class, "Start (s)", "Earlier spikes are left out; unset, it is 0 or the first spike");

    private static final Option<Double> END =
            Option.of("end", Double.class, "End (s)", "Later spikes are left out; unset, it is the last spike");

    private static final Option<String> UNIT =
            Option.of("unit", String.class, "Unit", "One, or several with commas between them; leave unset for all");

    @Override
    public Class<SpikeTrains> dataClass() {
        return SpikeTrains.class;
    }

    @Override
    public String sources() {
        return "a table with time or time_s, and optionally unit and trial; or a Phy folder";
    }

    @Override
    public boolean takesFolder() {
        return true;
    }

    @Override
    public List<Option<?>> layoutOptions() {
        return List.of(START, END, UNIT);
    }

    @Override
    public List<Option<?>> fileOptions() {
        return TableOptions.ALL;
    }

    @Override
    public SpikeTrains open(String text, Reading reading) {
        Path path = Path.of(text);
        if (Files.isDirectory(path)) {
            return select(PhyFolder.read(path, reading.progress()), reading);
        }
        TextOptions spelling = TableOptions.of(reading.options());
        return adopt(Records.read(path, SpikeTables.IDENTIFIERS, spelling, reading.progress()), reading);
    }

    @Override
    public SpikeTrains adopt(Object supplied, Reading reading) {
        return select(SpikeTables.spikes((Records) supplied, reading.progress()), reading);
    }

    private static SpikeTrains select(SpikeTrains all, Reading reading) {
        Optional<Double> start = reading.options().find(START);
        Optional<Double> end = reading.options().find(END);
        SpikeTrains timed = end.isPresent()
                ? all.between(start.orElse(all.startSeconds()), end.get())
                : start.map(all::from).orElse(all);
        return reading.options()
                .find(UNIT)
                .map(list -> all.units().contains(list)
                        ? List.of(list)
                        : Arrays.stream(list.split(",", -1)).map(String::strip).toList())
                .map(timed::withUnits)
                .orElse(timed);
    }
}
