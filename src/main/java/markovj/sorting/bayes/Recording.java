package markovj.sorting.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.dsp.Partition;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Trains;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.bayes.model.WaveformPosterior;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Stretch;
import markovj.sorting.voltage.Voltage;
import markovj.sorting.voltage.Whitener;
import org.jspecify.annotations.Nullable;

/** A filtered recording in memory, with its sweeps joined and its missing samples left out. */
public final class Recording {
    private final Voltage voltage;
    /** The unbroken stretches of the signal. */
    private final List<Stretch> runs;
    /** Where each of them lies here. */
    private final Partition places;

    private final float[][] filtered;
    private final @Nullable Whitener whitener;
    private final float[][] white;
    private final double varianceUnit;

    private Recording(
            Voltage voltage, List<Stretch> runs, float[][] filtered, @Nullable Whitener whitener, float[][] noise) {
        this.voltage = voltage;
        this.runs = runs;
        this.filtered = filtered;
        this.whitener = whitener;
        places = Partition.ofLengths(runs.stream().mapToInt(Stretch::length));
        white = whitener == null ? filtered : whitener.whiten(filtered);
        double recorded = IntStream.range(0, noise.length)
                .mapToDouble(c -> Math.pow(voltage.noise(c), 2) * new Waveform(new float[][] {noise[c]}).energy())
                .sum();
        varianceUnit = recorded / new Waveform(whitener == null ? noise : whitener.whiten(noise)).energy();
    }

    /** Reads a signal of at most so many samples, summed over its channels. */
    public static Recording of(Signal signal, boolean whiten, int mostValues, Progress progress) {
        int channels = signal.channels().size();
        InputException.require(
                signal.totalSamples() * channels <= mostValues,
                "The recording lasts %.4g s, and the sampler holds at most %.4g s of it. Give a shorter stretch, or"
                        + " use Sort Spikes, which has no limit.",
                signal.totalSamples() / signal.requireRate(),
                mostValues / signal.requireRate() / channels);
        Voltage voltage = Voltage.of(signal, progress);
        List<Stretch> blocks = voltage.blocks();
        List<Chunk> chunks = Parallel.map(blocks.size(), block -> voltage.filtered(blocks.get(block)));
        int length = chunks.stream()
                .mapToInt(chunk -> chunk.length() - chunk.missing().cardinality())
                .sum();
        float[][] filtered = new float[channels][length];
        List<Stretch> runs = new ArrayList<>();
        int filled = 0;
        for (Chunk chunk : chunks) {
            BitSet present = new BitSet();
            present.set(0, chunk.length());
            present.andNot(chunk.missing());
            for (int from = present.nextSetBit(0); from >= 0; from = present.nextSetBit(present.nextClearBit(from))) {
                int count = present.nextClearBit(from) - from;
                for (int channel = 0; channel < channels; channel++) {
                    System.arraycopy(chunk.samples()[channel], from, filtered[channel], filled, count);
                }
                runs.add(new Stretch(chunk.stretch().sweep(), chunk.stretch().first() + from, count));
                filled += count;
            }
        }
        return new Recording(voltage, runs, filtered, whiten ? voltage.whitener() : null, filtered);
    }

    /**
     * The same, whitened for the noise that is left without these spikes. Small spikes cannot be told from noise
     * before they are sorted, and a filter that is fitted to them whitens them away.
     */
    Recording whitenedWithout(Trains trains) {
        float[][] noise = Parameters.residual(filtered, trains, WaveformPosterior.leastSquares(filtered, trains));
        Chunk chunk = new Chunk(new Stretch(0, 0, length()), noise, new BitSet());
        return new Recording(
                voltage, runs, filtered, whitener == null ? null : Whitener.fit(List.of(chunk), rate()), noise);
    }

    Signal signal() {
        return voltage.signal();
    }

    public double rate() {
        return voltage.rate();
    }

    public int length() {
        return filtered[0].length;
    }

    /** What the model explains, indexed {@code [channel][sample]}, with noise of a variance of about 1. */
    public float[][] samples() {
        return white;
    }

    /** The samples before whitening, in deviations of each channel's noise. */
    float[][] filtered() {
        return filtered;
    }

    /** The filtered voltage, in the signal's unit. */
    double voltage(int channel, int sample) {
        return filtered[channel][sample] * voltage.noise(channel);
    }

    /** A variance of the model's noise as one of the filtered signal, in its unit squared, averaged over channels. */
    public double recordedVariance(double variance) {
        return variance * varianceUnit;
    }

    /** A waveform of the model as it appears in the filtered signal, in the signal's unit. */
    Waveform recorded(Waveform waveform) {
        float[][] coloured = whitener == null ? waveform.samples() : whitener.colour(waveform.samples());
        float[][] scaled = new float[coloured.length][waveform.length()];
        for (int channel = 0; channel < scaled.length; channel++) {
            for (int i = 0; i < waveform.length(); i++) {
                scaled[channel][i] = (float) (coloured[channel][i] * voltage.noise(channel));
            }
        }
        return new Waveform(scaled);
    }

    int sweep(int sample) {
        return runs.get(places.at(sample)).sweep();
    }

    /** The time of a sample, or of the end if it is the length. */
    public double seconds(int sample) {
        int run = places.at(Math.min(sample, length() - 1));
        return signal().seconds(runs.get(run).sweep(), runs.get(run).first() + sample - places.start(run));
    }

    /** The places here of some of the signal's samples, in order. Those that are missing are left out. */
    IntStream placesOf(int sweep, long[] sorted) {
        return IntStream.range(0, runs.size())
                .filter(run -> runs.get(run).sweep() == sweep)
                .flatMap(run -> {
                    Stretch stretch = runs.get(run);
                    int found = Arrays.binarySearch(sorted, stretch.first());
                    return Arrays.stream(sorted, found < 0 ? -found - 1 : found, sorted.length)
                            .takeWhile(sample -> sample < stretch.end())
                            .mapToInt(sample -> (int) (sample - stretch.first()) + places.start(run));
                });
    }
}
