package markovj.sorting.decoding;

import java.util.Arrays;
import markovj.dsp.Rows;
import markovj.sorting.voltage.Voltage;

/**
 * The extent of a spike, and arithmetic on waveforms of that extent. A waveform is one array, channel after channel.
 *
 * @param length in samples
 */
public record Window(int channels, int length) {
    /** Holds a spike with its after-potential. */
    public static final double SECONDS = 0.004;

    /** Samples on each side of Lanczos's interpolation kernel. */
    private static final int LOBES = 4;

    public static Window of(Voltage voltage) {
        return new Window(voltage.channels(), (int) Math.round(SECONDS * voltage.rate()));
    }

    /** The samples in a millisecond, rounded down. */
    public int millisecond() {
        return (int) (length / (1000 * SECONDS));
    }

    public int size() {
        return channels * length;
    }

    /** Where a spike's peak belongs: a spike rises faster than it recovers. */
    public int centre() {
        return length / 3;
    }

    /** The waveform that begins at a place in {@code [channel][sample]}, between samples too. Outside is zero. */
    public float[] cut(float[][] samples, double onset) {
        int whole = (int) Math.floor(onset);
        float[] waveform = new float[size()];
        int reach = onset == whole ? 0 : LOBES;
        for (int tap = Math.min(0, 1 - reach); tap <= reach; tap++) {
            float weight = (float) (sinc(onset - whole - tap) * sinc((onset - whole - tap) / LOBES));
            int first = whole + tap;
            int to = Math.min(length, samples[0].length - first);
            for (int channel = 0; channel < channels; channel++) {
                for (int i = Math.max(0, -first); i < to; i++) {
                    waveform[channel * length + i] += weight * samples[channel][first + i];
                }
            }
        }
        return waveform;
    }

    /** Adds a multiple of a waveform to samples that hold all of it. */
    public void add(float[][] samples, int onset, float factor, float[] waveform) {
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < length; i++) {
                samples[channel][onset + i] += factor * waveform[channel * length + i];
            }
        }
    }

    /** The waveform so many samples later. */
    public float[] delayed(float[] waveform, double samples) {
        return cut(rows(waveform), -samples);
    }

    /** The change of a waveform from one sample to the next. */
    public float[] slope(float[] waveform) {
        float[] slope = delayed(waveform, -0.5);
        Rows.addScaled(slope, -1, delayed(waveform, 0.5));
        return slope;
    }

    /** The scalar product of one waveform with another that begins {@code lag} samples after it, or before. */
    public float overlap(float[] first, float[] second, int lag) {
        float sum = 0;
        for (int start = 0; start < size(); start += length) {
            for (int i = start + Math.max(0, -lag); i < start + length - Math.max(0, lag); i++) {
                sum += first[i + lag] * second[i];
            }
        }
        return sum;
    }

    /** The lag at which the second waveform is most like the first. */
    public int bestLag(float[] first, float[] second) {
        int best = 0;
        for (int lag = -centre(); lag <= centre(); lag++) {
            if (overlap(first, second, lag) > overlap(first, second, best)) {
                best = lag;
            }
        }
        return best;
    }

    /** The power at each sample, summed over channels. */
    public float[] envelope(float[] waveform) {
        float[] power = new float[length];
        for (float[] row : rows(waveform)) {
            Rows.addProduct(power, row, row);
        }
        return power;
    }

    /** A copy indexed {@code [channel][sample]}. */
    public float[][] rows(float[] waveform) {
        float[][] rows = new float[channels][];
        Arrays.setAll(rows, channel -> Arrays.copyOfRange(waveform, channel * length, (channel + 1) * length));
        return rows;
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
}
