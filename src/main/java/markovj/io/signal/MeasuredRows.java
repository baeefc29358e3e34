package markovj.io.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.io.table.TextTable;

/** Brings a table of ImageJ's measurements to a row for each frame. Any other table is left as it is. */
final class MeasuredRows {
    private static final List<String> SUMMARY = List.of("Mean", "SD", "Min", "Max");
    private static final Pattern INTENSITY = Pattern.compile("Mean|Median|IntDen|RawIntDen");
    private static final Pattern POSITION = Pattern.compile("Frame|Slice|Ch");

    private final TextTable text;

    private final Table table;
    private final int rows;

    /** Whether the labels are {@code image:roi:frame}. */
    private final boolean named;

    MeasuredRows(TextTable text) {
        this.text = text;

        table = text.table();
        int kept = table.rows() - SUMMARY.size();
        boolean summarized = kept > 0
                && labels().filter(labels -> IntStream.range(kept, table.rows())
                                .mapToObj(labels)
                                .toList()
                                .equals(SUMMARY))
                        .isPresent();
        rows = summarized ? kept : table.rows();
        // A hyperstack's frame is "c:1/2 t:3/90", which also follows the image's name where there is no ROI.
        named = labels().filter(labels -> labels.apply(0).matches("[^:]*:(?![czt]:)[^:]*:.*"))
                .isPresent();
    }

    /** Leaves out what Summarize added, and turns a row for each ROI into a column for each. */
    TextTable tidy(Progress progress) {
        if (rows < table.rows()) {
            progress.warn(place(rows) + ": the last four rows are ImageJ's summary, and are left out.");
        }
        int rois = text.names().stream().anyMatch(INTENSITY.asMatchPredicate())
                ? frames().map(this::rois).orElse(1)
                : 1;
        return rois == 1 && rows == table.rows() ? text : rowPerFrame(rois);
    }

    private TextTable rowPerFrame(int rois) {
        InputException.require(
                (long) rois * table.columns().size() <= TextTable.MAX_COLUMNS,
                "%s: %d ROIs make more than the limit of %d columns.",
                place(0),
                rois,
                TextTable.MAX_COLUMNS);
        Table tidy = Table.ofRows(rows / rois);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < table.columns().size(); i++) {
            Table.Column column = table.columns().get(i);
            String name = text.names().get(i);
            if (rois == 1) {
                tidy = with(tidy, column.name(), column, 0, 1);
                names.add(name);
            } else if (!name.isEmpty()
                    && !name.equals("Label")
                    && !POSITION.matcher(name).matches()) {
                for (int roi = 0; roi < rois; roi++) {
                    names.add(name + "(" + roiName(roi) + ")");
                    tidy = with(tidy, "column_" + names.size(), column, roi, rois);
                }
            }
        }
        return new TextTable(tidy, names, text.titles(), row -> place(row * rois), text.skipped());
    }

    /** What tells each row's frame: its position, or the end of its label. */
    private Optional<IntFunction<String>> frames() {
        for (String name : List.of("Frame", "Slice")) {
            int index = text.names().indexOf(name);
            if (index >= 0 && !(table.columns().get(index) instanceof Table.Texts)) {
                double[] positions = table.numbers(table.columns().get(index).name());
                if (positions[rows - 1] != positions[0]) {
                    return Optional.of(row -> Double.toString(positions[row]));
                }
            }
        }
        return labels().filter(labels -> named)
                .map(labels -> row -> labels.apply(row).replaceFirst("^[^:]*:[^:]*:", ""));
    }

    /** How many rows each frame has. */
    private int rois(IntFunction<String> frames) {
        int count = (int) IntStream.range(0, rows)
                .takeWhile(row -> frames.apply(row).equals(frames.apply(0)))
                .count();
        if (count == rows) {
            return 1;
        }
        for (int row = 1; row <= rows; row++) {
            boolean sameFrame = row < rows && frames.apply(row).equals(frames.apply(row - 1));
            if (sameFrame != (row % count > 0)
                    || (named && row < rows && !roiName(row).equals(roiName(row % count)))) {
                throw new InputException(place(row - 1) + ": the table does not list the same ROIs for each frame in"
                        + " turn. Measure them again with Multi Measure.");
            }
        }
        return count;
    }

    private String roiName(int row) {
        return named
                ? labels().orElseThrow().apply(row).replaceFirst("^[^:]*:([^:]*).*", "$1")
                : Integer.toString(row + 1);
    }

    private Optional<IntFunction<String>> labels() {
        int index = text.names().indexOf("Label");
        return index >= 0 && table.columns().get(index) instanceof Table.Texts labels
                ? Optional.of(labels.cells())
                : Optional.empty();
    }

    /** Adds every {@code step}th cell of a column. */
    private static Table with(Table table, String name, Table.Column column, int first, int step) {
        if (column instanceof Table.Texts texts) {
            return table.withTexts(name, row -> texts.cells().apply(first + row * step));
        }
        return column instanceof Table.Numbers numbers
                ? table.withNumbers(name, row -> numbers.cells().applyAsDouble(first + row * step))
                : table.withIntegers(
                        name, row -> ((Table.Integers) column).cells().applyAsLong(first + row * step));
    }

    private String place(int row) {
        return text.place().apply(row);
    }
}
