package markovj.channels;

import java.util.Arrays;
import java.util.List;
import markovj.channels.ChannelIdealization.Span;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Partition;
import markovj.dsp.Scalars;

/** A signal's one channel in memory, with its sweeps end to end and NaN for what is missing or left out. */
final class Current {
    private static final int MAX_SAMPLES = 500_000_000;

    final double[] values;

    /** The first sample of each sweep, and then the length. */
    final int[] starts;

    final double rate;
    private final Signal signal;

    private Current(Signal signal) {
        this.signal = signal;
        rate = signal.requireRate();
        values = new double[(int) signal.totalSamples()];
        starts = new int[signal.sweeps().size() + 1];
    }

    static Current of(Signal signal, int leastSamples, List<Span> excluded) {
        InputException.require(
                signal.channels().size() == 1 && !signal.channels().get(0).isCategorical(),
                "The signal must be one column of current, but it has %s. Choose one with the option columns.",
                signal.channels().stream().map(Signal.Channel::label).toList());
        InputException.require(
                signal.totalSamples() <= MAX_SAMPLES, "The record is above the limit of %d samples.", MAX_SAMPLES);
        Current current = new Current(signal);
        for (int sweep = 0; sweep < signal.sweeps().size(); sweep++) {
            double[] samples = signal.read(sweep)[0];
            for (Span span : excluded) {
                int from = (int) Scalars.clamp(Math.rint(span.fromSeconds() * current.rate), 0, samples.length);
                int to = (int) Scalars.clamp(Math.rint(span.toSeconds() * current.rate), 0, samples.length);
                Arrays.fill(samples, from, to, Double.NaN);
            }
            Arrays.setAll(samples, i -> Double.isFinite(samples[i]) ? samples[i] : Double.NaN);
            System.arraycopy(samples, 0, current.values, current.starts[sweep], samples.length);
            current.starts[sweep + 1] = current.starts[sweep] + samples.length;
        }
        long usable = Arrays.stream(current.values).filter(Double::isFinite).count();
        InputException.require(
                usable >= leastSamples,
                "The record has %d usable samples, and needs at least %d.",
                usable,
                leastSamples);
        return current;
    }

    /** The word, with the signal's unit if it has one. */
    String label(String word) {
        return new Signal.Channel(word, signal.channels().get(0).unit()).label();
    }

    /** A row for each sample, with its sweep and time. */
    Table samples() {
        Partition sweeps = new Partition(starts);
        return Table.ofRows(values.length)
                .withIntegers("sweep", row -> sweeps.at(row) + 1L)
                .withNumbers("time_s", row -> signal.seconds(sweeps.at(row), sweeps.within(row)));
    }
}
