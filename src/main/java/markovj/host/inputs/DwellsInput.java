package markovj.host.inputs;

import java.nio.file.Path;
import java.util.List;
import markovj.data.kinetics.Dwells;
import markovj.host.Option;
import markovj.io.kinetics.DwellFiles;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;

/** One or several idealised records. A host supplies an open table as {@link Records}. */
final class DwellsInput implements InputType<Dwells> {
    @Override
    public Class<Dwells> dataClass() {
        return Dwells.class;
    }

    @Override
    public String sources() {
        return "a table of dwells, a DWT or SCN file, or a table that lists such files with their conditions";
    }

    @Override
    public List<Option<?>> fileOptions() {
        return TableOptions.ALL;
    }

    @Override
    public Dwells open(String text, Reading reading) {
        TextOptions spelling = TableOptions.of(reading.options());
        return DwellFiles.read(Path.of(text), spelling, reading.progress());
    }

    @Override
    public Dwells adopt(Object supplied, Reading reading) {
        return DwellFiles.of((Records) supplied, reading.progress());
    }
}
