package markovj.sorting.voltage;

import java.util.Arrays;
import java.util.BitSet;
import markovj.data.Signal;

/** Reads a signal without its offset and field potential: a second-order Butterworth filter, run both ways. */
final class HighPass {
    /** Low enough to leave a spike's shape, and it passes a hundredth of the mains. */
    static final double CORNER_HZ = 150;

    /** The filter's response falls to a millionth in this time. */
    private static final double SETTLING_SECONDS = 0.025;

    /** No live electrode gives one value for so long: the amplifier was blanked, unplugged or saturated. */
    private static final double DEAD_SECONDS = 0.005;

    /** At a low rate, coarsely rounded noise may repeat for that long, but not for this many samples. */
    private static final int LEAST_DEAD_SAMPLES = 32;

    private final Signal signal;
    private final int settling;
    private final int dead;
    private final double gain;
    private final double lastWeight;
    private final double secondLastWeight;

    HighPass(Signal signal) {
        this.signal = signal;
        double rate = signal.requireRate();
        settling = (int) Math.ceil(SETTLING_SECONDS * rate);
        dead = (int) Math.max(LEAST_DEAD_SAMPLES, DEAD_SECONDS * rate);
        double k = Math.tan(Math.PI * CORNER_HZ / rate);
        gain = 1 / (1 + Math.sqrt(2) * k + k * k);
        lastWeight = 2 * (1 - k * k) * gain;
        secondLastWeight = -(1 - Math.sqrt(2) * k + k * k) * gain;
    }

    /** The filtered stretch, with each channel divided by its scale. */
    Chunk read(Stretch stretch, double[] scales) {
        Stretch wide = stretch.widened(settling);
        Stretch recorded = wide.within(signal);
        int offset = (int) (recorded.first() - wide.first());
        double[][] raw = new double[scales.length][recorded.length()];
        float[][] samples = new float[scales.length][stretch.length()];
        BitSet missing = new BitSet();
        missing.set(0, wide.length());
        if (recorded.length() > 0) {
            signal.read(stretch.sweep(), recorded.first(), recorded.length(), raw);
            missing.clear(offset, offset + recorded.length());
            for (double[] channel : raw) {
                markMissing(channel, missing, offset);
            }
        }
        for (int channel = 0; channel < raw.length; channel++) {
            int from = missing.nextClearBit(0);
            for (; from < wide.length(); from = missing.nextClearBit(from)) {
                int to = missing.nextSetBit(from) < 0 ? wide.length() : missing.nextSetBit(from);
                double[] filtered = filter(Arrays.copyOfRange(raw[channel], from - offset, to - offset));
                for (int i = Math.max(from, settling); i < Math.min(to, settling + stretch.length()); i++) {
                    samples[channel][i - settling] = (float) (filtered[i - from + settling] / scales[channel]);
                }
                from = to;
            }
        }
        return new Chunk(stretch, samples, missing.get(settling, settling + stretch.length()));
    }

    private void markMissing(double[] channel, BitSet missing, int offset) {
        for (int from = 0, to = 1; from < channel.length; from = to++) {
            while (to < channel.length && channel[to] == channel[from]) {
                to++;
            }
            if (to - from >= dead || !Double.isFinite(channel[from])) {
                missing.set(offset + from, offset + to);
            }
        }
    }

    /** Filters an unbroken run, which is first continued at each end by its own image through the end point. */
    private double[] filter(double[] run) {
        int last = run.length - 1;
        double[] padded = new double[run.length + 2 * settling];
        System.arraycopy(run, 0, padded, settling, run.length);
        for (int i = 1; i <= settling; i++) {
            padded[settling - i] = 2 * run[0] - run[Math.min(i, last)];
            padded[settling + last + i] = 2 * run[last] - run[Math.max(0, last - i)];
        }
        pass(padded, 0, 1);
        pass(padded, padded.length - 1, -1);
        return padded;
    }

    private void pass(double[] values, int start, int step) {
        double lastIn = values[start];
        double secondLastIn = lastIn;
        double lastOut = 0;
        double secondLastOut = 0;
        for (int i = start; i >= 0 && i < values.length; i += step) {
            double in = values[i];
            double out = gain * (in - 2 * lastIn + secondLastIn) + secondLastWeight * secondLastOut;
            secondLastIn = lastIn;
            lastIn = in;
            secondLastOut = lastOut;
            lastOut = out + lastWeight * lastOut;
            values[i] = lastOut;
        }
    }
}
