package markovj.host.inputs;

import java.nio.file.Path;
import markovj.data.TrialLabels;
import markovj.io.spikes.SpikeTables;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;

/** A table that labels trials. A host supplies an open table as {@link Records}. */
final class TrialLabelsInput implements InputType<TrialLabels> {
    @Override
    public Class<TrialLabels> dataClass() {
        return TrialLabels.class;
    }

    @Override
    public String sources() {
        return "a table with the columns trial and label";
    }

    @Override
    public TrialLabels open(String text, Reading reading) {
        TextOptions spelling = TableOptions.of(reading.options());
        return adopt(Records.read(Path.of(text), SpikeTables.IDENTIFIERS, spelling, reading.progress()), reading);
    }

    @Override
    public TrialLabels adopt(Object supplied, Reading reading) {
        return SpikeTables.labels((Records) supplied);
    }
}
