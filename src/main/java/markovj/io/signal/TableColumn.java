package markovj.io.signal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import markovj.data.Signal.Channel;
import markovj.data.Table;

/**
 * A table's column as a channel.
 *
 * @param heading as the table has it, which may be empty
 * @param labels present for a column of text, whose values are then their codes
 */
record TableColumn(Table.Column column, String heading, int rows, IntToDoubleFunction values, Optional<Labels> labels) {
    /** The space tells a unit from ImageJ's {@code Mean(cell 1)}. */
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*\\S)\\s+(?:\\(([^()]+)\\)|\\[([^\\[\\]]+)]|\\uFF08([^\\uFF09]+)\\uFF09)");

    private static final int MAX_HEADING = 1000;

    static TableColumn of(Table.Column column, String heading, int rows) {
        if (column instanceof Table.Texts texts) {
            Labels labels = new Labels(rows, texts.cells());
            return new TableColumn(column, heading, rows, labels::code, Optional.of(labels));
        }
        IntToDoubleFunction values = column instanceof Table.Numbers numbers
                ? numbers.cells()
                : row -> (double) ((Table.Integers) column).cells().applyAsLong(row);
        return new TableColumn(column, heading, rows, values, Optional.empty());
    }

    Channel channel() {
        List<String> categories = labels.map(Labels::categories).orElse(List.of());
        String label = heading.isBlank() ? column.name() : heading;
        Matcher parts = WITH_UNIT.matcher(label);
        if (label.length() > MAX_HEADING || !parts.matches()) {
            return new Channel(label, "", categories);
        }
        int unit = parts.group(2) != null ? 2 : parts.group(3) != null ? 3 : 4;
        return new Channel(parts.group(1), parts.group(unit), categories);
    }

    double at(long row) {
        return values.applyAsDouble((int) row);
    }

    boolean isEmpty() {
        return IntStream.range(0, rows).mapToDouble(values).allMatch(Double::isNaN);
    }

    /** Whether it holds numbers, each above the last. */
    boolean rises() {
        return labels.isEmpty() && IntStream.range(1, rows).allMatch(row -> at(row) > at(row - 1));
    }

    boolean isWhole() {
        return IntStream.range(0, rows).mapToDouble(values).allMatch(value -> value == Math.rint(value));
    }

    /** Whether its steps are all within a share of their mean. */
    boolean isEven(double tolerance) {
        double step = (at(rows - 1) - at(0)) / (rows - 1);
        return IntStream.range(1, rows).allMatch(row -> Math.abs(at(row) - at(row - 1) - step) <= tolerance * step);
    }

    /** Whether a row differs from the one before. An empty cell continues what is above it. */
    boolean changesAt(long row) {
        long above = row - 1;
        while (!Double.isNaN(at(row)) && above > 0 && Double.isNaN(at(above))) {
            above--;
        }
        return !Double.isNaN(at(row)) && at(row) != at(above);
    }
}
