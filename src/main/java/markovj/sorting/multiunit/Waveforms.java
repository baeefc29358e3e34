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

/** The whitened shapes that spikes may have, each with one channel after another, and their products at every lag. */
public final class Waveforms {
    private static final int MOST_GIVEN = 64;
    private static final double LONGEST_SECONDS = 0.02;

    /** Whitening lengthens a waveform by less than this. */
    private static final double TAIL_SECONDS = 0.001;

    /** The product of a waveform with itself is this small if it is in another unit than the recording. */
    private static final double FAINTEST = 1;

    private final Span span;
    private final double[][] shapes;
    private final double[][] overlaps;

    Waveforms(Span span, List<double[]> shapes) {
        this.span = span;
        this.shapes = shapes.toArray(double[][]::new);
        int length = span.length();
        overlaps = new double[count()][(2 * length - 1) * count()];
        for (int own = 0; own < count(); own++) {
            double[] shape = this.shapes[own];
            Arrays.setAll(overlaps[own], i -> product(shape, this.shapes[i % count()], i / count() - length + 1));
        }
    }

    /**
     * Takes each sweep for a waveform on the recording's channels, or for one channel each column of each sweep. They
     * are in the recording's unit, and text or a column named {@code unit} is left out.
     */
    public static Waveforms given(Signal table, Voltage voltage) {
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

    public int count() {
        return shapes.length;
    }

    /** The waveforms as they are in the filtered recording, one in each sweep. There must be one. */
    public Signal toSignal(Voltage voltage) {
        List<double[][]> sweeps = new ArrayList<>();
        for (double[] shape : shapes) {
            float[][] coloured = voltage.whitener().colour(span.alone(shape, 0));
            double[][] sweep = new double[coloured.length][span.length()];
            for (int channel = 0; channel < sweep.length; channel++) {
                float[] row = coloured[channel];
                double noise = voltage.noise(channel);
                Arrays.setAll(sweep[channel], i -> noise * row[i]);
            }
            sweeps.add(sweep);
        }
        return Signal.of(voltage.signal().channels(), sweeps).withRate(voltage.rate());
    }

    Span span() {
        return span;
    }

    double[][] shapes() {
        return shapes;
    }

    /** The products with waveforms that come from length - 1 samples earlier to as many later, in order of sites. */
    double[] overlaps(int waveform) {
        return overlaps[waveform];
    }

    double energy(int waveform) {
        return overlaps[waveform][(span.length() - 1) * count() + waveform];
    }

    /** The part of a spike's log-odds that does not depend on the voltage. */
    double bias(int waveform, double[] firing, double variance) {
        return Math.log(firing[waveform] / (1 - firing[waveform])) - energy(waveform) / (2 * variance);
    }

    private double product(double[] shape, double[] later, int lag) {
        double sum = 0;
        for (int start = 0; start < shape.length; start += span.length()) {
            for (int i = Math.max(0, lag); i < Math.min(span.length(), span.length() + lag); i++) {
                sum += shape[start + i] * later[start + i - lag];
            }
        }
        return sum;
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

    /** The sample that is farthest from zero on any channel. */
    static int peak(float[][] waveform) {
        int peak = 0;
        float highest = 0;
        for (float[] channel : waveform) {
            for (int i = 0; i < channel.length; i++) {
                if (Math.abs(channel[i]) > highest) {
                    highest = Math.abs(channel[i]);
                    peak = i;
                }
            }
        }
        return peak;
    }
}
