package markovj.io.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import markovj.data.Table;
import markovj.io.table.TextOptions.Decimal;
import org.jspecify.annotations.Nullable;

/** Collects a column for as long as its cells are numbers, and the evidence for its decimal mark. */
final class NumberColumn {
    /** Whole numbers up to this are exact in a double. */
    private static final double EXACT_LIMIT = 0x1p53;

    private final Set<Decimal> marks = EnumSet.noneOf(Decimal.class);
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();
    private double[] values = new double[4];
    private int rows;
    private boolean text;
    private @Nullable Doubt firstDoubt;

    /** A cell such as 1,234 or 1.234. */
    record Doubt(int row, String cell) {}

    void add(String cell) {
        if (text) {
            return;
        }
        Numeral numeral = Numeral.parse(cell);
        if (rows == values.length) {
            values = Arrays.copyOf(values, (int) Math.min(TextTable.MAX_ROWS, rows * 3L / 2));
        }
        values[rows] = numeral == null ? Double.NaN : numeral.value();
        if (numeral == null) {
            text = !Cells.isMissing(cell);
        } else if (numeral.ambiguous()) {
            firstDoubt = firstDoubt == null ? new Doubt(rows, cell) : firstDoubt;
            (numeral.mark() == Decimal.POINT ? doubtfulPoints : doubtfulCommas).set(rows);
        } else if (numeral.mark() != Decimal.AUTO) {
            marks.add(numeral.mark());
        }
        rows++;
    }

    void keepAsText() {
        text = true;
    }

    boolean isText() {
        return text;
    }

    boolean isEmpty() {
        return !text && Arrays.stream(values, 0, rows).allMatch(Double::isNaN);
    }

    /** The decimal marks that its cells prove. */
    Set<Decimal> marks() {
        return text ? Set.of() : marks;
    }

    Optional<Doubt> firstDoubt() {
        return text ? Optional.empty() : Optional.ofNullable(firstDoubt);
    }

    boolean hasDoubtfulCommas() {
        return !doubtfulCommas.isEmpty();
    }

    /** Reads the other mark as grouping thousands, and says whether any cell had it. */
    boolean settle(Decimal decimal) {
        BitSet grouped = decimal == Decimal.COMMA ? doubtfulPoints : doubtfulCommas;
        grouped.stream().forEach(row -> values[row] = Math.rint(1000 * values[row]));
        return !grouped.isEmpty();
    }

    Table addTo(Table table, String name) {
        double[] cells = values;
        boolean whole = Arrays.stream(cells, 0, rows)
                .allMatch(value -> Math.abs(value) <= EXACT_LIMIT && value == Math.rint(value));
        return whole ? table.withIntegers(name, row -> (long) cells[row]) : table.withNumbers(name, row -> cells[row]);
    }
}
