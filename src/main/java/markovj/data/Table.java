package markovj.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/**
 * Named, typed columns of one length. A table is immutable, and its cells are computed when they are read, so a long
 * one costs no memory of its own. Rows count from 0.
 */
public final class Table {
    private final int rows;
    private final List<Column> columns;

    /** A named column. */
    public sealed interface Column {
        String name();
    }

    /** A column of real numbers, with NaN for an empty cell. */
    public record Numbers(String name, IntToDoubleFunction cells) implements Column {}

    /** A column of whole numbers. */
    public record Integers(String name, IntToLongFunction cells) implements Column {}

    /** A column of text. */
    public record Texts(String name, IntFunction<String> cells) implements Column {}

    private Table(int rows, List<Column> columns) {
        this.rows = rows;
        this.columns = List.copyOf(columns);
    }

    /** A table with no columns yet. */
    public static Table ofRows(int rows) {
        return new Table(Objects.checkIndex(rows, Integer.MAX_VALUE), List.of());
    }

    public Table withNumbers(String name, IntToDoubleFunction cells) {
        return with(new Numbers(name, cells));
    }

    public Table withIntegers(String name, IntToLongFunction cells) {
        return with(new Integers(name, cells));
    }

    public Table withTexts(String name, IntFunction<String> cells) {
        return with(new Texts(name, cells));
    }

    public int rows() {
        return rows;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The column of exactly this name. */
    public Column column(String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("The table has no column \"" + name + "\". Its columns are "
                        + columns.stream().map(Column::name).toList() + "."));
    }

    /** A copy of a column of real or whole numbers. */
    public double[] numbers(String name) {
        Column column = column(name);
        InputException.require(!(column instanceof Texts), "The column \"%s\" holds text, not numbers.", name);
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = column instanceof Numbers numbers
                    ? numbers.cells().applyAsDouble(row)
                    : (double) ((Integers) column).cells().applyAsLong(row);
        }
        return values;
    }

    private Table with(Column added) {
        if (columns.stream().anyMatch(column -> column.name().equals(added.name()))) {
            throw new IllegalArgumentException("Two columns are named " + added.name());
        }
        List<Column> more = new ArrayList<>(columns);
        more.add(added);
        return new Table(rows, more);
    }
}
