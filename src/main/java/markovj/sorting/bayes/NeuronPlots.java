package markovj.sorting.bayes;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.dsp.Scalars;
import markovj.sorting.bayes.Neurons.Point;
import markovj.sorting.bayes.Tally.Onset;

/** The panels that the samplers' figures share. Along their time axes, sweeps are joined and gaps closed. */
public final class NeuronPlots {
    /** The stretch of a recording in which single spikes can still be seen. */
    private static final double DETAIL_SECONDS = 0.2;

    /** Less probable spikes would only thicken the axis. */
    private static final double LEAST_SHOWN = 0.01;

    private final Neurons neurons;
    private final Recording recording;
    private final Tally tally;

    public NeuronPlots(Neurons neurons) {
        this.neurons = neurons;
        recording = neurons.recording();
        tally = neurons.tally();
    }

    /** A neuron's name in a key. */
    public static String name(int neuron) {
        return "unit " + neuron;
    }

    /** Where a sample lies on a time axis. */
    public double elapsed(int sample) {
        return recording.seconds(0) + sample / recording.rate();
    }

    /** The recording on the main channel of the first neuron, with the spikes marked. */
    public Plot wholeTrace() {
        return trace(0, recording.length());
    }

    /** The same for a short stretch, from just before the first spike. */
    public Plot shortTrace() {
        int length = Math.min(recording.length(), (int) (DETAIL_SECONDS * recording.rate()));
        int first = neurons.spikes().isEmpty() ? 0 : neurons.spikes().get(0).sample() - length / 10;
        return trace(Scalars.clamp(first, 0, recording.length() - length), length);
    }

    /** The probability of every spike that has some, whether it is reported or not. */
    public Plot probabilities() {
        List<Onset> possible = tally.spikes(LEAST_SHOWN);
        Plot plot = Plot.of("Spike probability", "Time (s)", "Probability")
                .withXRange(elapsed(0), elapsed(recording.length()))
                .withYRange(0, 1.05);
        for (int neuron = 0; neuron < neurons.count(); neuron++) {
            List<Onset> own = Neurons.own(neuron, possible).toList();
            plot = plot.withPoints(
                    name(neuron),
                    new Series(
                            own.size(),
                            i -> elapsed(tally.peak(own.get(i))),
                            i -> own.get(i).probability()));
        }
        return plot;
    }

    /** Each template on its main channel. */
    public Plot templates() {
        Plot plot = Plot.of("Templates, with 95% bands", "From the peak (ms)", "Voltage");
        for (int neuron = 0; neuron < neurons.count(); neuron++) {
            List<Point> points = neurons.mainPoints(neuron);
            IntToDoubleFunction time = i -> 1000 * points.get(i).seconds();
            Series lower =
                    new Series(points.size(), time, i -> points.get(i).band().lower());
            Series template = new Series(points.size(), time, i -> points.get(i).value());
            plot = plot.withBand(name(neuron), lower, i -> points.get(i).band().upper())
                    .withLine(name(neuron), template);
        }
        return plot;
    }

    private Plot trace(int first, int length) {
        int channel = neurons.count() == 0 ? 0 : neurons.mainChannel(0);
        Plot plot = Plot.of("Filtered recording, channel " + (channel + 1), "Time (s)", "Voltage")
                .withBackdrop(Series.sampled(
                        length, elapsed(first), 1 / recording.rate(), i -> recording.voltage(channel, first + i)));
        for (int neuron = 0; neuron < neurons.count(); neuron++) {
            int[] peaks = Neurons.own(neuron, neurons.spikes())
                    .mapToInt(tally::peak)
                    .filter(peak -> peak >= first && peak < first + length)
                    .toArray();
            plot = plot.withPoints(
                    name(neuron),
                    new Series(peaks.length, i -> elapsed(peaks[i]), i -> recording.voltage(channel, peaks[i])));
        }
        return plot;
    }
}
