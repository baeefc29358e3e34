package markovj.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What stands above the data.
 *
 * @param titles the rows above the names
 * @param names empty if the columns have none; with the unit in brackets if a row of units follows
 * @param dataLine the line at which the data begin
 */
record Header(List<Row> titles, List<String> names, int dataLine) {
    private static final Pattern BRACKETED = Pattern.compile("\\(.*\\)|\\[.*]");

    /** A measured number with a little text stuck to it, such as "ca. 1.5" or "1.5mV". */
    private static final Pattern SPOILED = Pattern.compile("\\D{0,10}\\d++[.,]\\d++\\D{0,4}");

    private static final Pattern UNIT = Pattern.compile(
            "[fpnu\\u00B5\\u03BCmckMG]?(s|sec|V|A|S|F|Hz|Ohm|m|g|N|Pa|M|l|L)(/\\w+)?|min|h|%|-|\\u00B0C?|deg|rad|dB|px"
                    + "|(?i:a\\.?u\\.?|(milli|micro)?(seconds?|volts?)|minutes|pixels?|counts?|units?|dF/F)");

    static Header find(Sample sample) {
        List<Row> rows = sample.rows();
        int data = firstData(sample);
        int dataLine = data < rows.size() ? rows.get(data).line() : Integer.MAX_VALUE;
        if (data == 0 || !canName(rows.get(data - 1), sample)) {
            return new Header(rows.subList(0, data), List.of(), dataLine);
        }
        List<String> last = namesIn(rows.get(data - 1), sample);
        if (data > 1 && canName(rows.get(data - 2), sample) && isUnits(last, sample)) {
            List<String> names = namesIn(rows.get(data - 2), sample);
            for (int column = 0; column < Math.min(names.size(), last.size()); column++) {
                names.set(column, withUnit(names.get(column), last.get(column)));
            }
            return new Header(rows.subList(0, data - 2), names, dataLine);
        }
        return new Header(rows.subList(0, data - 1), last, dataLine);
    }

    private static int firstData(Sample sample) {
        List<Row> rows = sample.rows();
        if (sample.numeric().isEmpty()) {
            return firstOfTexts(sample);
        }
        // The second line of an Axon Text File is two counts, which look like data.
        int data = rows.size() > 2 && rows.get(0).cell(0).equals("ATF") ? 2 : 0;
        while (data < rows.size() && !isClean(rows.get(data), sample)) {
            data++;
        }
        if (data < rows.size() && isNumbering(rows.get(data), sample)) {
            return data + 1;
        }
        // A row of data with a fault must not pass for the header, and turn the true one into a title.
        while (data > 0 && isAlsoData(rows, data - 1, sample)) {
            data--;
        }
        return data;
    }

    /** Among texts alone, the first full row is the header unless it recurs as data. */
    private static int firstOfTexts(Sample sample) {
        List<Row> rows = sample.rows();
        int first = 0;
        while (first < rows.size() - 1 && rows.get(first).filled() < sample.width()) {
            first++;
        }
        String name = rows.get(first).cell(0);
        boolean recurs =
                rows.stream().skip(first + 1L).anyMatch(row -> row.cell(0).equals(name));
        return recurs && !name.isEmpty() ? first : first + 1;
    }

    private static boolean isClean(Row row, Sample sample) {
        return row.cells().size() >= sample.required()
                && !row.isComment()
                && numbersIn(row, sample) > 0
                && sample.numeric().stream().mapToObj(row::cell).allMatch(Cells::isNumberOrMissing);
    }

    /** Whether a row above the first clean one is data too: with nothing measured, or with a fault. */
    private static boolean isAlsoData(List<Row> rows, int index, Sample sample) {
        Row row = rows.get(index);
        List<String> cells = sample.numeric().stream().mapToObj(row::cell).toList();
        boolean whole = row.cells().size() >= sample.required();
        boolean underNames = index > 0
                && canName(rows.get(index - 1), sample)
                && numbersIn(rows.get(index - 1), sample) < cells.size();
        if (whole && cells.stream().allMatch(Cells::isMissing)) {
            boolean units = cells.stream().allMatch("-"::equals);
            return !units && (index > 0 || row.cells().stream().allMatch(Cells::isMissing));
        }
        boolean measured = whole && cells.stream().anyMatch(cell -> Cells.isNumber(cell) && !cell.matches("\\d+"));
        boolean spoiled = cells.stream()
                .anyMatch(cell -> Cells.isNumber(cell) || SPOILED.matcher(cell).matches());
        return !row.isComment() && (measured || (underNames && spoiled));
    }

    /** The header that pandas gives to columns without names: 0, 1, 2, after an empty cell if it wrote the index. */
    private static boolean isNumbering(Row row, Sample sample) {
        int first = row.cell(0).isEmpty() ? 1 : 0;
        return row.filled() >= (first == 1 ? 2 : 3)
                && IntStream.range(first, row.filled())
                        .allMatch(i -> row.cell(i).equals(Integer.toString(i - first)))
                && (first == 1
                        || sample.body().stream().noneMatch(data -> data.cell(1).matches("-?\\d+")));
    }

    private static boolean canName(Row row, Sample sample) {
        List<String> names = namesIn(row, sample);
        if (sample.separator() == Separator.SPACES) {
            return names.size() == sample.width();
        }
        boolean loneTitle = row.filled() == 1 && sample.required() > 1;
        return names.size() >= sample.required() && !loneTitle;
    }

    private static List<String> namesIn(Row row, Sample sample) {
        List<String> names = new ArrayList<>();
        boolean spaced = sample.separator() == Separator.SPACES;
        boolean allUnits = row.cells().stream().allMatch(BRACKETED.asMatchPredicate());
        for (String cell : row.cells()) {
            String name = Cells.text(names.isEmpty() ? cell.replaceFirst("^[#%]+(\\s+|(?=\\p{L}))", "") : cell);
            if (spaced
                    && !allUnits
                    && !names.isEmpty()
                    && BRACKETED.matcher(name).matches()) {
                names.set(names.size() - 1, names.get(names.size() - 1) + " " + name);
            } else if (!(spaced && names.isEmpty() && name.matches("[#%]+"))) {
                names.add(name);
            }
        }
        // R writes no name above the row numbers.
        if (names.size() == sample.width() - 1 && numbersItsRows(sample)) {
            names.add(0, "");
        }
        return names;
    }

    private static boolean numbersItsRows(Sample sample) {
        List<Row> body = sample.body();
        return body.size() > 1
                && body.stream().allMatch(row -> row.cell(0).matches("\\d{1,9}"))
                && IntStream.range(1, body.size())
                        .allMatch(i -> Integer.parseInt(body.get(i).cell(0))
                                == Integer.parseInt(body.get(i - 1).cell(0)) + 1);
    }

    /** A lone column's title and name look just like its name and unit, so there the unit needs brackets. */
    private static boolean isUnits(List<String> cells, Sample sample) {
        List<String> said = sample.numeric().stream()
                .filter(column -> column < cells.size())
                .mapToObj(cells::get)
                .filter(cell -> !cell.isEmpty())
                .toList();
        long units = said.stream()
                .filter(cell -> BRACKETED.matcher(cell).matches()
                        || ((cells.size() > 1 || cell.equals("-"))
                                && UNIT.matcher(cell).matches()))
                .count();
        return 2 * units > said.size();
    }

    private static String withUnit(String name, String unit) {
        String bare = BRACKETED.matcher(unit).matches() ? unit.substring(1, unit.length() - 1) : unit;
        return Cells.isMissing(bare) || name.endsWith(")") || name.endsWith("_" + bare)
                ? name
                : name + " (" + bare + ")";
    }

    private static long numbersIn(Row row, Sample sample) {
        return sample.numeric().stream()
                .mapToObj(row::cell)
                .filter(Cells::isNumber)
                .count();
    }
}
