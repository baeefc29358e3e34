package markovj.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.io.table.TextOptions.Decimal;

/**
 * The first rows of a file, split at one separator, from which its layout is judged.
 *
 * @param rows none of them blank
 * @param body the later of those rows, which are taken to be data
 * @param numeric the columns that mostly hold numbers there
 */
record Sample(Separator separator, List<Row> rows, List<Row> body, BitSet numeric) {
    private static final int MAX_ROWS = 1000;

    /** The sample of a very wide table ends at this many characters, once it has enough rows for a header and data. */
    private static final int MAX_CHARACTERS = 1 << 20;

    private static final int ENOUGH_ROWS = 11;

    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
    private static final Pattern FRACTION = Pattern.compile("\\d+([eE][-+]?\\d+)?");

    /** The sample at the separator that explains the file best. */
    static Sample best(TextFile file, Decimal decimal) throws IOException {
        Sample best = null;
        InputException refusal = null;
        for (Separator separator : Separator.values()) {
            Sample candidate;
            try {
                candidate = read(file, separator);
            } catch (InputException refused) {
                // Quotation marks need not pair up at a wrong separator, so this counts only if none is right.
                refusal = refused;
                continue;
            }
            if (candidate.rows().isEmpty()) {
                return candidate;
            }
            if (candidate.splits(file, decimal) && (best == null || candidate.beats(best))) {
                best = candidate;
            }
        }
        if (best == null && refusal != null) {
            throw refusal;
        }
        return best != null ? best : read(file, Separator.NONE);
    }

    /** The number of cells that a row of data cannot do without. */
    int required() {
        return numeric.length();
    }

    /** The most cells that a row of data has. */
    int width() {
        return body.stream().mapToInt(Row::filled).max().orElse(0);
    }

    private static Sample read(TextFile file, Separator separator) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (RowReader reader = new RowReader(file, separator)) {
            for (Row row = reader.next(); row != null; row = reader.next()) {
                if (!row.blank()) {
                    rows.add(row);
                }
                if (rows.size() == MAX_ROWS || (rows.size() >= ENOUGH_ROWS && reader.consumed() > MAX_CHARACTERS)) {
                    break;
                }
            }
        }
        List<Row> later =
                laterHalf(rows.stream().filter(row -> !row.isComment()).toList());
        List<Row> withNumbers = later.stream()
                .filter(row -> row.cells().stream().anyMatch(Cells::isNumber))
                .toList();
        List<Row> body = withNumbers.isEmpty() ? later : withNumbers;
        return new Sample(separator, rows, body, numericColumns(body));
    }

    /** Titles and headers stand in the earlier half. */
    private static List<Row> laterHalf(List<Row> rows) {
        return rows.subList(rows.size() / 2, rows.size());
    }

    /** The columns that have a number, and no more texts than numbers. */
    private static BitSet numericColumns(List<Row> body) {
        int[] lead = new int[body.stream().mapToInt(Row::filled).max().orElse(0)];
        BitSet numeric = new BitSet();
        for (Row row : body) {
            for (int column = 0; column < row.filled(); column++) {
                String cell = row.cell(column);
                if (Cells.isNumber(cell) || isAbsentNumber(cell)) {
                    numeric.set(column);
                    lead[column]++;
                } else if (!Cells.isMissing(cell)) {
                    lead[column]--;
                }
            }
        }
        IntStream.range(0, lead.length).filter(column -> lead[column] < 0).forEach(numeric::clear);
        return numeric;
    }

    /** The other marks of a missing value, such as "none" and "-", stand among texts too. */
    private static boolean isAbsentNumber(String cell) {
        return cell.equalsIgnoreCase("NaN") || cell.equals("NA");
    }

    /** Whether the separator makes columns of most rows. */
    private boolean splits(TextFile file, Decimal decimal) {
        List<Row> later = laterHalf(rows);
        if (2 * later.stream().filter(row -> row.cells().size() > 1).count() < Math.max(1, later.size())) {
            return false;
        }
        return separator == Separator.SPACES
                ? !numeric.isEmpty()
                : separator != Separator.COMMA || !isOneDecimalColumn(file, decimal);
    }

    /** Spaces also stand inside text, so they need two columns of numbers to win. */
    private boolean beats(Sample other) {
        return numericLetters() > other.numericLetters()
                && (separator != Separator.SPACES || numeric.cardinality() > 1);
    }

    /** "1," could be a number, but is far more often a cell that has been cut at the space after its separator. */
    private long numericLetters() {
        return laterHalf(rows).stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> Cells.isNumber(cell) && !cell.endsWith(","))
                .mapToLong(String::length)
                .sum();
    }

    /** Tells rows such as {@code 12,5} that are one number from rows that are two. */
    private boolean isOneDecimalColumn(TextFile file, Decimal decimal) {
        int first = 0;
        while (first < rows.size() && !couldBeDecimal(rows.get(first))) {
            first++;
        }
        List<Row> data = rows.subList(first, rows.size());
        if (decimal == Decimal.POINT || data.isEmpty() || !data.stream().allMatch(Sample::couldBeDecimal)) {
            return false;
        }
        if (decimal == Decimal.COMMA || data.stream().anyMatch(Sample::mustBeDecimal)) {
            return first == 0 || rows.get(first - 1).cells().size() != 2 || decimal == Decimal.COMMA;
        }
        if (first > 0) {
            return rows.get(first - 1).cells().size() == 1;
        }
        Row top = data.get(0);
        InputException.require(
                data.size() > 2 && countsRows(data),
                "%s: \"%s\" could be one number or two. Add a header, or set the option decimal to comma (one)"
                        + " or point (two).",
                file.place(top.line()),
                String.join(",", top.cells()));
        return false;
    }

    private static boolean couldBeDecimal(Row row) {
        return row.cells().size() == 1
                ? WHOLE.matcher(row.cell(0)).matches() || Cells.isMissing(row.cell(0))
                : row.cells().size() == 2
                        && WHOLE.matcher(row.cell(0)).matches()
                        && FRACTION.matcher(row.cell(1)).matches();
    }

    /** Nobody writes the whole numbers -0 or 05. */
    private static boolean mustBeDecimal(Row row) {
        return row.cells().size() == 1
                || row.cell(0).equals("-0")
                || (row.cell(1).length() > 1 && row.cell(1).charAt(0) == '0');
    }

    private static boolean countsRows(List<Row> data) {
        return IntStream.of(0, 1)
                .anyMatch(start -> IntStream.range(0, data.size())
                        .allMatch(row -> data.get(row).cell(0).equals(Integer.toString(start + row))));
    }
}
