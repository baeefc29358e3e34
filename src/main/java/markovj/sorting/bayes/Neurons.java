package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Table;
import markovj.sorting.bayes.Chains.Monitor;
import markovj.sorting.bayes.Tally.Onset;
import markovj.sorting.bayes.model.Waveform;

/** What chains say of the neurons: their spikes, templates and counts, as tables and plots. */
public final class Neurons {
    /** The stretch of a recording in which single spikes can still be seen. */
    private static final double DETAIL_SECONDS = 0.2;

    private final Chains chains;
    private final Recording recording;
    private final Tally tally;
    private final List<Onset> spikes;
    private final List<Waveform> templates;
    private final List<Point> points = new ArrayList<>();

    /** One sample of a template, with its credible interval. */
    private record Point(int neuron, int channel, int sample, double value, double lower, double upper) {}

    /** A spike is reported if its probability is above the threshold. */
    public Neurons(Chains chains, List<Waveform> mostProbable, double threshold) {
        this.chains = chains;
        recording = chains.recording();
        tally = chains.tally();
        spikes = tally.spikes(threshold);
        templates = mostProbable.stream()
                .limit(chains.units())
                .map(recording::recorded)
                .toList();
        for (int neuron = 0; neuron < count(); neuron++) {
            addBand(neuron);
        }
    }

    /** The quantities of each neuron that chains must record. */
    public static List<Monitor> monitors(int neurons, Recording recording) {
        List<Monitor> monitors = new ArrayList<>();
        monitors.add(new Monitor("log_likelihood", Draw::logLikelihood));
        IntStream.range(0, neurons).forEach(neuron -> {
            monitors.add(new Monitor("spikes_" + neuron, draw -> draw.trains().onsets(neuron).length));
            monitors.add(new Monitor(
                    "amplitude_" + neuron,
                    draw -> Math.abs(recording
                            .recorded(draw.parameters().waveforms().get(neuron))
                            .extreme())));
        });
        return monitors;
    }

    public int count() {
        return templates.size();
    }

    public List<Onset> spikes() {
        return spikes;
    }

    /** The onsets of a neuron's reported spikes. */
    public int[] onsets(int neuron) {
        return spikes.stream()
                .filter(spike -> spike.neuron() == neuron)
                .mapToInt(Onset::sample)
                .toArray();
    }

    /** The times of the peaks of a neuron's reported spikes. */
    public double[] seconds(int neuron) {
        return spikes.stream()
                .filter(spike -> spike.neuron() == neuron)
                .mapToDouble(this::seconds)
                .toArray();
    }

    public Table spikeTable() {
        return table(spikes);
    }

    public Table probabilityTable() {
        return table(tally.onsets());
    }

    public Table templateTable() {
        return Table.ofRows(points.size())
                .withIntegers("unit", row -> points.get(row).neuron())
                .withIntegers("channel", row -> points.get(row).channel() + 1L)
                .withNumbers("time_s", row -> fromPeak(points.get(row)))
                .withNumbers("template", row -> points.get(row).value())
                .withNumbers("lower", row -> points.get(row).lower())
                .withNumbers("upper", row -> points.get(row).upper());
    }

    public Table unitTable() {
        return Table.ofRows(count())
                .withIntegers("unit", neuron -> neuron)
                .withIntegers("ring_states", neuron -> templates.get(neuron).length() + 1L)
                .withNumbers("amplitude", neuron -> templates.get(neuron).extreme())
                .withIntegers("spikes", neuron -> onsets(neuron).length)
                .withNumbers("count_mean", neuron -> chains.mean("spikes_" + neuron))
                .withNumbers("count_lower", neuron -> Chains.bound(chains.values("spikes_" + neuron), false))
                .withNumbers("count_upper", neuron -> Chains.bound(chains.values("spikes_" + neuron), true))
                .withNumbers(
                        "rate_hz", neuron -> chains.mean("spikes_" + neuron) * recording.rate() / recording.length());
    }

    /** The first channel with its spikes marked, over the whole recording or a short stretch from the first spike. */
    public Plot trace(boolean whole) {
        int length =
                whole ? recording.length() : Math.min(recording.length(), (int) (DETAIL_SECONDS * recording.rate()));
        int first = Math.max(
                0,
                Math.min(
                        recording.length() - length,
                        spikes.isEmpty() ? 0 : spikes.get(0).sample() - length / 10));
        int channel = templates.isEmpty() ? 0 : templates.get(0).mainChannel();
        Plot plot = Plot.of("Filtered recording, channel " + (channel + 1), "Time (s)", "Voltage");
        plot = plot.withBackdrop(Series.sampled(
                length,
                first / recording.rate() + recording.seconds(0),
                1 / recording.rate(),
                i -> recording.voltage(channel, first + i)));
        for (int neuron = 0; neuron < count(); neuron++) {
            int[] peaks = peaks(neuron, first, first + length);
            plot = plot.withPoints(
                    name(neuron),
                    new Series(peaks.length, i -> elapsed(peaks[i]), i -> recording.voltage(channel, peaks[i])));
        }
        return plot;
    }

    /** The time of a sample in a plot, where sweeps are joined and gaps closed. */
    public double elapsed(int sample) {
        return recording.seconds(0) + sample / recording.rate();
    }

    /** The probability of every spike that has some, whether it is reported or not. */
    public Plot probabilities() {
        List<Onset> possible = tally.spikes(0.01);
        Plot plot = Plot.of("Spike probability", "Time (s)", "Probability")
                .withXRange(elapsed(0), elapsed(recording.length()))
                .withYRange(0, 1.05);
        for (int neuron = 0; neuron < count(); neuron++) {
            int own = neuron;
            List<Onset> its = possible.stream().filter(o -> o.neuron() == own).toList();
            plot = plot.withPoints(
                    name(neuron),
                    new Series(
                            its.size(),
                            i -> elapsed(tally.peak(its.get(i))),
                            i -> its.get(i).probability()));
        }
        return plot;
    }

    /** Each template on its largest channel. */
    public Plot templates() {
        Plot plot = Plot.of("Templates, with 95% bands", "From the peak (ms)", "Voltage");
        for (int neuron = 0; neuron < count(); neuron++) {
            int own = neuron;
            List<Point> its = points.stream()
                    .filter(p -> p.neuron() == own
                            && p.channel() == templates.get(own).mainChannel())
                    .toList();
            IntToDoubleFunction time = i -> 1000 * fromPeak(its.get(i));
            plot = plot.withBand(
                            name(own),
                            new Series(its.size(), time, i -> its.get(i).lower()),
                            i -> its.get(i).upper())
                    .withLine(
                            name(own),
                            new Series(its.size(), time, i -> its.get(i).value()));
        }
        return plot;
    }

    public static String name(int neuron) {
        return "unit " + neuron;
    }

    private int[] peaks(int neuron, int from, int to) {
        return spikes.stream()
                .filter(spike -> spike.neuron() == neuron)
                .mapToInt(tally::peak)
                .filter(peak -> peak >= from && peak < to)
                .toArray();
    }

    private void addBand(int neuron) {
        List<float[][]> drawn = chains.draws().stream()
                .map(draw -> recording
                        .recorded(draw.parameters().waveforms().get(neuron))
                        .samples())
                .toList();
        float[][] template = templates.get(neuron).samples();
        for (int channel = 0; channel < template.length; channel++) {
            for (int sample = 0; sample < template[channel].length; sample++) {
                double[] values = new double[drawn.size()];
                for (int draw = 0; draw < values.length; draw++) {
                    values[draw] = drawn.get(draw)[channel][sample];
                }
                points.add(new Point(
                        neuron,
                        channel,
                        sample,
                        template[channel][sample],
                        Chains.bound(values, false),
                        Chains.bound(values, true)));
            }
        }
    }

    private double fromPeak(Point point) {
        return (point.sample() - tally.peak(point.neuron())) / recording.rate();
    }

    private double seconds(Onset onset) {
        return recording.seconds(tally.peak(onset));
    }

    private Table table(List<Onset> onsets) {
        return Table.ofRows(onsets.size())
                .withNumbers("time_s", row -> seconds(onsets.get(row)))
                .withIntegers("unit", row -> onsets.get(row).neuron())
                .withIntegers("sweep", row -> recording.sweep(tally.peak(onsets.get(row))) + 1L)
                .withNumbers("probability", row -> onsets.get(row).probability())
                .withNumbers("isolated", row -> onsets.get(row).isolated())
                .withNumbers("overlapping", row -> onsets.get(row).overlapping())
                .withNumbers("simultaneous", row -> onsets.get(row).simultaneous());
    }
}
