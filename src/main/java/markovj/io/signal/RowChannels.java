package markovj.io.signal;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Table;

/** A table with a row for each channel, as a row vector or a matrix of cells by frames is saved. */
final class RowChannels {
    private RowChannels() {}

    /** Whether the option {@code channels} counts the rows, or the table is one row of numbers without names. */
    static boolean fits(List<TableColumn> columns, int channels) {
        int rows = columns.get(0).rows();
        boolean vector = channels == 0
                && rows == 1
                && columns.stream().allMatch(column -> column.heading().isEmpty());
        return vector || (channels == rows && channels != columns.size());
    }

    /** A first column of text names the channels, and one without a name under a header numbers them. */
    static Signal read(List<TableColumn> columns, String place) {
        TableColumn first = columns.get(0);
        boolean headed = columns.stream().anyMatch(column -> !column.heading().isEmpty());
        boolean skipFirst = columns.size() > 1
                && (first.labels().isPresent() || (headed && first.heading().isEmpty()));
        List<TableColumn> samples = columns.subList(skipFirst ? 1 : 0, columns.size());
        for (TableColumn sample : samples) {
            InputException.require(
                    sample.labels().isEmpty(),
                    "%s: each row is a channel, but the column %s is not all numbers.",
                    place,
                    sample.column().name());
        }
        List<Channel> channels = IntStream.range(0, first.rows())
                .mapToObj(row -> first.column() instanceof Table.Texts names
                        ? names.cells().apply(row)
                        : "row_" + (row + 1))
                .map(name -> new Channel(name, ""))
                .toList();
        double[][] values = IntStream.range(0, first.rows())
                .mapToObj(row ->
                        samples.stream().mapToDouble(sample -> sample.at(row)).toArray())
                .toArray(double[][]::new);
        return Signal.of(channels, List.<double[][]>of(values));
    }
}
