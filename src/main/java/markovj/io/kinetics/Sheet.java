package markovj.io.kinetics;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
        return column.map(found -> records.text(found, row).strip()).orElse("");
    }

    /** The cells as numbers; NaN for one that is empty, and for all if there is no such column. */
    double[] numbers(Optional<Column> column) {
        return column.filter(found -> !isBlank(found))
                .map(records::numbers)
                .orElseGet(() ->
                        DoubleStream.generate(() -> Double.NaN).limit(rows()).toArray());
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
    Optional<double[]> quantity(String name, String unit) {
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
                return Optional.of(DoubleStream.of(numbers(Optional.of(column)))
                        .map(value -> value / divisor)
                        .toArray());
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

    /** A host may hold a column with nothing in it as text. */
    private boolean isBlank(Column column) {
        return column instanceof Table.Texts texts
                && IntStream.range(0, rows()).mapToObj(texts.cells()).allMatch(Cells::isMissing);
    }
}
