package markovj.sorting.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import markovj.dsp.Rows;

/** Gaussian noise of variance 1. Any stretch can be computed alone, and is the same however it is cut. */
public final class Noise {
    /** The white samples that one generator draws. */
    private static final int SEGMENT = 512;

    /** The filter is cut off after this many time constants. */
    private static final int MEMORY = 5;

    /** Coloured noise has this share of its variance in common between the channels. */
    private static final double COMMON = 0.3;

    private final long[] seeds;
    private final float[] taps;
    private final double common;

    /** Noise that is correlated over the given number of samples and between channels, or white for 0. */
    public Noise(int channels, double correlationSamples, SplittableRandom random) {
        seeds = random.longs(channels + 1L).toArray();
        common = correlationSamples > 0 && channels > 1 ? COMMON : 0;
        double[] decay = new double[1 + (int) (MEMORY * correlationSamples)];
        Arrays.setAll(decay, lag -> lag == 0 ? 1 : Math.exp(-lag / correlationSamples));
        double norm = Math.sqrt(Arrays.stream(decay).map(tap -> tap * tap).sum());
        taps = new float[decay.length];
        for (int lag = 0; lag < taps.length; lag++) {
            taps[lag] = (float) (decay[lag] / norm);
        }
    }

    /** Indexed {@code [place in channels][sample]}. */
    public float[][] read(long first, int count, int[] channels) {
        int padded = count + taps.length - 1;
        float[] shared = common > 0 ? white(seeds.length - 1, first, padded) : new float[padded];
        float[][] noise = new float[channels.length][count];
        float[] delayed = new float[count];
        for (int i = 0; i < channels.length; i++) {
            float[] mixed = new float[padded];
            float[] own = white(channels[i], first, padded);
            Rows.addScaled(mixed, (float) Math.sqrt(1 - common), own, (float) Math.sqrt(common), shared);
            for (int lag = 0; lag < taps.length; lag++) {
                System.arraycopy(mixed, taps.length - 1 - lag, delayed, 0, count);
                Rows.addScaled(noise[i], taps[lag], delayed);
            }
        }
        return noise;
    }

    private float[] white(int source, long first, int count) {
        float[] white = new float[count];
        for (long segment = first / SEGMENT; segment * SEGMENT < first + count; segment++) {
            SplittableRandom random = new SplittableRandom(seeds[source] + segment).split();
            for (int i = (int) (segment * SEGMENT - first), end = Math.min(count, i + SEGMENT); i < end; i++) {
                float value = (float) random.nextGaussian();
                if (i >= 0) {
                    white[i] = value;
                }
            }
        }
        return white;
    }
}
