package markovj.sorting.decoding;

import java.util.Arrays;
import java.util.BitSet;
import markovj.dsp.Rows;
import markovj.sorting.voltage.Chunk;

/**
 * Finds the stretches that are no sum of spikes and noise. The log-likelihood over time is minus half the squared
 * residual, so that is what is watched, on each channel and in frames of a millisecond.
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

    /** No neuron keeps the voltage up for so many frames. */
    private static final int SUSTAINED_FRAMES = 12;

    private Artefacts() {}

    /** The samples in and next to a bad fit. */
    static BitSet unexplained(Chunk chunk, float[][] residual, Window window) {
        int frame = window.length() / FRAMES;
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

    /** Before any template is known: the samples where the voltage stays large for longer than spikes do. */
    public static BitSet sustained(Chunk chunk, Window window) {
        int frame = window.length() / FRAMES;
        BitSet bad = new BitSet();
        for (float[] channel : chunk.samples()) {
            double[] powers = powers(channel, frame);
            for (int i = 0, run = 0; i < powers.length; i++) {
                run = powers[i] > FADED ? run + 1 : 0;
                if (run >= SUSTAINED_FRAMES) {
                    i = spread(powers, i - FRAMES, bad, frame);
                    run = 0;
                }
            }
        }
        return bad;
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
        bad.set(Math.max(0, from - FRAMES / 2) * frame, (to + FRAMES / 2) * frame);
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
