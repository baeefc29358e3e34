package markovj.imagej;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.Optional;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.imagej.images.ResultsTables;

/** A table as a window, or without a screen as the Results table. */
final class TableWindow {
    /** ImageJ keeps each row of a window as text too, at some 100 bytes. */
    private static final int MAX_ROWS = 1_000_000;

    /** ImageJ fits the window to the first row, which may be the shortest. */
    private static final int MIN_WIDTH = 480;

    private TableWindow() {}

    /** Copies the cells now, and gives what shows them. */
    static Desk.Item prepare(Table table, String title, Progress progress) {
        if (table.rows() > MAX_ROWS) {
            progress.warn(title + " shows only the first " + MAX_ROWS + " of its " + table.rows()
                    + " rows. Save to a folder to get them all.");
        }
        ResultsTable copy = ResultsTables.of(table, Math.min(MAX_ROWS, table.rows()), progress);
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
}
