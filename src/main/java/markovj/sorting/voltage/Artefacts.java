package markovj.sorting.voltage;

import java.util.Arrays;
import java.util.BitSet;
import markovj.dsp.Rows;

/**
 * Finds the stretches that are no sum of spikes and noise, by their power on each whitened channel in frames of a
 * millisecond. Every method takes the samples in such a frame. The surest sign is the residual's power, which is minus
 * twice the log-likelihood over time. Before there is a residual, the sign is power that lasts longer than spikes do.
 */
public final class Artefacts {
    /** A window is an artefact if its residual has this many times the noise's power: twice the deviation. */
    private static final double TIMES_NOISE = 4;

    /** An artefact goes on for as long as the power stays above this. */
    private static final double FADED = 1.8;

    /** Real spikes vary, so this share of their own energy may be left as well. */
    private static final double SHARE_OF_SPIKES = 0.25;

    /** Frames in a window. */
    private static final int FRAMES = 4;

    /** No neuron keeps the power above {@link #FADED} for so many frames in a row. */
    private static final int SUSPECT_FRAMES = 12;

    /** Nor do many together keep it above {@link #TIMES_NOISE} for so many. */
    private static final int CERTAIN_FRAMES = 15;

    /** The frames on either side of an artefact that go with it. */
    private static final int MARGIN = FRAMES / 2;

    private Artefacts() {}

    /** The samples in and next to a bad fit. */
    public static BitSet unexplained(Chunk chunk, float[][] residual, int frame) {
        BitSet bad = new BitSet();
        for (int channel = 0; channel < residual.length; channel++) {
            float[] fitted = chunk.samples()[channel].clone();
            Rows.addScaled(fitted, -1, residual[channel]);
            double[] left = powers(residual[channel], frame);
            double[] spikes = powers(fitted, frame);
            for (int first = 0; first < left.length; first++) {
                double allowed = TIMES_NOISE
                        + SHARE_OF_SPIKES * (mean(spikes, first - FRAMES / 2) + mean(spikes, first + FRAMES / 2));
                if (mean(left, first) > allowed) {
                    first = spread(left, first, bad, frame);
                }
            }
        }
        return bad.get(0, chunk.length());
    }

    /** The samples from which no template should be guessed. Dense spikes may be among them. */
    public static BitSet suspect(float[][] white, int frame) {
        BitSet bad = new BitSet();
        for (float[] channel : white) {
            double[] powers = powers(channel, frame);
            for (int i = 0, run = 0; i < powers.length; i++) {
                run = powers[i] > FADED ? run + 1 : 0;
                if (run >= SUSPECT_FRAMES) {
                    i = spread(powers, i - FRAMES, bad, frame);
                    run = 0;
                }
            }
        }
        return bad;
    }

    /** The samples that can be left out for good without a model of the spikes. */
    public static BitSet certain(float[][] white, int frame) {
        BitSet bad = new BitSet();
        for (float[] channel : white) {
            double[] powers = powers(channel, frame);
            for (int end = 1, run = 0; end <= powers.length; end++) {
                run = powers[end - 1] > TIMES_NOISE ? run + 1 : 0;
                if (run >= CERTAIN_FRAMES) {
                    bad.set(Math.max(0, end - run - MARGIN) * frame, (end + MARGIN) * frame);
                }
            }
        }
        return bad.get(0, white[0].length);
    }

    /** Marks the window at a frame and all around it that has not faded, and gives the frame at which that ends. */
    private static int spread(double[] powers, int start, BitSet bad, int frame) {
        int from = start;
        int to = start + FRAMES;
        while (mean(powers, from - FRAMES) > FADED) {
            from--;
        }
        while (mean(powers, to) > FADED) {
            to++;
        }
        bad.set(Math.max(0, from - MARGIN) * frame, (to + MARGIN) * frame);
        return to;
    }

    /** Over the window that begins at a frame; there is nothing beyond the ends. */
    private static double mean(double[] powers, int first) {
        double sum = 0;
        for (int i = Math.max(0, first); i < Math.min(powers.length, first + FRAMES); i++) {
            sum += powers[i];
        }
        return sum / FRAMES;
    }

    private static double[] powers(float[] samples, int frame) {
        double[] powers = new double[samples.length / frame];
        Arrays.setAll(powers, i -> {
            float[] part = Arrays.copyOfRange(samples, i * frame, (i + 1) * frame);
            return (double) Rows.dot(part, part) / frame;
        });
        return powers;
    }
}
