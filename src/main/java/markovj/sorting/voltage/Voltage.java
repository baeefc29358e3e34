package markovj.sorting.voltage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.dsp.Quantiles;
import markovj.dsp.Rows;
import markovj.dsp.Subsets;
import org.jspecify.annotations.Nullable;

/**
 * An extracellular recording without its offset, field potential and mains hum, in standard deviations of each
 * channel's noise. It keeps no samples, and any thread may read it.
 */
public final class Voltage {
    /** The length to read at once, over which the mains keeps its frequency. */
    private static final double BLOCK_SECONDS = 1.25;

    /** A spike lasts a millisecond, and needs several samples. */
    private static final double LEAST_RATE = 4000;

    /** Whitening costs the square of the channels, and every unit is sought on all of them. */
    private static final int MOST_CHANNELS = 16;

    /** The blocks, spread over the recording, in which the noise is measured. */
    private static final int SURVEY_BLOCKS = 16;

    private final Signal signal;
    private final HighPass highPass;
    private final double[] noise;
    private final @Nullable MainsHum hum;
    private final Whitener whitener;

    private Voltage(Signal signal, Progress progress) {
        this.signal = signal;
        highPass = new HighPass(signal);
        List<Stretch> survey = Subsets.even(blocks(), SURVEY_BLOCKS);
        ChannelCheck.require(signal, survey, progress);

        noise = new double[channels()];
        Arrays.fill(noise, 1);
        List<Chunk> chunks = Parallel.map(survey.size(), i -> highPass.read(survey.get(i), noise));
        normalize(chunks);
        MainsHum found = MainsHum.in(chunks, rate()).orElse(null);
        hum = found;
        if (found != null) {
            Parallel.forEach(chunks.size(), i -> found.removeFrom(chunks.get(i)));
            normalize(chunks);
        }
        progress.checkCancelled();
        whitener = Whitener.fit(chunks, rate());
    }

    /** Measures a recording's noise, and refuses one that cannot hold spikes. */
    public static Voltage of(Signal signal, Progress progress) {
        InputException.require(
                signal.requireRate() >= LEAST_RATE,
                "The sampling rate, %.6g Hz, is too low for spikes, which need %.0f Hz or more. Check the option rate.",
                signal.requireRate(),
                LEAST_RATE);
        InputException.require(
                signal.channels().size() <= MOST_CHANNELS,
                "The recording has %d channels, and the limit is %d. Choose one electrode's with the option columns.",
                signal.channels().size(),
                MOST_CHANNELS);
        progress.begin("Measuring the noise", 1);
        return new Voltage(signal, progress);
    }

    public Signal signal() {
        return signal;
    }

    public double rate() {
        return signal.requireRate();
    }

    public int channels() {
        return signal.channels().size();
    }

    /** The standard deviation of a channel's filtered noise, in the signal's own unit. */
    public double noise(int channel) {
        return noise[channel];
    }

    /** The frequency of the hum that is removed, if any was found. */
    public OptionalDouble humHertz() {
        return hum == null ? OptionalDouble.empty() : OptionalDouble.of(hum.hertz());
    }

    public Whitener whitener() {
        return whitener;
    }

    /** The whole recording in order, in stretches of about {@link #BLOCK_SECONDS}. */
    public List<Stretch> blocks() {
        return Stretch.cover(signal, (int) (BLOCK_SECONDS * rate()));
    }

    /** The filtered voltage of a stretch, which should be about a block long if there is hum to fit. */
    public Chunk filtered(Stretch stretch) {
        Chunk chunk = highPass.read(stretch, noise);
        if (hum != null) {
            hum.removeFrom(chunk);
        }
        return chunk;
    }

    /** The same, with noise that is white and independent between channels. */
    public Chunk whitened(Stretch stretch) {
        Chunk filtered = filtered(stretch);
        return new Chunk(stretch, whitener.whiten(filtered.samples()), filtered.missing()).blanked();
    }

    /** The filtered samples of a stretch however short, which is read with enough around it to fit any hum. */
    public float[][] excerpt(Stretch stretch) {
        int margin = hum == null ? 0 : (int) (BLOCK_SECONDS * rate() / 2);
        return Arrays.stream(filtered(stretch.widened(margin)).samples())
                .map(row -> Arrays.copyOfRange(row, margin, margin + stretch.length()))
                .toArray(float[][]::new);
    }

    private void normalize(List<Chunk> chunks) {
        for (int channel = 0; channel < noise.length; channel++) {
            double spread = spread(chunks, channel);
            InputException.require(
                    spread > 0,
                    "Channel %d has no noise to measure: it, or another channel, is flat or missing nearly throughout."
                            + " Choose the live channels with the option columns.",
                    channel + 1);
            noise[channel] *= spread;
            for (Chunk chunk : chunks) {
                Rows.rescale(chunk.samples()[channel], 0, (float) (1 / spread));
            }
        }
    }

    private static double spread(List<Chunk> chunks, int channel) {
        int stride = Math.max(1, chunks.size() / 2);
        double[] values = chunks.stream()
                .flatMapToDouble(chunk -> IntStream.iterate(0, i -> i < chunk.length(), i -> i + stride)
                        .filter(i -> !chunk.missing().get(i))
                        .mapToDouble(i -> chunk.samples()[channel][i]))
                .toArray();
        return values.length == 0 ? 0 : Quantiles.spread(values);
    }
}
