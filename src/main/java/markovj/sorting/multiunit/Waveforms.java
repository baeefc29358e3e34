package markovj.sorting.multiunit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import markovj.data.Signal;
import markovj.dsp.Scalars;
import markovj.sorting.detection.Span;
import markovj.sorting.voltage.Voltage;

/** The whitened shapes that spikes may have, each with one channel after another, and their products at every lag. */
public final class Waveforms {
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
        return Scalars.logit(firing[waveform]) - energy(waveform) / (2 * variance);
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
