package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Table;
import markovj.sorting.bayes.Chains.Monitor;
import markovj.sorting.bayes.Tally.Onset;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.sampling.Estimate;

/** What chains say of the neurons: their spikes, templates and counts, and the tables of those. */
public final class Neurons {
    private final Chains chains;
    private final Recording recording;
    private final Tally tally;
    private final List<Onset> spikes;
    private final List<Waveform> templates;
    private final List<Point> points = new ArrayList<>();

    /** One sample of a template, timed from its peak, with its credible interval. */
    record Point(int neuron, int channel, double seconds, double value, Estimate band) {}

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
        monitors.add(new Monitor(Chains.LOG_LIKELIHOOD, Draw::logLikelihood));
        IntStream.range(0, neurons).forEach(neuron -> {
            monitors.add(
                    new Monitor(Chains.spikesOf(neuron), draw -> draw.trains().onsets(neuron).length));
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
        return own(neuron, spikes).mapToInt(Onset::sample).toArray();
    }

    /** The times of the peaks of a neuron's reported spikes. */
    public double[] seconds(int neuron) {
        return own(neuron, spikes).mapToDouble(this::seconds).toArray();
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
                .withNumbers("time_s", row -> points.get(row).seconds())
                .withNumbers("template", row -> points.get(row).value())
                .withNumbers("lower", row -> points.get(row).band().lower())
                .withNumbers("upper", row -> points.get(row).band().upper());
    }

    public Table unitTable() {
        List<Estimate> counts = IntStream.range(0, count())
                .mapToObj(neuron -> chains.estimate(Chains.spikesOf(neuron)))
                .toList();
        return Table.ofRows(count())
                .withIntegers("unit", neuron -> neuron)
                .withIntegers("ring_states", neuron -> templates.get(neuron).length() + 1L)
                .withNumbers("amplitude", neuron -> templates.get(neuron).extreme())
                .withIntegers("spikes", neuron -> onsets(neuron).length)
                .withNumbers("count_mean", neuron -> counts.get(neuron).mean())
                .withNumbers("count_lower", neuron -> counts.get(neuron).lower())
                .withNumbers("count_upper", neuron -> counts.get(neuron).upper())
                .withNumbers("rate_hz", neuron -> counts.get(neuron).mean() * recording.rate() / recording.length());
    }

    Recording recording() {
        return recording;
    }

    Tally tally() {
        return tally;
    }

    /** The channel on which a neuron's spike is largest. */
    int mainChannel(int neuron) {
        return templates.get(neuron).mainChannel();
    }

    /** A neuron's template on that channel. */
    List<Point> mainPoints(int neuron) {
        int channel = mainChannel(neuron);
        return points.stream()
                .filter(point -> point.neuron() == neuron && point.channel() == channel)
                .toList();
    }

    /** Those of the onsets that are a neuron's. */
    static Stream<Onset> own(int neuron, List<Onset> onsets) {
        return onsets.stream().filter(onset -> onset.neuron() == neuron);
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
                double fromPeak = (sample - tally.peak(neuron)) / recording.rate();
                points.add(new Point(neuron, channel, fromPeak, template[channel][sample], Estimate.of(values)));
            }
        }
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
