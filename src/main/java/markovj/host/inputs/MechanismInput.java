package markovj.host.inputs;

import java.nio.file.Path;
import markovj.data.kinetics.Mechanism;
import markovj.io.kinetics.MechanismFiles;
import markovj.io.table.Records;

/** A channel's mechanism. A host supplies an open table as {@link Records}. */
final class MechanismInput implements InputType<Mechanism> {
    @Override
    public Class<Mechanism> dataClass() {
        return Mechanism.class;
    }

    @Override
    public String sources() {
        return "a table with the columns from, to, rate and open";
    }

    @Override
    public Mechanism open(String text, Reading reading) {
        return MechanismFiles.read(Path.of(text), TableOptions.of(reading.options()), reading.progress());
    }

    @Override
    public Mechanism adopt(Object supplied, Reading reading) {
        return MechanismFiles.of((Records) supplied, reading.progress());
    }
}
