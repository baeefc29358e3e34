package markovj.host.inputs;

import java.nio.file.Path;
import markovj.data.SongPairs;
import markovj.io.song.SongFiles;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;

/** A table that names songs two by two. A host supplies an open table as {@link Records}. */
final class SongPairsInput implements InputType<SongPairs> {
    @Override
    public Class<SongPairs> dataClass() {
        return SongPairs.class;
    }

    @Override
    public String sources() {
        return "a table with the paths of two songs in each row, under first and second";
    }

    @Override
    public SongPairs open(String text, Reading reading) {
        Path file = Path.of(text);
        Records table = Records.read(file, SongFiles.PAIR_COLUMNS, TextOptions.DEFAULTS, reading.progress());
        return SongFiles.pairs(table, file.toAbsolutePath().resolveSibling(""), reading.progress());
    }

    @Override
    public SongPairs adopt(Object supplied, Reading reading) {
        return SongFiles.pairs((Records) supplied, Path.of(""), reading.progress());
    }
}
