package markovj.sorting.voltage;

import java.util.Arrays;
import java.util.List;
import markovj.dsp.Quantiles;
import org.jtransforms.fft.DoubleFFT_1D;

/** The power of a recording in bins of a hertz, and the narrow lines that stand out of it. */
final class Spectrum {
    /** The floor under a line is the median of the spectrum within this many hertz. */
    private static final int FLOOR_HZ = 12;

    private final double[] power;
    private final double[] floor;
    private final double lineOverFloor;

    /**
     * Sums the first second of each chunk and channel, under a Hann window.
     *
     * @param size the samples in a second, which every chunk must hold
     */
    Spectrum(List<Chunk> chunks, int size) {
        DoubleFFT_1D transform = new DoubleFFT_1D(size);
        double[] window = new double[size];
        Arrays.setAll(window, i -> 1 - Math.cos(2 * Math.PI * i / size));
        double[] values = new double[size];
        power = new double[size / 2];
        for (Chunk chunk : chunks) {
            for (float[] channel : chunk.samples()) {
                Arrays.setAll(values, i -> window[i] * channel[i]);
                transform.realForward(values);
                Arrays.setAll(power, bin -> power[bin] + power(values, bin));
            }
        }
        floor = new double[power.length];
        Arrays.setAll(
                floor,
                bin -> Quantiles.median(Arrays.copyOfRange(
                        power, Math.max(0, bin - FLOOR_HZ), Math.min(power.length, bin + FLOOR_HZ + 1))));
        // The mean of n periodograms of noise is this far above its median less than once in a million.
        lineOverFloor = 1.5 + 5 / Math.sqrt(chunks.size()) + 16.0 / chunks.size();
    }

    /** The power at a bin of a real transform. */
    static double power(double[] transform, int bin) {
        return transform[2 * bin] * transform[2 * bin] + transform[2 * bin + 1] * transform[2 * bin + 1];
    }

    int lastBin() {
        return power.length - 1;
    }

    /** The floor at the nearest bin. */
    double floor(double bin) {
        return floor[(int) Math.round(bin)];
    }

    /** Whether the nearest bin stands higher above the floor than noise does. */
    boolean isLine(double bin) {
        return power[(int) Math.round(bin)] > lineOverFloor * floor(bin);
    }

    boolean isPeak(int bin) {
        return power[bin] > Math.max(power[bin - 1], power[bin + 1]);
    }

    /** The logarithm of the power over the floor, between bins too. */
    double height(double bin) {
        int below = Math.min((int) bin, lastBin() - 1);
        return Math.log((power[below] + (bin - below) * (power[below + 1] - power[below])) / floor(bin));
    }
}
