package markovj.io.signal;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.io.table.TextTable;
import markovj.io.time.TimeGrid;
import markovj.io.time.TimeNames;

/** A table with a row for each sample. Its columns of time, sweep and row number arrange the others. */
public final class TableSignal {
    /** A table with more columns than rows may lie on its side, unless it has no more columns than this. */
    private static final int FEW_COLUMNS = 10;

    private final TextTable text;
    private final SignalReadOptions options;
    private final Progress progress;
    private final int rows;
    private final List<TableColumn> columns;
    private final ColumnRoles roles;

    /** Takes a table that has rows. */
    TableSignal(TextTable given, SignalReadOptions options, Progress progress) {
        text = new MeasuredRows(given).tidy(progress);
        this.options = options;
        this.progress = progress;
        rows = text.table().rows();
        columns = IntStream.range(0, text.names().size())
                .mapToObj(i -> TableColumn.of(
                        text.table().columns().get(i), text.names().get(i), rows))
                .toList();
        roles = new ColumnRoles(columns);
    }

    /** The signal in a table that a host has open under a name. */
    public static Signal of(Table table, String name, SignalReadOptions options, Progress progress) {
        InputException.require(table.rows() > 0 && !table.columns().isEmpty(), "The table %s is empty.", name);
        return new TableSignal(TextTable.of(name, table), options, progress).chosenColumns();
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
        List<TableColumn> data = roles.data(warning -> progress.warn(place(0) + ": " + warning));
        InputException.require(
                !data.isEmpty(),
                "%s: no column holds data; there are only %s. Set the option columns to take one of them.",
                place(0),
                columns.stream().map(column -> column.channel().label()).toList());
        return arrange(data);
    }

    private Signal arrange(List<TableColumn> chosen) {
        chosen.forEach(this::check);
        if (chosen.size() > Math.max(rows, FEW_COLUMNS)) {
            progress.warn(place(0) + ": the table has more columns than rows. Each row is read as one sample."
                    + " If each is a channel, set the option channels to " + rows + ".");
        }
        Optional<TableColumn> sweep = roles.sweep();
        LongPredicate beginsSweep = row -> sweep.isPresent() && sweep.get().changesAt(row);
        Optional<TableColumn> time =
                roles.time().filter(column -> !chosen.equals(List.of(column))).filter(this::holdsTimes);
        if (time.isEmpty()) {
            text.skipped()
                    .ifPresent(blank -> progress.warn(blank + " is blank, and is skipped like every blank row. If"
                            + " it stands for a missing sample, write NaN there."));
            return TimeGrid.inSweeps(asStored(chosen), beginsSweep);
        }
        TableColumn column = time.get();
        double perSecond = TimeNames.unitsPerSecond(column.heading()).orElse(1);
        TimeGrid.Stamps stamps = new TimeGrid.Stamps(rows, row -> column.at(row) / perSecond, beginsSweep, this::place);
        return TimeGrid.apply(asStored(chosen), stamps, options.rate().isPresent(), progress);
    }

    /** One sweep with a sample for each row. */
    private Signal asStored(List<TableColumn> chosen) {
        return new Signal(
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

    private String place(long row) {
        return text.place().apply((int) row);
    }
}
