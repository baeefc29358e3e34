package markovj.sorting.bayes.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * The posterior of all waveforms given the spikes: a linear regression on the indicators X of the rings' active states,
 * with the weights W. Its precision is X'WX + I / tau^2. Overlapping spikes fill that matrix beyond its diagonal.
 */
public final class WaveformPosterior {
    private final int[] lengths;
    private final int[] offsets;
    private final double priorVariance;
    /** The lower Cholesky factor L of the precision. */
    private final double[][] factor;
    /** L^-1 X'Wy for each channel. */
    private final double[][] projections;

    /**
     * Waveforms, and how much they lower the weighted sum of squares.
     *
     * @param energy the waveforms' own sum of squares
     */
    public record Solution(List<Waveform> waveforms, double reduction, double energy) {}

    /** The weight is that of each region's samples. */
    public WaveformPosterior(
            float[][] samples, Trains trains, Regions regions, IntToDoubleFunction weight, double priorVariance) {
        this.priorVariance = priorVariance;
        lengths = trains.lengths();
        offsets = new int[lengths.length + 1];
        Arrays.setAll(offsets, neuron -> neuron == 0 ? 0 : offsets[neuron - 1] + lengths[neuron - 1]);
        int size = offsets[lengths.length];
        factor = new double[size][size];
        projections = new double[samples.length][size];
        for (int neuron = 0; neuron < lengths.length; neuron++) {
            double[] weights = new double[lengths[neuron]];
            for (int onset : trains.onsets(neuron)) {
                for (int i = 0, region = regions.at(onset); i < weights.length; i++) {
                    region += onset + i < regions.end(region) ? 0 : 1;
                    weights[i] = weight.applyAsDouble(region);
                }
                add(samples, trains, neuron, onset, weights);
            }
        }
        decompose();
    }

    /** The posterior of waveforms under even noise, and a prior too wide to matter. */
    public static List<Waveform> leastSquares(float[][] samples, Trains trains) {
        return new WaveformPosterior(samples, trains, new Regions(0, trains.samples()), region -> 1, 1e4)
                .mean()
                .waveforms();
    }

    /** m' Sigma^-1 m, for the posterior mean m. */
    public double explained() {
        return Arrays.stream(projections)
                .mapToDouble(row -> dot(row, row, row.length))
                .sum();
    }

    /** The log of the share of the prior's volume that the posterior keeps. */
    public double logOccamFactor() {
        double sum = 0;
        for (int i = 0; i < factor.length; i++) {
            sum -= Math.log(factor[i][i] * Math.sqrt(priorVariance));
        }
        return projections.length * sum;
    }

    public Solution mean() {
        return solve(() -> 0);
    }

    /** A draw whose covariance is the inverse of the precision times the variance. */
    public Solution draw(double variance, RandomGenerator random) {
        double deviation = Math.sqrt(variance);
        return solve(() -> deviation * random.nextGaussian());
    }

    /** Adds one spike's terms to the lower triangle of X'WX and to X'Wy. */
    private void add(float[][] samples, Trains trains, int neuron, int onset, double[] weights) {
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = 0; i < weights.length; i++) {
                projections[channel][offsets[neuron] + i] += weights[i] * samples[channel][onset + i];
            }
        }
        for (int other = 0; other <= neuron; other++) {
            int[] onsets = trains.onsets(other);
            int near = Trains.firstFrom(onsets, onset - lengths[other] + 1);
            for (; near < onsets.length && onsets[near] < onset + weights.length; near++) {
                int lag = onset - onsets[near];
                for (int i = Math.max(0, -lag); i < Math.min(weights.length, lengths[other] - lag); i++) {
                    factor[offsets[neuron] + i][offsets[other] + i + lag] += weights[i];
                }
            }
        }
    }

    /** In place, since a sweep of a short recording takes less time than Commons Math's copies of the matrix. */
    private void decompose() {
        for (int i = 0; i < factor.length; i++) {
            double[] row = factor[i];
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - dot(row, factor[j], j)) / factor[j][j];
            }
            row[i] = Math.sqrt(row[i] + 1 / priorVariance - dot(row, row, i));
            for (double[] projection : projections) {
                projection[i] = (projection[i] - dot(row, projection, i)) / row[i];
            }
        }
    }

    private Solution solve(DoubleSupplier noise) {
        double[][] values = new double[projections.length][];
        double departure = 0;
        double energy = 0;
        for (int channel = 0; channel < values.length; channel++) {
            double[] row = projections[channel].clone();
            for (int i = row.length - 1; i >= 0; i--) {
                double step = noise.getAsDouble();
                row[i] = (row[i] + step) / factor[i][i];
                for (int j = 0; j < i; j++) {
                    row[j] -= factor[i][j] * row[i];
                }
                departure += step * step;
                energy += row[i] * row[i];
            }
            values[channel] = row;
        }
        List<Waveform> waveforms = new ArrayList<>();
        for (int neuron = 0; neuron < lengths.length; neuron++) {
            float[][] samples = new float[values.length][lengths[neuron]];
            for (int channel = 0; channel < values.length; channel++) {
                for (int i = 0; i < lengths[neuron]; i++) {
                    samples[channel][i] = (float) values[channel][offsets[neuron] + i];
                }
            }
            waveforms.add(new Waveform(samples));
        }
        return new Solution(waveforms, explained() - departure + energy / priorVariance, energy);
    }

    private static double dot(double[] first, double[] second, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
