package markovj.sorting.detection;

import java.util.Arrays;
import java.util.BitSet;
import markovj.dsp.Rows;
import markovj.sorting.voltage.Chunk;

/**
 * The samples that make up a spike's waveform. Unlike the sorter's window, it can have any extent, and is placed by its
 * peak and on whole samples.
 *
 * @param before how many of them precede its peak
 */
public record Span(int before, int length) {
    public static Span of(double secondsBefore, double secondsAfter, double rate) {
        int before = (int) Math.round(secondsBefore * rate);
        return new Span(before, before + (int) Math.round(secondsAfter * rate));
    }

    /** The samples from the peak on. */
    public int after() {
        return length - before;
    }

    /** The waveform around a peak, one channel after another. */
    public double[] cut(float[][] samples, int peak) {
        double[] waveform = new double[samples.length * length];
        Arrays.setAll(waveform, i -> samples[i / length][peak - before + i % length]);
        return waveform;
    }

    /** Adds a multiple of a waveform, at the place from which {@link #cut} would take it. */
    public void add(float[][] samples, int peak, double factor, double[] waveform) {
        for (int i = 0; i < waveform.length; i++) {
            samples[i / length][peak - before + i % length] += (float) (factor * waveform[i]);
        }
    }

    /** A waveform between so many zeros on either side, indexed {@code [channel][sample]}. */
    public float[][] alone(double[] waveform, int margin) {
        float[][] samples = new float[waveform.length / length][length + 2 * margin];
        add(samples, margin + before, 1, waveform);
        return samples;
    }

    /** The product of each filter with the waveform that {@link #cut} gives, indexed {@code [filter][peak]}. */
    public float[][] project(float[][] samples, double[][] filters) {
        float[][] products = new float[filters.length][samples[0].length];
        float[] shifted = new float[samples[0].length];
        for (int channel = 0; channel < samples.length; channel++) {
            float[] padded = new float[shifted.length + length];
            System.arraycopy(samples[channel], 0, padded, before, shifted.length);
            for (int lag = 0; lag < length; lag++) {
                System.arraycopy(padded, lag, shifted, 0, shifted.length);
                for (int filter = 0; filter < filters.length; filter++) {
                    Rows.addScaled(products[filter], (float) filters[filter][channel * length + lag], shifted);
                }
            }
        }
        return products;
    }

    /** The samples around which a whole waveform was recorded. */
    public BitSet whole(Chunk chunk) {
        BitSet whole = new BitSet();
        whole.set(before, Math.max(before, chunk.length() - after() + 1));
        chunk.missing().stream().forEach(gap -> whole.clear(Math.max(0, gap - after() + 1), gap + before + 1));
        return whole;
    }
}
