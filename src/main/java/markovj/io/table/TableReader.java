package markovj.io.table;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.io.table.TextOptions.Decimal;

/** Reads the rows below a header: first as numbers, then once more for the columns that proved to be text. */
final class TableReader {
    private static final int ROWS_PER_REPORT = 1 << 12;

    private final TextFile file;
    private final Decimal decimal;
    private final Progress progress;
    private final Sample sample;
    private final Header header;
    private final List<NumberColumn> columns;
    private Optional<String> skipped = Optional.empty();

    TableReader(TextFile file, Decimal decimal, Progress progress) throws IOException {
        this.file = file;
        this.decimal = decimal;
        this.progress = progress;
        sample = Sample.best(file, decimal);
        InputException.require(!sample.rows().isEmpty(), "%s is empty.", file.path());
        header = Header.find(sample);
        columns = Stream.generate(NumberColumn::new)
                .limit(Math.max(1, Math.max(sample.width(), header.names().size())))
                .toList();
    }

    TextTable read(Predicate<String> asText) throws IOException {
        IntStream.range(0, header.names().size())
                .filter(column -> asText.test(header.names().get(column)))
                .forEach(column -> columns.get(column).keepAsText());
        IntStream.Builder lineOfRow = IntStream.builder();
        forEachRow(row -> {
            lineOfRow.add(row.line());
            for (int column = 0; column < columns.size(); column++) {
                columns.get(column).add(row.cell(column));
            }
        });
        int[] lines = lineOfRow.build().toArray();
        IntFunction<String> place = places(file, lines);
        settleDecimalMarks(place);
        List<String> names = names();
        List<List<String>> titles = header.titles().stream().map(Row::cells).toList();
        warnOfDoubtfulHeader(names);
        return new TextTable(table(names, lines.length), names, titles, place, skipped);
    }

    /** Static, so that the table does not keep the reader and its sample in memory. */
    private static IntFunction<String> places(TextFile file, int[] lines) {
        return row -> file.place(lines[row]);
    }

    private void warnOfDoubtfulHeader(List<String> names) {
        if (header.names().isEmpty() && !header.titles().isEmpty()) {
            progress.warn(file.path() + " is read without column names: what stands above line " + header.dataLine()
                    + " does not have a cell for each column.");
        }
        if (names.size() == 1 && !header.titles().isEmpty() && names.get(0).matches(".*\\d.*")) {
            progress.warn(file.path() + ": \"" + names.get(0) + "\" is read as the name of the only column, and what"
                    + " stands above it as a title.");
        }
    }

    private void forEachRow(Consumer<Row> action) throws IOException {
        Progress.Stage stage = progress.begin("Reading " + file.path().getFileName(), Files.size(file.path()));
        try (RowReader reader = new RowReader(file, sample.separator())) {
            long reported = 0;
            int rows = 0;
            Optional<String> firstBlank = Optional.empty();
            for (Row row = reader.next(); row != null; row = reader.next()) {
                if (row.line() % ROWS_PER_REPORT == 0) {
                    stage.advance(reader.consumed() - reported);
                    reported = reader.consumed();
                }
                if (row.line() < header.dataLine()
                        || (row.isComment() && sample.numeric().get(0))) {
                    continue;
                }
                if (row.blank()) {
                    // Only a row with a place for each column could have been meant as missing values.
                    if (firstBlank.isEmpty() && row.cells().size() >= sample.required()) {
                        firstBlank = Optional.of(file.place(row.line()));
                    }
                    continue;
                }
                // Blank rows after the last row of data do not count.
                skipped = firstBlank;
                check(row, ++rows);
                action.accept(row);
            }
        }
    }

    private void check(Row row, int count) {
        int cells = row.cells().size();
        if (cells < sample.required() || (cells > columns.size() && row.filled() > columns.size())) {
            throw new InputException(file.place(row.line()) + " has " + cells
                    + (cells == 1 ? " cell" : " cells") + ", but the table has " + columns.size() + " columns."
                    + " Remove the line if it is no data, write NaN for a missing value, and put quotation marks"
                    + " around a cell that holds the separator.");
        }
        if (count > TextTable.MAX_ROWS) {
            throw new InputException(file.path() + " has more than the limit of " + TextTable.MAX_ROWS + " rows.");
        }
    }

    /** Decides what 1,234 and 1.234 are: by the option, the column's other cells, or the other columns. */
    private void settleDecimalMarks(IntFunction<String> placeOfRow) {
        Set<Decimal> inFile = EnumSet.noneOf(Decimal.class);
        columns.forEach(column -> inFile.addAll(column.marks()));
        for (NumberColumn column : columns) {
            NumberColumn.Doubt doubt = column.firstDoubt().orElse(null);
            if (doubt == null) {
                continue;
            }
            Set<Decimal> proven = column.marks().isEmpty() ? inFile : column.marks();
            Decimal mark = decimal != Decimal.AUTO ? decimal : likelyMark(proven, column);
            String place = placeOfRow.apply(doubt.row()) + ": in \"" + doubt.cell() + "\" the mark";
            InputException.require(
                    mark != Decimal.AUTO,
                    "%s could begin a fraction or group thousands. Set the option decimal to point or comma.",
                    place);
            if (column.settle(mark) && decimal == Decimal.AUTO && column.marks().isEmpty()) {
                progress.warn(place + " is taken to group thousands, as the other columns suggest. If it begins a"
                        + " fraction, set the option decimal.");
            }
        }
    }

    private Decimal likelyMark(Set<Decimal> proven, NumberColumn column) {
        if (!proven.isEmpty()) {
            return proven.size() == 1 ? proven.iterator().next() : Decimal.AUTO;
        }
        if (!column.hasDoubtfulCommas()) {
            return Decimal.POINT;
        }
        return sample.separator() == Separator.SEMICOLON ? Decimal.COMMA : Decimal.AUTO;
    }

    /** A name for each column, without the empty columns that a separator at the end of each line makes. */
    private List<String> names() {
        List<String> names = new ArrayList<>(header.names());
        while (names.size() < columns.size()) {
            names.add("");
        }
        for (int last = names.size() - 1;
                last > 0 && names.get(last).isEmpty() && columns.get(last).isEmpty();
                last--) {
            names.remove(last);
        }
        return List.copyOf(names);
    }

    private Table table(List<String> names, int rows) throws IOException {
        Map<Integer, List<String>> texts = readTexts();
        Table table = Table.ofRows(rows);
        Set<String> taken = new HashSet<>();
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column).isEmpty() ? "column_" + (column + 1) : names.get(column);
            while (!taken.add(name)) {
                name += "_" + (column + 1);
            }
            List<String> cells = texts.get(column);
            table = cells == null ? columns.get(column).addTo(table, name) : table.withTexts(name, cells::get);
        }
        return table;
    }

    private Map<Integer, List<String>> readTexts() throws IOException {
        Map<Integer, List<String>> texts = new TreeMap<>();
        IntStream.range(0, columns.size())
                .filter(column -> columns.get(column).isText())
                .forEach(column -> texts.put(column, new ArrayList<>()));
        if (!texts.isEmpty()) {
            Map<String, String> known = new HashMap<>();
            forEachRow(row ->
                    texts.forEach((column, cells) -> cells.add(known.computeIfAbsent(row.cell(column), Cells::text))));
        }
        return texts;
    }
}
