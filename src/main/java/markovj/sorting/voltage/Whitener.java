package markovj.sorting.voltage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import markovj.data.InputException;
import markovj.dsp.Rows;
import markovj.dsp.Scalars;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A causal filter that makes the noise white and independent between channels, with variance 1: the prediction error of
 * a vector autoregression that is fitted between the spikes.
 */
public final class Whitener {
    /** The past that predicts a sample. */
    private static final double MEMORY_SECONDS = 0.0005;

    private static final int LEAST_ORDER = 4;
    private static final int MOST_ORDER = 16;

    /**
     * White noise of this share of the variance is assumed on top of the real noise. Without it, bands that the
     * amplifier emptied would be amplified until every small change of a spike's shape looked like another neuron.
     */
    private static final double WHITE_FLOOR = 0.05;

    /** A sample this many deviations out belongs to a spike, and so do those within the time below. */
    private static final double LOUD = 4.5;

    private static final double LOUD_SECONDS = 0.002;
    private static final int MOST_SAMPLES = 40_000;
    private static final int LEAST_SAMPLES_A_WEIGHT = 10;

    /** Indexed {@code [lag][output][input]}. The matrix at lag 0 is lower triangular. */
    private final float[][][] taps;

    private final double power;

    private Whitener(float[][][] taps, double power) {
        this.taps = taps;
        this.power = power;
    }

    /** Fits chunks that are in deviations of the noise. */
    public static Whitener fit(List<Chunk> chunks, double rate) {
        int channels = chunks.get(0).channels();
        int order = (int) Scalars.clamp(MEMORY_SECONDS * rate, LEAST_ORDER, MOST_ORDER);
        int size = (order + 1) * channels;
        float[][] windows = windows(chunks, order, LOUD, (int) (LOUD_SECONDS * rate));
        if (windows[0].length < LEAST_SAMPLES_A_WEIGHT * size) {
            // Spikes leave too little between them, so they count as noise.
            windows = windows(chunks, order, Double.POSITIVE_INFINITY, 0);
        }
        InputException.require(
                windows[0].length >= LEAST_SAMPLES_A_WEIGHT * size,
                "The recording is too short to measure its noise: that needs %d samples.",
                LEAST_SAMPLES_A_WEIGHT * size + order);
        RealMatrix covariance = covariance(windows);
        RealMatrix floored = covariance.add(
                MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(WHITE_FLOOR * covariance.getTrace() / size));
        // The last rows of the inverse Cholesky factor give the newest samples' standardised prediction errors.
        RealMatrix errors = MatrixUtils.inverse(new CholeskyDecomposition(floored).getL())
                .getSubMatrix(size - channels, size - 1, 0, size - 1);
        float[][][] taps = new float[order + 1][channels][channels];
        for (int output = 0; output < channels; output++) {
            for (int i = 0; i <= order * channels + output; i++) {
                taps[order - i / channels][output][i % channels] = (float) errors.getEntry(output, i);
            }
        }
        return new Whitener(
                taps, errors.multiply(covariance).multiply(errors.transpose()).getTrace() / channels);
    }

    /** The variance of the whitened noise: a little under 1, or far under if the recording's band is narrow. */
    public double power() {
        return power;
    }

    /** Whitens samples indexed {@code [channel][sample]}, taking those before the first as zero. */
    public float[][] whiten(float[][] samples) {
        int length = samples[0].length;
        float[][] white = new float[samples.length][length];
        for (int input = 0; input < samples.length; input++) {
            float[] delayed = new float[length];
            for (int lag = 0; lag < Math.min(length, taps.length); lag++) {
                System.arraycopy(samples[input], 0, delayed, lag, length - lag);
                for (int output = 0; output < samples.length; output++) {
                    Rows.addScaled(white[output], taps[lag][output][input], delayed);
                }
                delayed[lag] = 0;
            }
        }
        return white;
    }

    /** The inverse of {@link #whiten}: gives a whitened template its recorded shape back. */
    public float[][] colour(float[][] white) {
        float[][] samples = new float[white.length][white[0].length];
        for (int i = 0; i < white[0].length; i++) {
            for (int output = 0; output < white.length; output++) {
                double rest = white[output][i];
                for (int lag = 0; lag < Math.min(i + 1, taps.length); lag++) {
                    for (int input = 0; input < white.length; input++) {
                        rest -= taps[lag][output][input] * samples[input][i - lag];
                    }
                }
                samples[output][i] = (float) (rest / taps[0][output][output]);
            }
        }
        return samples;
    }

    /** Quiet windows of order + 1 samples, oldest first, indexed {@code [sample * channels + channel][window]}. */
    private static float[][] windows(List<Chunk> chunks, int order, double loud, int reach) {
        int channels = chunks.get(0).channels();
        int stride = Math.max(1, chunks.stream().mapToInt(Chunk::length).sum() / MOST_SAMPLES);
        List<int[]> starts = new ArrayList<>();
        for (int index = 0; index < chunks.size(); index++) {
            BitSet busy = busy(chunks.get(index), loud, reach);
            for (int start = 0; start + order < chunks.get(index).length(); start += stride) {
                if (busy.get(start, start + order + 1).isEmpty()) {
                    starts.add(new int[] {index, start});
                }
            }
        }
        float[][] windows = new float[(order + 1) * channels][starts.size()];
        for (int window = 0; window < starts.size(); window++) {
            float[][] samples = chunks.get(starts.get(window)[0]).samples();
            for (int i = 0; i < windows.length; i++) {
                windows[i][window] = samples[i % channels][starts.get(window)[1] + i / channels];
            }
        }
        return windows;
    }

    private static BitSet busy(Chunk chunk, double loud, int reach) {
        BitSet busy = (BitSet) chunk.missing().clone();
        for (float[] channel : chunk.samples()) {
            for (int i = 0; i < channel.length; i++) {
                if (Math.abs(channel[i]) > loud) {
                    busy.set(Math.max(0, i - reach), i + reach + 1);
                }
            }
        }
        return busy;
    }

    private static RealMatrix covariance(float[][] rows) {
        RealMatrix covariance = new Array2DRowRealMatrix(rows.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                double mean = (double) Rows.dot(rows[i], rows[j]) / rows[i].length;
                covariance.setEntry(i, j, mean);
                covariance.setEntry(j, i, mean);
            }
        }
        return covariance;
    }
}
