package markovj.channels.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;
import markovj.hmm.continuous.Generator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Autocovariances by lag in samples: those that a channel predicts, and those of a record. */
public final class Covariances {
    /** The filter's impulse response is gone after so many periods of its cut-off. */
    private static final double RINGING_PERIODS = 2;

    /** The filter smooths between samples too, so the covariance is taken at so many points in each. */
    private static final int POINTS = 8;

    private Covariances() {}

    /** p diag(x) exp(Q t) x, where x is each state's current less the mean, and p the equilibrium. */
    public static double[] ofChannel(Generator generator, double[] currents, int lags, double rate, double cutoffHz) {
        double[] kernel = kernel(rate, cutoffHz);
        double[] shares = generator.equilibrium();
        double mean = Vectors.dot(shares, currents);
        double[] centred =
                Arrays.stream(currents).map(current -> current - mean).toArray();
        RealMatrix step = MatrixUtils.createRealMatrix(generator.probabilities(1 / (rate * POINTS)));
        double[] fine = new double[lags * POINTS + kernel.length];
        double[] weighted = MathArrays.ebeMultiply(shares, centred);
        for (int point = 0; point < fine.length; point++) {
            fine[point] = Vectors.dot(weighted, centred);
            weighted = step.preMultiply(weighted);
        }
        double[] covariance = new double[lags];
        for (int lag = 0; lag < lags; lag++) {
            for (int offset = 1 - kernel.length; offset < kernel.length; offset++) {
                covariance[lag] += kernel[Math.abs(offset)] * fine[Math.abs(lag * POINTS + offset)];
            }
        }
        return covariance;
    }

    /** White noise of unit variance after a filter, or after none if the cut-off is 0. */
    public static double[] ofNoise(int lags, double rate, double cutoffHz) {
        double[] kernel = kernel(rate, cutoffHz);
        return IntStream.range(0, lags)
                .mapToDouble(lag -> lag * POINTS < kernel.length ? kernel[lag * POINTS] / kernel[0] : 0)
                .toArray();
    }

    /** The sum over t of x(t) x(t + lag). */
    static double[] products(double[] values, int lags) {
        int size = 2 * Integer.highestOneBit(values.length + lags);
        double[] spectrum = Arrays.copyOf(values, size);
        DoubleFFT_1D transform = new DoubleFFT_1D(size);
        transform.realForward(spectrum);
        spectrum[0] *= spectrum[0];
        spectrum[1] *= spectrum[1];
        for (int i = 2; i < size; i += 2) {
            spectrum[i] = spectrum[i] * spectrum[i] + spectrum[i + 1] * spectrum[i + 1];
            spectrum[i + 1] = 0;
        }
        transform.realInverse(spectrum, true);
        return Arrays.copyOf(spectrum, lags);
    }

    /** The one-sided power density at multiples of rate / (2 lags), through a Hann window over the lags. */
    public static double[] spectrum(double[] covariance, double rate) {
        int lags = covariance.length;
        double[] mirrored = new double[2 * lags];
        for (int lag = 0; lag < lags; lag++) {
            mirrored[lag] = covariance[lag] * (1 + Math.cos(Math.PI * lag / lags)) / rate;
            mirrored[(2 * lags - lag) % (2 * lags)] = mirrored[lag];
        }
        new DoubleFFT_1D(2L * lags).realForward(mirrored);
        return IntStream.range(0, lags).mapToDouble(bin -> mirrored[2 * bin]).toArray();
    }

    /** One side of the filter's autocorrelation, whose two sides sum to one. */
    private static double[] kernel(double rate, double cutoffHz) {
        Amplifier amplifier = new Amplifier(
                cutoffHz > 0 ? (int) (RINGING_PERIODS * rate * POINTS / cutoffHz) + 2 : 2, rate * POINTS, cutoffHz);
        amplifier.step(0, 1);
        amplifier.step(1 / (rate * POINTS), -1);
        double[] impulse = amplifier.samples();
        double[] kernel = products(impulse, impulse.length);
        double sum = 2 * Vectors.sum(kernel) - kernel[0];
        return Arrays.stream(kernel).map(weight -> weight / sum).toArray();
    }
}
