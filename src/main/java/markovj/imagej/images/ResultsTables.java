package markovj.imagej.images;

import ij.measure.ResultsTable;
import ij.util.Tools;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.io.table.Cells;

/** Copies between MarkovJ's tables and ImageJ's. */
public final class ResultsTables {
    private static final String LABEL = "Label";

    private static final int DECIMALS = 4;
    private static final int TIME_DECIMALS = 6;

    /** In a column that stays below this, {@link #DECIMALS} would leave fewer than four digits. */
    private static final double SMALL = 0.1;

    private ResultsTables() {}

    /** A copy of the first rows. */
    public static ResultsTable of(Table table, int rows, Progress progress) {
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

    /** A copy in which a column is text only if it must be. */
    public static Table toTable(ResultsTable results) {
        int rows = results.size();
        Table table = Table.ofRows(rows);
        boolean labelled = IntStream.range(0, rows).anyMatch(row -> results.getLabel(row) != null);
        if (labelled && results.getColumnIndex(LABEL) == ResultsTable.COLUMN_NOT_FOUND) {
            List<String> labels = IntStream.range(0, rows)
                    .mapToObj(row -> Objects.requireNonNullElse(results.getLabel(row), ""))
                    .toList();
            table = table.withTexts(LABEL, labels::get);
        }
        for (int column = 0; column <= results.getLastColumn(); column++) {
            if (results.columnExists(column)) {
                table = withColumn(table, results, column);
            }
        }
        return table;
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

    private static Table withColumn(Table table, ResultsTable results, int column) {
        String name = results.getColumnHeading(column);
        double[] values = results.getColumnAsDoubles(column);
        // ImageJ keeps NaN as the number of a cell that holds text, even text such as "12".
        String[] texts = new String[values.length];
        boolean numeric = true;
        for (int row = 0; row < values.length; row++) {
            texts[row] = Double.isNaN(values[row])
                    ? results.getStringValue(column, row).strip()
                    : "";
            if (!Cells.isMissing(texts[row])) {
                values[row] = Tools.parseDouble(texts[row]);
                numeric &= !Double.isNaN(values[row]);
            }
        }
        if (numeric) {
            return table.withNumbers(name, row -> values[row]);
        }
        Arrays.setAll(texts, row -> results.getStringValue(column, row));
        return table.withTexts(name, row -> texts[row]);
    }
}
