package markovj.channels.levels;

import java.util.Arrays;
import markovj.dsp.Quantiles;
import org.jtransforms.fft.DoubleFFT_1D;

/** Mains hum and other interference, as the narrow lines that stand out of each sweep's spectrum. */
final class Hum {
    /** Below the mains of any country. What is slower is drift, or gating. */
    private static final double LOWEST_HZ = 40;

    /** Three neighbouring bins of noise average this many times their median about once in a million. */
    private static final double LINE_OVER_FLOOR = 7.5;

    /** Bins on either side of a line that hold its skirts. */
    private static final int SKIRT = 2;

    /** The floor is the median of bands this wide, within the limits below. */
    private static final double BAND_HZ = 20;

    private static final int MIN_BAND_BINS = 32;

    private Hum() {}

    /** The lines in each sweep that lasts at least so long; zero in the others. */
    static double[] in(Trace trace, double leastSeconds) {
        double[] hum = new double[trace.length()];
        for (int sweep = 0; sweep < trace.sweeps(); sweep++) {
            int first = trace.starts[sweep];
            int length = trace.starts[sweep + 1] - first;
            if (length >= Math.max(leastSeconds * trace.rate, 4 * MIN_BAND_BINS)) {
                double[] lines = lines(Arrays.copyOfRange(trace.values, first, first + length), trace.rate);
                System.arraycopy(lines, 0, hum, first, length);
            }
        }
        return hum;
    }

    private static double[] lines(double[] sweep, double rate) {
        // The next length with at most six significant bits has only small factors, and so transforms quickly.
        int unit = Integer.highestOneBit(sweep.length) / 32;
        int size = (sweep.length + unit - 1) / unit * unit;
        double mean = Arrays.stream(sweep).filter(Double::isFinite).average().orElse(0);
        double[] spectrum = new double[size];
        for (int i = 0; i < sweep.length; i++) {
            spectrum[i] = Double.isNaN(sweep[i]) ? 0 : sweep[i] - mean;
        }
        DoubleFFT_1D transform = new DoubleFFT_1D(size);
        transform.realForward(spectrum);
        double[] gains = gains(spectrum, rate / size);
        for (int i = 0; i < size; i++) {
            spectrum[i] *= gains[i / 2];
        }
        transform.realInverse(spectrum, true);
        return spectrum;
    }

    /** Wiener's gain around each line, and zero elsewhere. */
    private static double[] gains(double[] spectrum, double binHz) {
        int bins = spectrum.length / 2;
        // The power of each bin together with its two neighbours.
        double[] power = new double[bins];
        for (int i = 2; i < spectrum.length; i++) {
            for (int bin = i / 2 - 1; bin <= Math.min(bins - 1, i / 2 + 1); bin++) {
                power[bin] += spectrum[i] * spectrum[i];
            }
        }
        int band = (int) Math.max(MIN_BAND_BINS, BAND_HZ / binHz);
        double[] gains = new double[bins];
        for (int first = (int) Math.ceil(LOWEST_HZ / binHz); first < bins; first += band / 2) {
            int last = Math.min(bins, first + band / 2);
            double floor = Quantiles.median(
                    Arrays.copyOfRange(power, Math.max(0, first - band / 4), Math.min(bins, last + band / 4)));
            for (int line = first; line < last; line++) {
                if (power[line] > LINE_OVER_FLOOR * floor) {
                    for (int bin = Math.max(1, line - SKIRT); bin <= Math.min(bins - 1, line + SKIRT); bin++) {
                        gains[bin] = power[bin] > floor ? 1 - floor / power[bin] : 0;
                    }
                }
            }
        }
        return gains;
    }
}
