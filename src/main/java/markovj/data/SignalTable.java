package markovj.data;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import markovj.data.Signal.Channel;

/** A signal as a lazy table with a row for each sample. */
final class SignalTable {
    /** A table is read column by column in batches of rows, so a block should hold a batch: 2 MB. */
    private static final int BLOCK_VALUES = 1 << 18;

    private final Signal signal;
    private final int rows;
    private final int[] firstRows;
    private final int blockRows;

    /** The last even and the last odd block, since a batch may lie across two. */
    private final AtomicReferenceArray<Block> recent = new AtomicReferenceArray<>(2);

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Block(int index, double[][] values) {}

    SignalTable(Signal signal) {
        this.signal = signal;
        InputException.require(
                signal.totalSamples() < Integer.MAX_VALUE,
                "%d samples are more than the %d rows that a table can have.",
                signal.totalSamples(),
                Integer.MAX_VALUE - 1);
        rows = (int) signal.totalSamples();
        firstRows = new int[signal.sweeps().size() + 1];
        for (int sweep = 0; sweep < signal.sweeps().size(); sweep++) {
            firstRows[sweep + 1] =
                    firstRows[sweep] + (int) signal.sweeps().get(sweep).samples();
        }
        blockRows = Math.max(16, BLOCK_VALUES / signal.channels().size());
    }

    Table table() {
        Table table = Table.ofRows(rows)
                .withIntegers("sweep", row -> sweepOf(row) + 1L)
                .withNumbers("time_s", this::seconds);
        Set<String> taken = new HashSet<>(List.of("sweep", "time_s"));
        for (int i = 0; i < signal.channels().size(); i++) {
            int index = i;
            Channel channel = signal.channels().get(i);
            while (!taken.add(channel.label())) {
                channel = new Channel(channel.name() + "_" + (i + 1), channel.unit(), channel.categories());
            }
            List<String> categories = channel.categories();
            table = channel.isCategorical()
                    ? table.withTexts(channel.label(), row -> label(categories, value(index, row)))
                    : table.withNumbers(channel.label(), row -> value(index, row));
        }
        return table;
    }

    private static String label(List<String> categories, double code) {
        return Double.isNaN(code) ? "" : categories.get((int) code);
    }

    private double seconds(int row) {
        int sweep = sweepOf(row);
        return signal.rate().isPresent() ? signal.seconds(sweep, row - firstRows[sweep]) : Double.NaN;
    }

    private int sweepOf(int row) {
        int found = Arrays.binarySearch(firstRows, row);
        return found >= 0 ? found : -found - 2;
    }

    private double value(int channel, int row) {
        int index = row / blockRows;
        Block block = recent.get(index % 2);
        if (block == null || block.index != index) {
            block = load(index);
            recent.set(index % 2, block);
        }
        return block.values[channel][row % blockRows];
    }

    private Block load(int index) {
        int first = index * blockRows;
        int count = Math.min(blockRows, rows - first);
        double[][] values = new double[signal.channels().size()][count];
        for (int done = 0; done < count; ) {
            int sweep = sweepOf(first + done);
            int length = Math.min(count - done, firstRows[sweep + 1] - first - done);
            double[][] part = new double[values.length][length];
            signal.read(sweep, first + done - firstRows[sweep], length, part);
            for (int channel = 0; channel < values.length; channel++) {
                System.arraycopy(part[channel], 0, values[channel], done, length);
            }
            done += length;
        }
        return new Block(index, values);
    }
}
