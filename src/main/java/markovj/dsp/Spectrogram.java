package markovj.dsp;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Short-time spectra on a grid that is fixed in seconds and hertz, so that sounds of any sampling rates can be
 * compared. Frame k is centred on the sample nearest to k steps, so times never drift.
 *
 * @param windowSeconds the whole length of the Hann window
 * @param bands evenly spaced, with centres from {@code lowHz} to {@code highHz}
 */
public record Spectrogram(double stepSeconds, double windowSeconds, double lowHz, double highHz, int bands) {
    /** The level of digital silence, below the rounding noise of any recording. */
    public static final float SILENCE_DB = -300;

    private static final int FRAMES_PER_BLOCK = 256;
    private static final double MAX_FRAMES = 1e8;
    private static final double MAX_SAMPLES_PER_FRAME = 1 << 16;

    public Spectrogram {
        InputException.require(
                stepSeconds > 0 && windowSeconds > 0 && lowHz >= 0 && highHz > lowHz && bands > 1,
                "A spectrogram cannot have steps of %s s and %d bands from %s Hz to %s Hz.",
                stepSeconds,
                bands,
                lowHz,
                highHz);
    }

    /**
     * The power density of the first sweep in decibels, indexed {@code [frame][band]}. The power of several channels is
     * averaged, and missing samples are silent.
     */
    public float[][] decibels(Signal sound, Progress progress) {
        double rate = sound.requireRate();
        long samples = sound.sweeps().get(0).samples();
        double frames = Math.floor((double) (samples - 1) / rate / stepSeconds) + 1;
        InputException.require(
                frames <= MAX_FRAMES && Math.max(stepSeconds, windowSeconds) * rate <= MAX_SAMPLES_PER_FRAME,
                "%d samples at %s Hz are beyond the limits of a spectrogram with steps of %s s.",
                samples,
                rate,
                stepSeconds);
        float[][] levels = new float[(int) frames][];
        Analyser analyser = new Analyser(this, rate);
        for (int first = 0; first < levels.length; first += FRAMES_PER_BLOCK) {
            progress.checkCancelled();
            int end = Math.min(levels.length, first + FRAMES_PER_BLOCK);
            long from = Math.max(0, centre(first, rate) - analyser.reach);
            int count = (int) (Math.min(samples, centre(end - 1, rate) + analyser.reach + 1) - from);
            double[][] block = new double[sound.channels().size()][count];
            sound.read(0, from, count, block);
            for (int frame = first; frame < end; frame++) {
                levels[frame] = analyser.levels(block, (int) (centre(frame, rate) - from));
            }
        }
        return levels;
    }

    private long centre(int frame, double rate) {
        return Math.round(frame * stepSeconds * rate);
    }

    /** The window, the transform and the bands' triangular weights at one sampling rate. */
    private static final class Analyser {
        private final int reach;
        private final double[] window;
        private final DoubleFFT_1D transform;
        private final double[] buffer;
        private final double[] power;
        private final int[] firstBins;
        private final double[][] weights;

        Analyser(Spectrogram grid, double rate) {
            double half = Math.max(2, grid.windowSeconds * rate / 2);
            reach = (int) half;
            window = IntStream.rangeClosed(-reach, reach)
                    .mapToDouble(offset -> 1 + Math.cos(Math.PI * offset / half))
                    .toArray();
            buffer = new double[2 * Integer.highestOneBit(window.length)];
            transform = new DoubleFFT_1D(buffer.length);
            power = new double[buffer.length / 2];
            firstBins = new int[grid.bands];
            weights = new double[grid.bands][];
            double perDensity = rate * Arrays.stream(window).map(w -> w * w).sum();
            double binHz = rate / buffer.length;
            double spacing = (grid.highHz - grid.lowHz) / (grid.bands - 1);
            double width = Math.max(1, spacing / binHz);
            for (int band = 0; band < grid.bands; band++) {
                double middle = Math.min(power.length - 1, (grid.lowHz + band * spacing) / binHz);
                firstBins[band] = (int) Math.max(0, Math.ceil(middle - width));
                double[] triangle = IntStream.rangeClosed(
                                firstBins[band], (int) Math.min(power.length - 1, middle + width))
                        .mapToDouble(bin -> 1 - Math.abs(bin - middle) / width)
                        .toArray();
                double scale = 2 / perDensity / Arrays.stream(triangle).sum();
                weights[band] = Arrays.stream(triangle).map(w -> w * scale).toArray();
            }
        }

        float[] levels(double[][] channels, int centre) {
            Arrays.fill(power, 0);
            for (double[] channel : channels) {
                cut(channel, centre);
                transform.realForward(buffer);
                for (int bin = 1; bin < power.length; bin++) {
                    power[bin] += buffer[2 * bin] * buffer[2 * bin] + buffer[2 * bin + 1] * buffer[2 * bin + 1];
                }
            }
            float[] levels = new float[weights.length];
            for (int band = 0; band < levels.length; band++) {
                double sum = 0;
                for (int i = 0; i < weights[band].length; i++) {
                    sum += weights[band][i] * power[firstBins[band] + i];
                }
                levels[band] = (float) Math.max(SILENCE_DB, 10 * Math.log10(sum / channels.length));
            }
            return levels;
        }

        /** Takes out the mean, or an offset would click where the window passes the sound's end. */
        private void cut(double[] samples, int centre) {
            int from = Math.max(0, centre - reach);
            int to = Math.min(samples.length, centre + reach + 1);
            double sum = 0;
            int present = 0;
            for (int i = from; i < to; i++) {
                sum += Double.isFinite(samples[i]) ? samples[i] : 0;
                present += Double.isFinite(samples[i]) ? 1 : 0;
            }
            double mean = sum / present;
            Arrays.fill(buffer, 0);
            for (int i = from; i < to; i++) {
                int place = i - centre + reach;
                buffer[place] = Double.isFinite(samples[i]) ? (samples[i] - mean) * window[place] : 0;
            }
        }
    }
}
