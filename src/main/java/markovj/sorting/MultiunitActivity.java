package markovj.sorting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import markovj.data.Figure;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Partition;
import markovj.dsp.Quantiles;
import markovj.sorting.multiunit.ActivityReport;
import markovj.sorting.multiunit.BlockPosterior;
import markovj.sorting.multiunit.Rates;
import markovj.sorting.multiunit.Waveforms;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;

/** What a {@link MultiunitEstimation} finds. Its tables count sweeps from 1. */
public final class MultiunitActivity {
    private final Voltage voltage;
    private final Waveforms waveforms;
    private final List<BlockPosterior> blocks;
    private final Rates rates;

    MultiunitActivity(Voltage voltage, Waveforms waveforms, List<BlockPosterior> blocks, Rates rates) {
        this.voltage = voltage;
        this.waveforms = waveforms;
        this.blocks = List.copyOf(blocks);
        this.rates = rates;
    }

    /** The posterior mean of the number of spikes. */
    public double spikes() {
        return rates.spikes();
    }

    public double meanRateHz() {
        return rates.meanHertz();
    }

    /** The split R-hat of a block's number of spikes: the median over the blocks. */
    public double rHat() {
        return median(block -> block.convergence().rHat());
    }

    /** How many independent draws a block's number of spikes is worth: the median over the blocks. */
    public double effectiveSize() {
        return median(block -> block.convergence().effectiveSize());
    }

    /** One waveform in each sweep, as it is in the filtered recording; empty if the recording is noise. */
    public Optional<Signal> waveforms() {
        return waveforms.count() == 0 ? Optional.empty() : Optional.of(waveforms.toSignal(voltage));
    }

    /** The probability that a spike peaks at each sample of the recording. Below 0.001 it is given as 0. */
    public Signal probability() {
        Signal.Samples samples = (sweep, first, count, channels, into) -> {
            for (int channel = 0; channel < channels.length; channel++) {
                fill(new Stretch(sweep, first, count), into[channel]);
            }
        };
        return new Signal(
                        List.of(new Signal.Channel("probability", "")),
                        voltage.signal().sweeps(),
                        samples)
                .withRate(voltage.rate());
    }

    /** The columns {@code sweep}, {@code time_s}, {@code rate_hz} and the bin's expected {@code spikes}. */
    public Table rateTable() {
        return rates.toTable();
    }

    /** The columns {@code sweep}, {@code time_s} and {@code probability}, for the samples at 0.001 or more. */
    public Table probabilityTable() {
        Partition rows = Partition.ofLengths(blocks.stream().mapToInt(block -> block.samples().length));
        IntToDoubleFunction sweeps = column(rows, (block, i) -> block.stretch().sweep() + 1);
        return Table.ofRows(rows.total())
                .withIntegers("sweep", row -> (long) sweeps.applyAsDouble(row))
                .withNumbers("time_s", column(rows, (block, i) -> seconds(block, block.samples()[i])))
                .withNumbers("probability", column(rows, (block, i) -> block.probabilities()[i]));
    }

    /** A row for each block, with its sampled rate and noise and the convergence of its chain. */
    public Table blockTable() {
        return Table.ofRows(blocks.size())
                .withIntegers("sweep", row -> blocks.get(row).stretch().sweep() + 1L)
                .withNumbers("start_s", row -> seconds(blocks.get(row), 0))
                .withNumbers(
                        "end_s",
                        row -> seconds(
                                blocks.get(row), blocks.get(row).stretch().length()))
                .withNumbers("rate_hz", row -> blocks.get(row).rate().mean())
                .withNumbers("rate_low_hz", row -> blocks.get(row).rate().lower())
                .withNumbers("rate_high_hz", row -> blocks.get(row).rate().upper())
                .withNumbers("noise", row -> blocks.get(row).noise())
                .withNumbers("r_hat", row -> blocks.get(row).convergence().rHat())
                .withNumbers(
                        "effective_size", row -> blocks.get(row).convergence().effectiveSize());
    }

    /** Reads the recording, which must still be open. */
    public Figure toFigure() {
        return new ActivityReport(this, voltage, blocks).toFigure();
    }

    /** A value for each of a block's listed samples. */
    private interface Cell {
        double of(BlockPosterior block, int index);
    }

    private IntToDoubleFunction column(Partition rows, Cell cell) {
        return row -> cell.of(blocks.get(rows.at(row)), rows.within(row));
    }

    private void fill(Stretch wanted, double[] values) {
        Arrays.fill(values, 0, wanted.length(), 0);
        for (BlockPosterior block : blocks) {
            Stretch own = block.stretch();
            if (own.sweep() == wanted.sweep() && own.first() < wanted.end() && own.end() > wanted.first()) {
                for (int i = 0; i < block.samples().length; i++) {
                    long place = own.first() + block.samples()[i] - wanted.first();
                    if (place >= 0 && place < wanted.length()) {
                        values[(int) place] = block.probabilities()[i];
                    }
                }
            }
        }
    }

    private double seconds(BlockPosterior block, int sample) {
        return voltage.signal().seconds(block.stretch().sweep(), block.stretch().first() + sample);
    }

    private double median(ToDoubleFunction<BlockPosterior> figure) {
        return Quantiles.median(blocks.stream().mapToDouble(figure).toArray());
    }
}
