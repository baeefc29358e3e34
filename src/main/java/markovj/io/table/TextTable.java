package markovj.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.io.FileFaults;

/**
 * A table from a text file, with what is needed to point the user to a place in it.
 *
 * @param table a column is of numbers only if every cell is a number or missing. Columns without a name are called
 *     {@code column_1} and so on, and a name that recurs gets its column's number.
 * @param names as the header has them, and empty where it has none
 * @param titles the cells of the rows above the header
 * @param place where a row is, such as "cell.csv, line 7"
 * @param skipped the place of the first blank row among the data that could have been meant as missing values
 */
public record TextTable(
        Table table,
        List<String> names,
        List<List<String>> titles,
        IntFunction<String> place,
        Optional<String> skipped) {
    public static final int MAX_COLUMNS = 20_000;

    static final int MAX_ROWS = 1_000_000_000;

    /** A table that a host has open under a title. */
    public static TextTable of(String title, Table table) {
        List<String> names = table.columns().stream().map(Table.Column::name).toList();
        return new TextTable(table, names, List.of(), row -> title + ", row " + (row + 1), Optional.empty());
    }

    /** Reads the whole file into memory. Whatever is wrong with it is an {@link markovj.data.InputException}. */
    public static TextTable read(Path path, TextOptions options, Progress progress) {
        return read(path, options, name -> false, progress);
    }

    /** The same, with the columns of some names as text even if they hold only numbers. */
    static TextTable read(Path path, TextOptions options, Predicate<String> asText, Progress progress) {
        try {
            return new TableReader(TextFile.open(path, options, progress), options.decimal(), progress).read(asText);
        } catch (IOException failure) {
            throw FileFaults.unreadable(path, failure);
        }
    }
}
