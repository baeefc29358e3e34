package markovj.traces.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Table;
import markovj.dsp.Partition;
import markovj.hmm.emission.Observations;

/** A signal in memory, with its sweeps end to end. A row is one sample of every column. */
public final class Traces {
    /** Far above a night's recording at imaging rates, and within what an array can hold. */
    private static final int MAX_ROWS = 2_000_000_000;

    /** The squares of values must fit a double. */
    private static final double LARGEST_VALUE = 1e140;

    private static final int BLOCK = 1 << 16;

    private final Signal signal;
    private final double[][] columns;
    private final Partition sweeps;

    private Traces(Signal signal, double[][] columns, Partition sweeps) {
        this.signal = signal;
        this.columns = columns;
        this.sweeps = sweeps;
    }

    /** Infinite values, and those too large to square, become missing. */
    public static Traces read(Signal signal, Progress progress) {
        long total = signal.totalSamples();
        InputException.require(total <= MAX_ROWS, "%d samples are above Fit HMM's limit of %d.", total, MAX_ROWS);
        double[][] columns = new double[signal.channels().size()][(int) total];
        double[][] block = new double[columns.length][(int) Math.min(total, BLOCK)];
        Partition sweeps = Partition.ofLengths(signal.sweeps().stream().mapToInt(sweep -> (int) sweep.samples()));
        Progress.Stage stage = progress.begin("Reading the signal", total);
        for (int sweep = 0; sweep < sweeps.count(); sweep++) {
            int length = sweeps.length(sweep);
            for (int first = 0; first < length; first += BLOCK) {
                int count = Math.min(BLOCK, length - first);
                signal.read(sweep, first, count, block);
                for (int column = 0; column < columns.length; column++) {
                    for (int i = 0; i < count; i++) {
                        double value = block[column][i];
                        columns[column][sweeps.start(sweep) + first + i] =
                                Math.abs(value) < LARGEST_VALUE ? value : Double.NaN;
                    }
                }
                stage.advance(count);
            }
        }
        return new Traces(signal, columns, sweeps);
    }

    public Signal signal() {
        return signal;
    }

    public Channel channel(int column) {
        return signal.channels().get(column);
    }

    public int columns() {
        return columns.length;
    }

    public int rows() {
        return columns[0].length;
    }

    /** The values themselves, not a copy. */
    public double[] column(int column) {
        return columns[column];
    }

    public DoubleStream present(int column) {
        return Arrays.stream(columns[column]).filter(value -> !Double.isNaN(value));
    }

    public int missingIn(int row) {
        int missing = 0;
        for (double[] column : columns) {
            missing += Double.isNaN(column[row]) ? 1 : 0;
        }
        return missing;
    }

    /** The rows with a value in some column. */
    public long observedRows() {
        return IntStream.range(0, rows())
                .filter(row -> missingIn(row) < columns())
                .count();
    }

    /** The rows with a value in some columns but not in all. */
    public long partialRows() {
        return IntStream.range(0, rows())
                .filter(row -> missingIn(row) % columns() > 0)
                .count();
    }

    public int sweeps() {
        return sweeps.count();
    }

    /** A sweep's first row; or, one past the last sweep, the number of rows. */
    public int start(int sweep) {
        return sweeps.start(sweep);
    }

    public int sweepOf(int row) {
        return sweeps.at(row);
    }

    /** Whether a row is the first of a sweep, or is one past the last of all. */
    public boolean isSweepEdge(int row) {
        return sweeps.within(row) == 0;
    }

    public Observations all() {
        return Observations.ofColumns(columns);
    }

    public Observations sweep(int sweep) {
        return all().slice(sweeps.start(sweep), sweeps.end(sweep));
    }

    /** The sweeps, with those longer than the limit cut into equal pieces. */
    public List<Observations> pieces(int limit) {
        List<Observations> pieces = new ArrayList<>();
        for (int sweep = 0; sweep < sweeps(); sweep++) {
            Observations whole = sweep(sweep);
            long length = whole.steps();
            long count = (length + limit - 1) / limit;
            for (long piece = 0; piece < count; piece++) {
                pieces.add(whole.slice((int) (length * piece / count), (int) (length * (piece + 1) / count)));
            }
        }
        return pieces;
    }

    /** Where a row is, for a message. */
    public String place(int row) {
        return "sample " + (sweeps.within(row) + 1) + (sweeps() > 1 ? " of sweep " + (sweepOf(row) + 1) : "");
    }

    /** The time of a row; NaN if the rate is unknown. */
    public double seconds(int row) {
        return signal.rate().isPresent() ? signal.seconds(sweepOf(row), sweeps.within(row)) : Double.NaN;
    }

    /** A table of every row, with the columns that say where each is. */
    public Table newTable() {
        Table table = Table.ofRows(rows())
                .withIntegers("sweep", row -> sweepOf(row) + 1L)
                .withIntegers("sample", row -> sweeps.within(row) + 1L);
        return signal.rate().isPresent() ? table.withNumbers("time_s", this::seconds) : table;
    }
}
