package markovj.io.table;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.data.Table.Column;

/** A table whose rows are things, such as spikes or syllables, and whose columns are found by their names. */
public final class Records {
    /** A whole number as pandas and NumPy write one in a column of floats. */
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,15}[.,](0+|\\d{1,20}[eE]\\+\\d\\d)");

    private final String origin;
    private final Table table;
    private final IntFunction<String> place;

    private Records(String origin, TextTable text) {
        this.origin = origin;
        table = text.table();
        place = text.place();
    }

    /** Reads a file. Columns that match a pattern as {@link #find} takes it stay as they are written, such as 007. */
    public static Records read(Path path, String identifiers, TextOptions options, Progress progress) {
        return new Records(path.toString(), TextTable.read(path, options, named(identifiers), progress));
    }

    /** A table that the host has open. */
    public static Records of(String title, Table table) {
        return new Records(title, TextTable.of(title, table));
    }

    /** A name in lower case, with u for micro and an underscore for each run of spaces, brackets and the like. */
    public static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("[\\u00B5\\u03BC]", "u")
                .replaceAll("[^\\p{L}\\p{N}]+", " ")
                .strip()
                .replace(' ', '_');
    }

    public List<Column> columns() {
        return table.columns();
    }

    public int rows() {
        return table.rows();
    }

    /** The file's path or the window's title. */
    public String origin() {
        return origin;
    }

    /** The only column whose {@link #key} matches a pattern. */
    public Optional<Column> find(String pattern) {
        return find(named(pattern));
    }

    /** The only column whose name, as it is written, passes a test. */
    public Optional<Column> find(Predicate<String> name) {
        return table.columns().stream()
                .filter(column -> name.test(column.name()))
                .reduce((one, other) -> {
                    throw new InputException(origin + " has both \"" + one.name() + "\" and \"" + other.name()
                            + "\", which mean the same. Remove or rename one.");
                });
    }

    /** As {@link #find}, for a column that must be there under some spelling of its usual name. */
    public Column require(String usualName, String pattern) {
        return find(pattern).orElseThrow(() -> lacks(usualName));
    }

    /** The refusal for a missing column. */
    public InputException lacks(String name) {
        return new InputException(origin + " has no column " + name + ". Its columns are "
                + table.columns().stream().map(Column::name).toList() + ". Name them in a header row.");
    }

    /** Where a row is, such as "spikes.csv, line 7". */
    public String place(int row) {
        return place.apply(row);
    }

    /** The refusal for a row, with what is wrong and the cure as a sentence. */
    public InputException fault(int row, String sentence) {
        return new InputException(place(row) + ": " + sentence);
    }

    /** The cells as numbers, with NaN for those that are empty. */
    public double[] numbers(Column column) {
        if (column instanceof Table.Texts texts) {
            int row = 0;
            while (row < rows() - 1 && Cells.isNumberOrMissing(texts.cells().apply(row))) {
                row++;
            }
            throw fault(row, "\"" + texts.cells().apply(row) + "\" under " + column.name() + " is not a number.");
        }
        return table.numbers(column.name());
    }

    /** A cell as an identifier or label, or an empty string. 3.0 is 3. */
    public String text(Column column, int row) {
        if (column instanceof Table.Texts texts) {
            String cell = texts.cells().apply(row);
            return WHOLE.matcher(cell).matches() ? shortest(new BigDecimal(cell.replace(',', '.'))) : cell;
        }
        if (column instanceof Table.Integers integers) {
            return Long.toString(integers.cells().applyAsLong(row));
        }
        double value = ((Table.Numbers) column).cells().applyAsDouble(row);
        if (Double.isNaN(value)) {
            return "";
        }
        return Double.isFinite(value) ? shortest(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    /** The same for a cell that must not be empty. */
    public String requireText(Column column, int row) {
        String text = text(column, row);
        if (text.isEmpty()) {
            throw fault(row, "the cell under " + column.name() + " is empty. Fill it in, or remove the row.");
        }
        return text;
    }

    private static String shortest(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    private static Predicate<String> named(String pattern) {
        return name -> key(name).matches(pattern);
    }
}
