package markovj.io.kinetics;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table.Column;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Conditions.BurstEnds;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Dwells;
import markovj.data.kinetics.Dwells.Recording;
import markovj.data.kinetics.Protocol;
import markovj.io.FileFaults;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;
import org.jspecify.annotations.Nullable;

/** Reads a dwell list, or a table that lists several with their conditions, and writes QuB's DWT. */
public final class DwellFiles {
    private static final String KNOWN = "file|(concentration|dead_time|critical_time)(_.*)?|voltage(_mv)?|burst_ends";

    private DwellFiles() {}

    /** The files that a list names are found from its own folder. */
    public static Dwells read(Path path, TextOptions options, Progress progress) {
        return readNative(path, options, progress)
                .map(dwells -> Dwells.of(nameOf(path), dwells))
                .orElseGet(() -> of(Sheet.read(path, options, progress), nameOf(path), path, options, progress));
    }

    /** The same for a table that is open in a host. */
    public static Dwells of(Records table, Progress progress) {
        return of(new Sheet(table), table.origin(), Path.of(""), TextOptions.DEFAULTS, progress);
    }

    public static void writeDwt(DwellList dwells, Path path, Progress progress) throws IOException {
        progress.begin("Writing " + path.getFileName(), 1);
        Dwt.write(dwells, path);
    }

    private static Dwells of(Sheet sheet, String name, Path origin, TextOptions options, Progress progress) {
        if (sheet.find("file").isEmpty() || sheet.quantity("duration", "s").isPresent()) {
            return Dwells.of(name, dwells(sheet));
        }
        InputException.require(sheet.rows() > 0, "%s lists no files.", sheet.source());
        sheet.warnOfColumnsBeyond(KNOWN, progress);
        return new Dwells(IntStream.range(0, sheet.rows())
                .mapToObj(row -> listed(sheet, row, origin, options, progress))
                .toList());
    }

    private static Recording listed(Sheet sheet, int row, Path origin, TextOptions options, Progress progress) {
        String file = sheet.text(row, sheet.find("file"));
        String voltage = sheet.text(row, sheet.find("voltage", "voltage_mv"));
        Double concentration = stated(sheet.quantity("concentration", "m"), row);
        Double deadTime = stated(sheet.quantity("dead_time", "s"), row);
        Double criticalTime = stated(sheet.quantity("critical_time", "s"), row);
        try {
            InputException.require(!file.isEmpty(), "The row names no file.");
            Path path = origin.resolveSibling(file.replace('\\', '/'));
            Conditions conditions = new Conditions(
                    concentration,
                    voltage.isEmpty() ? null : Protocol.parse(voltage),
                    deadTime,
                    criticalTime,
                    burstEnds(sheet.text(row, sheet.find("burst_ends"))));
            DwellList dwells =
                    readNative(path, options, progress).orElseGet(() -> dwells(Sheet.read(path, options, progress)));
            return new Recording(file, dwells, conditions);
        } catch (InputException | InvalidPathException fault) {
            throw new InputException(sheet.place(row) + ": " + fault.getMessage(), fault);
        }
    }

    /** Empty unless the file is named as one of another program. */
    private static Optional<DwellList> readNative(Path path, TextOptions options, Progress progress) {
        String name = nameOf(path).toLowerCase(Locale.ROOT);
        try {
            if (name.endsWith(".scn")) {
                return Optional.of(Scn.read(path));
            }
            return name.endsWith(".dwt") ? Optional.of(Dwt.read(path, options, progress)) : Optional.empty();
        } catch (IOException failure) {
            throw FileFaults.unreadable(path, failure);
        }
    }

    private static DwellList dwells(Sheet sheet) {
        Optional<double[]> duration = sheet.quantity("duration", "s");
        Optional<Column> level = sheet.find("open", "level", "class");
        Optional<Column> sweep = sheet.find("sweep", "segment");
        InputException.require(
                duration.isPresent() && level.isPresent(),
                "%s is neither a dwell list, with the columns duration_s and open, nor a list of records, with the"
                        + " column file. For a raw trace, run Idealize Channels first.",
                sheet.source());
        DwellList.Builder dwells = new DwellList.Builder();
        for (int row = 0; row < sheet.rows(); row++) {
            if (row > 0 && !sheet.text(row, sweep).equals(sheet.text(row - 1, sweep))) {
                dwells.endSweep();
            }
            double seconds = duration.orElseThrow()[row];
            if (!(seconds > 0 && Double.isFinite(seconds))) {
                throw new InputException(sheet.place(row) + ": a dwell needs a duration above zero. If it was rounded"
                        + " to zero, save the table with more decimals.");
            }
            dwells.add(sheet.count(row, level, DwellList.GAP), seconds);
        }
        return dwells.build();
    }

    private static @Nullable Double stated(Optional<double[]> column, int row) {
        return column.map(cells -> cells[row]).filter(value -> !value.isNaN()).orElse(null);
    }

    private static @Nullable BurstEnds burstEnds(String text) {
        return switch (Records.key(text)) {
            case "" -> null;
            case "long_shut" -> BurstEnds.LONG_SHUT;
            case "equilibrium" -> BurstEnds.EQUILIBRIUM;
            default -> throw new InputException("burst_ends is long-shut or equilibrium, not \"" + text + "\".");
        };
    }

    private static String nameOf(Path path) {
        return Objects.toString(path.getFileName(), path.toString());
    }
}
