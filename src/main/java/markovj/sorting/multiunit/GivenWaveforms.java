package markovj.sorting.multiunit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.sorting.detection.Span;
import markovj.sorting.voltage.Voltage;
import org.apache.commons.math3.util.MathArrays;

/** Checks and whitens the waveforms that a user gives in place of learnt ones. */
public final class GivenWaveforms {
    private static final int MOST_GIVEN = 64;
    private static final double LONGEST_SECONDS = 0.02;

    /** Whitening lengthens a waveform by less than this. */
    private static final double TAIL_SECONDS = 0.001;

    /** A waveform's norm is below this many deviations of the noise if it is in another unit than the recording. */
    private static final double FAINTEST = 1;

    private GivenWaveforms() {}

    /**
     * Takes each sweep for a waveform on the recording's channels, or for one channel each column of each sweep. They
     * are in the recording's unit, and text or a column named {@code unit} is left out.
     */
    public static Waveforms read(Signal table, Voltage voltage) {
        double rate = table.rate().orElse(voltage.rate());
        InputException.require(
                Math.abs(rate / voltage.rate() - 1) < 0.01,
                "The waveforms are sampled at %.6g Hz, but the recording at %.6g Hz.",
                rate,
                voltage.rate());
        List<float[][]> recorded = split(table, voltage);
        int[] peaks = recorded.stream().mapToInt(Waveforms::peak).toArray();
        int before = Arrays.stream(peaks).max().orElseThrow();
        int after = IntStream.range(0, peaks.length)
                .map(i -> recorded.get(i)[0].length - peaks[i])
                .max()
                .orElseThrow();
        Span span = new Span(before, before + after + (int) (TAIL_SECONDS * rate));
        List<double[]> shapes = new ArrayList<>();
        for (int i = 0; i < peaks.length; i++) {
            float[][] aligned = new float[voltage.channels()][span.length()];
            for (int channel = 0; channel < aligned.length; channel++) {
                float[] row = recorded.get(i)[channel];
                System.arraycopy(row, 0, aligned[channel], before - peaks[i], row.length);
            }
            shapes.add(span.cut(voltage.whitener().whiten(aligned), before));
            InputException.require(
                    MathArrays.safeNorm(shapes.get(i)) >= FAINTEST,
                    "Waveform %d is lost in the noise, or has missing values. Give it whole, in the recording's unit.",
                    i + 1);
        }
        return new Waveforms(span, shapes);
    }

    /** Each waveform in deviations of the noise, indexed {@code [channel][sample]}. */
    private static List<float[][]> split(Signal table, Voltage voltage) {
        int[] columns = IntStream.range(0, table.channels().size())
                .filter(column -> !table.channels().get(column).name().equalsIgnoreCase("unit"))
                .filter(column -> !table.channels().get(column).isCategorical())
                .toArray();
        int channels = voltage.channels();
        InputException.require(
                columns.length == channels || (channels == 1 && columns.length > 1),
                "The waveforms have %d channels, but the recording has %d.",
                columns.length,
                channels);
        InputException.require(
                (long) table.sweeps().size() * columns.length / channels <= MOST_GIVEN
                        && table.sweeps().stream().allMatch(one -> one.samples() <= LONGEST_SECONDS * voltage.rate()),
                "There can be at most %d waveforms, of at most %s s each.",
                MOST_GIVEN,
                LONGEST_SECONDS);
        List<float[][]> waveforms = new ArrayList<>();
        for (int sweep = 0; sweep < table.sweeps().size(); sweep++) {
            double[][] values = table.select(columns).read(sweep);
            for (int first = 0; first < values.length; first += channels) {
                float[][] waveform = new float[channels][values[0].length];
                for (int channel = 0; channel < channels; channel++) {
                    for (int i = 0; i < values[0].length; i++) {
                        waveform[channel][i] = (float) (values[first + channel][i] / voltage.noise(channel));
                    }
                }
                waveforms.add(waveform);
            }
        }
        return waveforms;
    }
}
