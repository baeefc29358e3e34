package markovj.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.Table;

/** Writes a table as UTF-8 CSV with a header and line feeds. Its cells are spelled by {@link CsvCells}. */
public final class CsvWriter {
    /** Cells are fetched in batches of about this many, which bounds the memory in use. */
    private static final int BATCH_CELLS = 1 << 18;

    /** Spelling numbers is the slow part, so threads share a batch in this many pieces. */
    private static final int PIECES = 16;

    private CsvWriter() {}

    public static void write(Table table, Path file, Progress progress) throws IOException {
        Progress.Stage stage = progress.begin("Saving " + file.getFileName(), table.rows());
        int batchRows =
                Math.max(PIECES, BATCH_CELLS / Math.max(1, table.columns().size()));
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(header(table).getBytes(UTF_8));
            for (int first = 0; first < table.rows(); ) {
                int rows = Math.min(batchRows, table.rows() - first);
                for (byte[] piece : spell(table, first, rows)) {
                    out.write(piece);
                }
                first += rows;
                stage.advance(rows);
            }
        }
    }

    private static String header(Table table) {
        return table.columns().stream()
                .map(column -> CsvCells.text(column.name()))
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static List<byte[]> spell(Table table, int first, int rows) {
        List<ObjIntConsumer<StringBuilder>> columns = new ArrayList<>();
        for (Table.Column column : table.columns()) {
            columns.add(fetch(column, first, rows));
        }
        return Parallel.map(PIECES, piece -> lines(columns, rows * piece / PIECES, rows * (piece + 1) / PIECES));
    }

    /** Reads cells on the calling thread, since a table need not be safe for several, and returns their speller. */
    private static ObjIntConsumer<StringBuilder> fetch(Table.Column column, int first, int rows) {
        IntStream range = IntStream.range(first, first + rows);
        if (column instanceof Table.Numbers numbers) {
            double[] cells = range.mapToDouble(numbers.cells()).toArray();
            return (line, row) -> CsvCells.appendNumber(line, cells[row]);
        }
        if (column instanceof Table.Integers integers) {
            long[] cells = range.mapToLong(integers.cells()).toArray();
            return (line, row) -> line.append(cells[row]);
        }
        List<String> cells = range.mapToObj(((Table.Texts) column).cells()).toList();
        return (line, row) -> line.append(CsvCells.text(cells.get(row)));
    }

    private static byte[] lines(List<ObjIntConsumer<StringBuilder>> columns, int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int row = from; row < to; row++) {
            int start = text.length();
            for (int column = 0; column < columns.size(); column++) {
                if (column > 0) {
                    text.append(',');
                }
                columns.get(column).accept(text, row);
            }
            // Readers skip a blank line, which would lose the row of a lone empty cell.
            text.append(text.length() == start ? "\"\"\n" : "\n");
        }
        return text.toString().getBytes(UTF_8);
    }
}
