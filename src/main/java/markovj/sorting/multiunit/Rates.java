package markovj.sorting.multiunit;

import java.util.Arrays;
import java.util.List;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Partition;

/** The expected spikes of a whole recording in bins, and their smoothed rate. */
public final class Rates {
    /** The Gaussian kernel is cut off at this many deviations. */
    private static final int KERNEL_REACH = 4;

    private final Signal recording;
    private final int bin;

    /** The bins of each sweep. */
    private final Partition rows;

    private final double[] spikes;
    private final double[] observed;
    private final double[] hertz;

    /**
     * Joins the blocks' bins.
     *
     * @param bin in samples
     * @param smoothingSeconds the kernel's standard deviation
     */
    public Rates(Signal recording, List<BlockPosterior> blocks, int bin, double smoothingSeconds) {
        this.recording = recording;
        this.bin = bin;
        rows = Partition.ofLengths(recording.sweeps().stream()
                .mapToInt(sweep -> Math.toIntExact((sweep.samples() - 1) / bin + 1)));
        spikes = new double[rows.total()];
        observed = new double[spikes.length];
        for (BlockPosterior block : blocks) {
            int first =
                    rows.start(block.stretch().sweep()) + (int) (block.stretch().first() / bin);
            for (int i = 0; i < block.spikes().length; i++) {
                spikes[first + i] += block.spikes()[i];
                observed[first + i] += block.observed()[i] / recording.requireRate();
            }
        }
        double width = smoothingSeconds * recording.requireRate() / bin;
        double[] kernel = new double[1 + (int) Math.min(spikes.length, KERNEL_REACH * width)];
        Arrays.setAll(kernel, lag -> lag == 0 ? 1 : Math.exp(-0.5 * lag * lag / (width * width)));
        hertz = new double[spikes.length];
        Arrays.setAll(hertz, row -> observed[row] > 0 ? smoothed(row, kernel) : Double.NaN);
    }

    public double spikes() {
        return Arrays.stream(spikes).sum();
    }

    /** Over the time that was recorded. */
    public double meanHertz() {
        return spikes() / Arrays.stream(observed).sum();
    }

    /** A row for each bin, timed by its middle. */
    public Table toTable() {
        double half = 0.5 * bin / recording.requireRate();
        return Table.ofRows(spikes.length)
                .withIntegers("sweep", row -> rows.at(row) + 1L)
                .withNumbers("time_s", row -> half + recording.seconds(rows.at(row), (long) rows.within(row) * bin))
                .withNumbers("rate_hz", row -> hertz[row])
                .withNumbers("spikes", row -> observed[row] > 0 ? spikes[row] : Double.NaN);
    }

    /** Spikes and time are smoothed alike, so the rate does not sag at an end or a gap. */
    private double smoothed(int row, double[] kernel) {
        int sweep = rows.at(row);
        double count = 0;
        double seconds = 0;
        int end = Math.min(rows.end(sweep), row + kernel.length);
        for (int other = Math.max(rows.start(sweep), row - kernel.length + 1); other < end; other++) {
            count += kernel[Math.abs(other - row)] * spikes[other];
            seconds += kernel[Math.abs(other - row)] * observed[other];
        }
        return count / seconds;
    }
}
