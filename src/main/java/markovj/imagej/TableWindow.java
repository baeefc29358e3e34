package markovj.imagej;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.data.Table;

/** A table as a {@link ResultsTable}. */
final class TableWindow {
    /** ImageJ keeps each row of a window as text too, at some 100 bytes. */
    private static final int MAX_ROWS = 1_000_000;

    private static final int DECIMALS = 4;
    private static final int TIME_DECIMALS = 6;
    private static final double SMALL = 0.1;

    /** ImageJ fits the window to the first row, which may be the shortest. */
    private static final int MIN_WIDTH = 480;

    private TableWindow() {}

    /** Copies the cells now, and gives what shows them. */
    static Desk.Item prepare(Table table, String title, Progress progress) {
        if (table.rows() > MAX_ROWS) {
            progress.warn(title + " shows only the first " + MAX_ROWS + " of its " + table.rows()
                    + " rows. Save to a folder to get them all.");
        }
        ResultsTable copy = copyOf(table, Math.min(MAX_ROWS, table.rows()), progress);
        return new Desk.Item(Desk.Pile.TABLES, () -> show(copy, title));
    }

    /** Without a screen there is only the Results table, which is left with the table that is shown last. */
    private static Optional<Window> show(ResultsTable table, String title) {
        if (GraphicsEnvironment.isHeadless()) {
            Analyzer.setResultsTable(table);
            return Optional.empty();
        }
        table.show(title);
        Optional<Window> shown = Optional.ofNullable(WindowManager.getWindow(title));
        shown.ifPresent(window -> window.setSize(Math.max(MIN_WIDTH, window.getWidth()), window.getHeight()));
        return shown;
    }

    /** ImageJ saves what it shows, so times must stay apart, and values in volts or amperes keep their digits. */
    private static int decimals(Table.Numbers column, int rows) {
        double largest = IntStream.range(0, rows)
                .mapToDouble(column.cells())
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        if (column.name().endsWith("_s")) {
            return TIME_DECIMALS;
        }
        // A negative count asks for scientific notation.
        return largest > 0 && largest < SMALL ? -DECIMALS : DECIMALS;
    }

    static ResultsTable copyOf(Table table, int rows, Progress progress) {
        ResultsTable copy = new ResultsTable(rows);
        copy.setPrecision(DECIMALS);
        copy.showRowNumbers(false);
        for (Table.Column column : table.columns()) {
            progress.checkCancelled();
            int index = copy.getFreeColumn(column.name());
            for (int row = 0; row < rows; row++) {
                if (column instanceof Table.Texts texts) {
                    copy.setValue(index, row, texts.cells().apply(row));
                } else if (column instanceof Table.Numbers numbers) {
                    copy.setValue(index, row, numbers.cells().applyAsDouble(row));
                } else if (column instanceof Table.Integers integers) {
                    copy.setValue(index, row, (double) integers.cells().applyAsLong(row));
                }
            }
            // Last, because setting a value resets its column's decimals.
            if (column instanceof Table.Numbers numbers) {
                copy.setDecimalPlaces(index, decimals(numbers, rows));
            }
        }
        return copy;
    }
}
