package markovj.sorting.bayes.model;

import java.util.stream.IntStream;
import markovj.dsp.Rows;

/**
 * The means of a ring's active states.
 *
 * @param samples indexed {@code [channel][state - 1]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Waveform(float[][] samples) {
    public int length() {
        return samples[0].length;
    }

    /** The sum of squares. */
    public double energy() {
        return product(this, 0, 0, length());
    }

    /** The sum of this at i times the other at i + lag, over those i of the range at which both exist. */
    public double product(Waveform other, int lag, int from, int to) {
        double sum = 0;
        int end = Math.min(Math.min(to, length()), other.length() - lag);
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = Math.max(0, from); i < end; i++) {
                sum += samples[channel][i] * other.samples[channel][i + lag];
            }
        }
        return sum;
    }

    /** The channel on which it goes farthest from zero. */
    public int mainChannel() {
        int main = 0;
        for (int channel = 1; channel < samples.length; channel++) {
            if (Math.abs(samples[channel][peak(channel)]) > Math.abs(samples[main][peak(main)])) {
                main = channel;
            }
        }
        return main;
    }

    /** The sample at which it is farthest from zero. */
    public int peak() {
        return peak(mainChannel());
    }

    /** Its value there. */
    public double extreme() {
        return samples[mainChannel()][peak()];
    }

    /** A copy of one channel. */
    public double[] channel(int channel) {
        return IntStream.range(0, length())
                .mapToDouble(i -> samples[channel][i])
                .toArray();
    }

    /** Adds a multiple of it to a recording. */
    public void addTo(float[][] recording, int onset, float factor) {
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = 0; i < length(); i++) {
                recording[channel][onset + i] += factor * samples[channel][i];
            }
        }
    }

    /** Its product with the recording at each of so many onsets. */
    float[] correlate(float[][] recording, int first, int count) {
        float[] products = new float[count];
        float[] window = new float[count];
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = 0; i < length(); i++) {
                System.arraycopy(recording[channel], first + i, window, 0, count);
                Rows.addScaled(products, samples[channel][i], window);
            }
        }
        return products;
    }

    private int peak(int channel) {
        int peak = 0;
        for (int i = 1; i < length(); i++) {
            peak = Math.abs(samples[channel][i]) > Math.abs(samples[channel][peak]) ? i : peak;
        }
        return peak;
    }
}
