package markovj.io.kinetics;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.data.Table.Column;
import markovj.io.table.Cells;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;

/** The {@link Records} of dwells, mechanisms and lists, in which a column may be absent or carry a unit. */
record Sheet(Records records) {
    private static final Map<String, Double> PREFIXES = Map.of("", 1.0, "m", 1e3, "u", 1e6, "n", 1e9, "p", 1e12);

    static Sheet read(Path path, TextOptions options, Progress progress) {
        return new Sheet(Records.read(path, "file", options, progress));
    }

    /** The file's path or the window's title. */
    String source() {
        return records.origin();
    }

    int rows() {
        return records.rows();
    }

    String place(int row) {
        return records.place(row);
    }

    /** The column that has the first of these names that any has. */
    Optional<Column> find(String... keys) {
        return List.of(keys).stream()
                .flatMap(key -> records.columns().stream()
                        .filter(column -> Records.key(column.name()).equals(key)))
                .findFirst();
    }

    /** The cell as text; empty if there is no such column. */
    String text(int row, Optional<Column> column) {
        if (column.isPresent() && column.get() instanceof Table.Texts texts) {
            return texts.cells().apply(row).strip();
        }
        double number = number(row, column);
        return Double.isNaN(number) ? "" : number == Math.rint(number) ? Long.toString((long) number) : "" + number;
    }

    /** The cell as a number; NaN if it is empty, or there is no such column. */
    double number(int row, Optional<Column> found) {
        Column column = found.orElse(null);
        if (column instanceof Table.Texts texts) {
            // One faulty cell has made the whole column text, so it is the one to name.
            for (int each = 0; each < rows(); each++) {
                String cell = texts.cells().apply(each);
                InputException.require(
                        Cells.isMissing(cell) || Cells.isNumber(cell),
                        "%s: \"%s\" under %s is not a number.",
                        place(each),
                        cell,
                        column.name());
            }
            InputException.require(
                    Cells.isMissing(texts.cells().apply(row)),
                    "%s: %s holds text, not numbers.",
                    source(),
                    column.name());
        }
        return column instanceof Table.Numbers numbers
                ? numbers.cells().applyAsDouble(row)
                : column instanceof Table.Integers integers
                        ? (double) integers.cells().applyAsLong(row)
                        : Double.NaN;
    }

    /** A whole number from 0, or yes or no; the fallback if the cell is empty. */
    int count(int row, Optional<Column> column, int fallback) {
        String text = text(row, column).toLowerCase(Locale.ROOT);
        return switch (text) {
            case "yes", "y", "true", "x", "open" -> 1;
            case "no", "n", "false", "shut", "closed" -> 0;
            default -> {
                InputException.require(
                        Cells.isMissing(text) || text.matches("\\d{1,4}"),
                        "%s: \"%s\" under %s should be yes, no or a whole number from 0.",
                        place(row),
                        text,
                        column.map(Column::name).orElse(""));
                yield Cells.isMissing(text) ? fallback : Integer.parseInt(text);
            }
        };
    }

    /** A column such as {@code duration}, {@code duration_s} or {@code Duration (ms)}, in its unit without a prefix. */
    Optional<IntToDoubleFunction> quantity(String name, String unit) {
        for (Column column : records.columns()) {
            String key = Records.key(column.name());
            if (key.equals(name) || key.startsWith(name + "_")) {
                String stated = key.equals(name)
                        ? unit
                        : key.substring(name.length() + 1).replaceFirst("ec(onds?)?$", "");
                String prefix = stated.endsWith(unit) ? stated.substring(0, stated.length() - unit.length()) : "?";
                InputException.require(
                        PREFIXES.containsKey(prefix),
                        "%s: the unit of the column \"%s\" is not known. Call it %s_%s, %3$s_m%4$s or %3$s_u%4$s.",
                        source(),
                        column.name(),
                        name,
                        unit);
                double divisor = PREFIXES.getOrDefault(prefix, 1.0);
                return Optional.of(row -> number(row, Optional.of(column)) / divisor);
            }
        }
        return Optional.empty();
    }

    /** A misspelt column would otherwise be a constraint or a condition that is silently dropped. */
    void warnOfColumnsBeyond(String knownKeys, Progress progress) {
        List<String> unknown = records.columns().stream()
                .map(Column::name)
                .filter(name -> !Records.key(name).matches(knownKeys + "|notes?|comments?|column_1"))
                .toList();
        if (!unknown.isEmpty()) {
            progress.warn(source() + ": the columns " + unknown + " mean nothing here, and are passed over.");
        }
    }
}
