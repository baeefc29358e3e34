package markovj.imagej;

import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import markovj.data.Progress;
import markovj.data.Table;

/** A table as a {@link ResultsTable}. */
final class TableWindow {
    /** ImageJ keeps each row of a window as text too, at some 100 bytes. */
    private static final int MAX_ROWS = 1_000_000;

    private static final int DECIMALS = 6;

    private TableWindow() {}

    /** Copies the cells now, and gives what shows them. */
    static Runnable prepare(Table table, String title, Progress progress) {
        if (table.rows() > MAX_ROWS) {
            progress.warn(title + " shows only the first " + MAX_ROWS + " of its " + table.rows()
                    + " rows. Save to a folder to get them all.");
        }
        ResultsTable copy = copyOf(table, Math.min(MAX_ROWS, table.rows()), progress);
        // Without a screen there is only the Results table, which is left with the table that is shown last.
        return GraphicsEnvironment.isHeadless() ? () -> Analyzer.setResultsTable(copy) : () -> copy.show(title);
    }

    private static ResultsTable copyOf(Table table, int rows, Progress progress) {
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
        }
        return copy;
    }
}
