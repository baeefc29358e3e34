package markovj.io.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.io.signal.time.TimeGrid;
import markovj.io.signal.time.TimeNames;
import markovj.io.table.TextTable;

/** A table with a row for each sample. Its columns of time, sweep and row number arrange the others. */
public final class TableSignal {
    private static final Pattern SWEEP = Pattern.compile("(?i)(sweep|episode|trial)([ _]?(number|no\\.?|id|#))?");
    private static final Pattern COUNTER = Pattern.compile(
            "(?i)|#|x|n|no\\.?|nr\\.?|id|index|idx|row|unnamed: 0|time.*|(frame|slice|sample|trial|point|step)s?"
                    + "([ _]?(number|no\\.?|index|#))?");

    /** A first column without a name is time only if its steps are this even, as rounded times are. */
    private static final double EVEN_STEPS = 0.35;

    private static final int MIN_ROWS_TO_GUESS = 4;

    private final TextTable text;
    private final String origin;
    private final SignalReadOptions options;
    private final Progress progress;
    private final int rows;
    private final List<TableColumn> columns = new ArrayList<>();
    private final Optional<TableColumn> time;
    private final Optional<TableColumn> sweep;

    /** Takes a table whose rows are at "{@code origin} N". */
    private TableSignal(String origin, TextTable given, SignalReadOptions options, Progress progress) {
        text = new MeasuredRows(given, origin).tidy(progress);
        this.origin = origin;
        this.options = options;
        this.progress = progress;
        rows = text.table().rows();
        for (Table.Column column : text.table().columns()) {
            columns.add(TableColumn.of(column, text.names().get(columns.size()), rows));
        }
        time = findTime();
        sweep = columns.stream()
                .filter(column -> SWEEP.matcher(column.heading()).matches() && !column.isEmpty())
                .filter(column -> column.heading().equals("sweep") || !column.rises())
                .min(Comparator.comparing(column -> !column.heading().equalsIgnoreCase("sweep")));
    }

    static TableSignal ofFile(TextTable text, Source source) {
        source.require(text.table().rows() > 0, "has no rows of data.");
        return new TableSignal(source.path() + ", line", text, source.options(), source.progress());
    }

    /** The signal in a table that a host has open under a name. */
    public static Signal of(Table table, String name, SignalReadOptions options, Progress progress) {
        InputException.require(table.rows() > 0 && !table.columns().isEmpty(), "The table %s is empty.", name);
        List<String> names = table.columns().stream().map(Table.Column::name).toList();
        TextTable text = new TextTable(table, names, List.of(), row -> row + 1, 0);
        return new TableSignal(name + ", row", text, options, progress).chosenColumns();
    }

    /** The columns that the options name, counted as the table has them, or else the {@link #dataColumns}. */
    Signal chosenColumns() {
        if (RowChannels.fits(columns, options.channels())) {
            return options.applyTo(RowChannels.read(columns, place(0)), progress);
        }
        if (options.columns().isBlank()) {
            return options.withRate(dataColumns(), progress);
        }
        // Each channel of this signal holds its own index, so that a selection from it tells which were meant.
        double[][] indices = IntStream.range(0, columns.size())
                .mapToObj(index -> new double[] {index})
                .toArray(double[][]::new);
        Signal index = Signal.of(columns.stream().map(TableColumn::channel).toList(), List.<double[][]>of(indices));
        List<TableColumn> chosen = List.of(index.select(options.columns()).read(0)).stream()
                .map(values -> columns.get((int) values[0]))
                .toList();
        return options.withRate(arrange(chosen), progress);
    }

    /** All columns but those that only time, count or name the rows. */
    Signal dataColumns() {
        // What Import Signal wrote has no further columns of that kind, whatever their names.
        boolean ours = text.names().size() > 2 && text.names().subList(0, 2).equals(List.of("sweep", "time_s"));
        List<TableColumn> data = columns.stream()
                .filter(column -> !Optional.of(column).equals(time)
                        && !Optional.of(column).equals(sweep))
                .filter(column -> ours || columns.size() == 1 || !isIncidental(column))
                .toList();
        InputException.require(
                !data.isEmpty(),
                "%s: no column holds data; there are only %s. Set the option columns to take one of them.",
                place(0),
                columns.stream().map(column -> column.channel().label()).toList());
        return arrange(data);
    }

    private boolean isIncidental(TableColumn column) {
        if (column.labels().isPresent()) {
            Labels labels = column.labels().get();
            return labels.spoiledRow().isEmpty() && labels.namesRows();
        }
        if (column.heading().isEmpty() && (column.isEmpty() || (!hasNames() && !column.equals(columns.get(0))))) {
            return column.isEmpty();
        }
        if (TimeNames.unitsPerSecond(column.heading()).isPresent()) {
            return column.rises();
        }
        return countsRows(column);
    }

    private boolean countsRows(TableColumn column) {
        boolean counts = COUNTER.matcher(column.heading()).matches() && rows > 1 && column.rises();
        if (counts && column.heading().isEmpty()) {
            return column.isWhole()
                    && ((hasNames() && column.equals(columns.get(0)))
                            || (rows >= MIN_ROWS_TO_GUESS && column.isEven(0)));
        }
        if (counts && (column.isWhole() || TimeNames.hasUnknownUnit(column.heading()))) {
            if (!column.isEven(EVEN_STEPS) && time.isEmpty()) {
                progress.warn(place(0) + ": the column " + column.heading() + " skips some numbers, but the rows are"
                        + " read as samples without a gap. Add a time column, or rows of NaN.");
            }
            return true;
        }
        return false;
    }

    private Signal arrange(List<TableColumn> chosen) {
        chosen.forEach(this::check);
        Signal stored = new Signal(
                chosen.stream().map(TableColumn::channel).toList(),
                List.of(new Signal.Sweep(rows, 0)),
                (only, first, count, channels, block) -> {
                    for (int i = 0; i < channels.length; i++) {
                        TableColumn column = chosen.get(channels[i]);
                        for (int sample = 0; sample < count; sample++) {
                            block[i][sample] = column.at(first + sample);
                        }
                    }
                });
        if (chosen.size() > Math.max(rows, 10)) {
            progress.warn(place(0) + ": the table has more columns than rows. Each row is read as one sample."
                    + " If each is a channel, set the option channels to " + rows + ".");
        }
        LongPredicate beginsSweep = row -> sweep.isPresent() && sweep.get().changesAt(row);
        Optional<TableColumn> stamps =
                time.filter(column -> !chosen.equals(List.of(column))).filter(this::holdsTimes);
        if (stamps.isEmpty()) {
            if (text.skippedLine() > 0) {
                progress.warn(origin + " " + text.skippedLine() + " is blank, and is skipped like every blank row. If"
                        + " it stands for a missing sample, write NaN there.");
            }
            return TimeGrid.inSweeps(stored, beginsSweep);
        }
        TableColumn column = stamps.get();
        double perSecond = TimeNames.unitsPerSecond(column.heading()).orElse(1);
        return TimeGrid.apply(
                stored,
                new TimeGrid.Stamps(rows, row -> column.at(row) / perSecond, beginsSweep, this::place),
                options.rate().isPresent(),
                progress);
    }

    private boolean holdsTimes(TableColumn column) {
        if (column.labels().isPresent() && options.rate().isEmpty()) {
            int row = column.labels().get().spoiledRow().orElse(0);
            throw notANumber(column, row, "Write times as plain numbers, or set the option rate to ignore them.");
        }
        if (column.heading().isEmpty() && options.rate().isEmpty()) {
            progress.warn(place(0) + ": the first column has no name but rises evenly, and is read as time in seconds."
                    + " If it is not, set the option rate, or name the columns.");
        }
        return column.labels().isEmpty() && !column.isEmpty();
    }

    private void check(TableColumn column) {
        column.labels().ifPresent(labels -> {
            labels.spoiledRow().ifPresent(row -> {
                throw notANumber(
                        column, row, "Correct it, write NaN, or leave the column out with the option columns.");
            });
            if (labels.hasMergedSpellings()) {
                progress.warn("In the column " + column.channel().label()
                        + ", labels that differ only in case, width or a full stop are read as one.");
            }
        });
    }

    private InputException notANumber(TableColumn column, int row, String cure) {
        String cell = ((Table.Texts) column.column()).cells().apply(row);
        return new InputException(String.format(
                "%s: \"%.60s\" in the column %.60s is not a number. %s",
                place(row), cell, column.channel().label(), cure));
    }

    private Optional<TableColumn> findTime() {
        Predicate<TableColumn> named =
                column -> TimeNames.unitsPerSecond(column.heading()).isPresent();
        TableColumn first = columns.get(0);
        boolean evident = first.heading().isEmpty()
                && columns.size() > 1
                && rows >= MIN_ROWS_TO_GUESS
                && first.rises()
                && !first.isWhole()
                && first.isEven(EVEN_STEPS);
        return columns.stream()
                .filter(named)
                .min(Comparator.comparing(
                                (TableColumn column) -> !column.heading().equals("time_s"))
                        .thenComparing(column -> column.labels().isPresent()))
                .or(() -> Optional.of(first).filter(column -> evident));
    }

    private boolean hasNames() {
        return text.names().stream().anyMatch(name -> !name.isEmpty());
    }

    private String place(long row) {
        return origin + " " + text.lineOfRow().applyAsInt((int) row);
    }
}
