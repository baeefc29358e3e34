package markovj.sorting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.sorting.simulation.Interference;
import markovj.sorting.simulation.Noise;
import markovj.sorting.simulation.SpikeShape;

/** What a {@link RecordingSimulation} makes: a voltage in microvolts, and its truth. */
public final class SimulatedRecording {
    /** The noise's standard deviation. */
    public static final double NOISE_MICROVOLTS = 10;

    private static final double OVERVIEW_SECONDS = 2;
    private static final double DETAIL_SECONDS = 0.1;
    private static final String VOLTAGE = "Voltage (µV)";

    private final Rig rig;
    private final List<Neuron> neurons;
    private final List<Spike> spikes;
    private final double[] times;
    private final double[] artefactStarts;

    /**
     * One spike.
     *
     * @param seconds the time of its trough, which falls between samples
     * @param amplitude its size over its unit's template's, before any drift
     * @param width its duration over the template's: 1, or more within a burst
     */
    public record Spike(double seconds, int unit, double amplitude, double width) {}

    /** A unit, with its trough in deviations of the noise. */
    record Neuron(SpikeShape shape, double snr) {}

    /** How the neurons are recorded. */
    record Rig(long samples, double rate, int channels, double drift, Noise noise, Interference interference) {}

    SimulatedRecording(Rig rig, List<Neuron> neurons, List<Spike> spikes, double[] artefactStarts) {
        this.rig = rig;
        this.neurons = List.copyOf(neurons);
        this.spikes = List.copyOf(spikes);
        this.times = spikes.stream().mapToDouble(Spike::seconds).toArray();
        this.artefactStarts = artefactStarts;
    }

    /** One sweep, which is computed as it is read. */
    public Signal signal() {
        List<Signal.Channel> channels = IntStream.rangeClosed(1, rig.channels())
                .mapToObj(number -> new Signal.Channel("channel_" + number, "uV"))
                .toList();
        return new Signal(
                        channels,
                        List.of(new Signal.Sweep(rig.samples(), 0)),
                        (sweep, first, count, wanted, block) -> read(first, count, wanted, block))
                .withRate(rig.rate());
    }

    /** All spikes, in order of time. */
    public List<Spike> spikes() {
        return spikes;
    }

    /** The times of one unit's spikes, in seconds. */
    public double[] times(int unit) {
        return spikes.stream()
                .filter(spike -> spike.unit() == unit)
                .mapToDouble(Spike::seconds)
                .toArray();
    }

    /** Each unit's spike halfway through the recording, in microvolts, indexed {@code [unit][sample][channel]}. */
    public double[][][] templates() {
        int length = troughSample() + (int) (SpikeShape.SECONDS_AFTER * rig.rate());
        double[][][] templates = new double[neurons.size()][length][rig.channels()];
        for (int unit = 0; unit < templates.length; unit++) {
            Neuron neuron = neurons.get(unit);
            for (int sample = 0; sample < length; sample++) {
                double time = (sample - troughSample()) / rig.rate();
                Arrays.setAll(
                        templates[unit][sample],
                        channel ->
                                NOISE_MICROVOLTS * neuron.snr() * neuron.shape().at(time, channel));
            }
        }
        return templates;
    }

    /** The sample of each template that stands at a spike's time. */
    public int troughSample() {
        return (int) (SpikeShape.SECONDS_BEFORE * rig.rate());
    }

    /** The columns {@code time_s}, {@code unit} and {@code amplitude}. */
    public Table spikeTable() {
        return Table.ofRows(spikes.size())
                .withNumbers("time_s", row -> times[row])
                .withIntegers("unit", row -> spikes.get(row).unit())
                .withNumbers("amplitude", row -> spikes.get(row).amplitude());
    }

    /** The columns {@code unit}, {@code time_s} from the trough, and one for each channel. */
    public Table templateTable() {
        double[][][] templates = templates();
        int length = templates.length == 0 ? 0 : templates[0].length;
        Table table = Table.ofRows(templates.length * length)
                .withIntegers("unit", row -> row / length)
                .withNumbers("time_s", row -> (row % length - troughSample()) / rig.rate());
        for (int channel = 0; channel < rig.channels(); channel++) {
            int column = channel;
            table = table.withNumbers("channel_" + (channel + 1), row -> templates[row / length][row % length][column]);
        }
        return table;
    }

    /** The columns {@code start_s} and {@code end_s}. */
    public Table artefactTable() {
        return Table.ofRows(artefactStarts.length)
                .withNumbers("start_s", row -> artefactStarts[row])
                .withNumbers("end_s", row -> artefactStarts[row] + Interference.ARTEFACT_SECONDS);
    }

    public Figure toFigure() {
        double[][][] templates = templates();
        Plot shapes = Plot.of("The templates, channel after channel", "Time (ms)", VOLTAGE);
        for (int unit = 0; unit < templates.length; unit++) {
            double[][] template = templates[unit];
            int slot = template.length + 1;
            shapes = shapes.withLine(
                    "unit " + unit,
                    Series.sampled(
                            slot * rig.channels(),
                            0,
                            1000 / rig.rate(),
                            i -> i % slot < template.length ? template[i % slot][i / slot] : Double.NaN));
        }
        double centre = times.length == 0 ? 0 : times[times.length / 2];
        return Figure.titled("Simulate Recording")
                .withRow(trace("The start of channel 1", 0, OVERVIEW_SECONDS))
                .withRow(trace("A detail", Math.max(0, centre - DETAIL_SECONDS / 2), DETAIL_SECONDS))
                .withRow(shapes);
    }

    private Plot trace(String title, double start, double seconds) {
        long first = (long) (start * rig.rate());
        int count = (int) Math.min(rig.samples() - first, (long) (seconds * rig.rate()));
        double[][] block = new double[1][count];
        read(first, count, new int[] {0}, block);
        Plot plot = Plot.of(title, "Time (s)", VOLTAGE)
                .withBackdrop(Series.sampled(count, first / rig.rate(), 1 / rig.rate(), i -> block[0][i]));
        for (int unit = 0; unit < neurons.size(); unit++) {
            double[] shown = Arrays.stream(times(unit))
                    .filter(time -> time >= start && time * rig.rate() < first + count - 1)
                    .toArray();
            plot = plot.withPoints(
                    "unit " + unit,
                    new Series(
                            shown.length,
                            i -> shown[i],
                            i -> block[0][(int) (Math.round(shown[i] * rig.rate()) - first)]));
        }
        return plot;
    }

    private void read(long first, int count, int[] channels, double[][] block) {
        float[][] noise = rig.noise().read(first, count, channels);
        double[] interference = rig.interference().read(first, count);
        int found = Arrays.binarySearch(times, (double) first / rig.rate() - SpikeShape.SECONDS_AFTER);
        double end = (double) (first + count) / rig.rate() + SpikeShape.SECONDS_BEFORE;
        for (int i = 0; i < channels.length; i++) {
            for (int sample = 0; sample < count; sample++) {
                block[i][sample] = NOISE_MICROVOLTS * (noise[i][sample] + interference[sample]);
            }
            for (int spike = found < 0 ? ~found : found; spike < times.length && times[spike] < end; spike++) {
                add(spikes.get(spike), channels[i], first, count, block[i]);
            }
        }
    }

    private void add(Spike spike, int channel, long first, int count, double[] voltage) {
        Neuron neuron = neurons.get(spike.unit());
        double elapsed = spike.seconds() * rig.rate() / (double) rig.samples();
        double drift = (elapsed - 0.5) * ((spike.unit() + channel) % 2 == 0 ? rig.drift() : -rig.drift());
        double size = NOISE_MICROVOLTS * neuron.snr() * spike.amplitude() * (1 + drift);
        long from = Math.max(first, (long) Math.ceil((spike.seconds() - SpikeShape.SECONDS_BEFORE) * rig.rate()));
        long to = Math.min(first + count, (long) Math.ceil((spike.seconds() + SpikeShape.SECONDS_AFTER) * rig.rate()));
        for (long sample = from; sample < to; sample++) {
            double time = (double) sample / rig.rate() - spike.seconds();
            voltage[(int) (sample - first)] += size * neuron.shape().at(time / spike.width(), channel);
        }
    }
}
