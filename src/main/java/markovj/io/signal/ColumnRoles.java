package markovj.io.signal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import markovj.io.time.TimeNames;

/** Tells a table's columns of data from those that time, group, count or name its rows. */
final class ColumnRoles {
    private static final Pattern SWEEP = Pattern.compile("(?i)(sweep|episode|trial)([ _]?(number|no\\.?|id|#))?");
    private static final Pattern COUNTER = Pattern.compile(
            "(?i)#|x|n|no\\.?|nr\\.?|id|index|idx|row|unnamed: 0|time.*|(frame|slice|sample|trial|point|step)s?"
                    + "([ _]?(number|no\\.?|index|#))?");

    /** A first column without a name is time only if its steps are this even, as rounded times are. */
    private static final double EVEN_STEPS = 0.35;

    private static final int MIN_ROWS_TO_GUESS = 4;

    private final List<TableColumn> columns;
    private final Optional<TableColumn> time;
    private final Optional<TableColumn> sweep;

    ColumnRoles(List<TableColumn> columns) {
        this.columns = columns;
        time = namedTime().or(this::evidentTime);
        sweep = columns.stream()
                .filter(column -> SWEEP.matcher(column.heading()).matches() && !column.isEmpty())
                .filter(column -> column.heading().equals("sweep") || !column.rises())
                .min(Comparator.comparing(column -> !column.heading().equalsIgnoreCase("sweep")));
    }

    Optional<TableColumn> time() {
        return time;
    }

    Optional<TableColumn> sweep() {
        return sweep;
    }

    /** All columns but those that only time, count or name the rows. */
    List<TableColumn> data(Consumer<String> warn) {
        // What Import Signal wrote has no further columns of that kind, whatever their names.
        boolean ours = columns.size() > 2
                && columns.get(0).heading().equals("sweep")
                && columns.get(1).heading().equals("time_s");
        return columns.stream()
                .filter(column -> !Optional.of(column).equals(time)
                        && !Optional.of(column).equals(sweep))
                .filter(column -> ours || columns.size() == 1 || !isIncidental(column, warn))
                .toList();
    }

    /** Of several, MarkovJ's own comes first, then those that hold numbers. */
    private Optional<TableColumn> namedTime() {
        return columns.stream()
                .filter(column -> TimeNames.unitsPerSecond(column.heading()).isPresent())
                .min(Comparator.comparing(
                                (TableColumn column) -> !column.heading().equals("time_s"))
                        .thenComparing(column -> column.labels().isPresent()));
    }

    /** A first column without a name that rises evenly in fractions. */
    private Optional<TableColumn> evidentTime() {
        TableColumn first = columns.get(0);
        boolean evident = first.heading().isEmpty()
                && columns.size() > 1
                && first.rows() >= MIN_ROWS_TO_GUESS
                && first.rises()
                && !first.isWhole()
                && first.isEven(EVEN_STEPS);
        return evident ? Optional.of(first) : Optional.empty();
    }

    private boolean isIncidental(TableColumn column, Consumer<String> warn) {
        if (column.labels().isPresent()) {
            Labels labels = column.labels().get();
            return labels.spoiledRow().isEmpty() && labels.namesRows();
        }
        if (column.heading().isEmpty()) {
            return column.isEmpty() || isRowNumbers(column);
        }
        if (TimeNames.unitsPerSecond(column.heading()).isPresent()) {
            return column.rises();
        }
        boolean counts = COUNTER.matcher(column.heading()).matches()
                && column.rows() > 1
                && column.rises()
                && (column.isWhole() || TimeNames.hasUnknownUnit(column.heading()));
        if (counts && !column.isEven(EVEN_STEPS) && time.isEmpty()) {
            warn.accept("the column " + column.heading() + " skips some numbers, but the rows are read as samples"
                    + " without a gap. Add a time column, or rows of NaN.");
        }
        return counts;
    }

    /** Rising whole numbers that stand first and under a header, or that do one of the two and have even steps. */
    private boolean isRowNumbers(TableColumn column) {
        boolean first = column.equals(columns.get(0));
        boolean headed = columns.stream().anyMatch(other -> !other.heading().isEmpty());
        if (!(first || headed) || column.rows() < 2 || !column.rises() || !column.isWhole()) {
            return false;
        }
        return (first && headed) || (column.rows() >= MIN_ROWS_TO_GUESS && column.isEven(0));
    }
}
