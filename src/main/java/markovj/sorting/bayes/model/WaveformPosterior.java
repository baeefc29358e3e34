package markovj.sorting.bayes.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.dsp.Vectors;

/**
 * The posterior of all waveforms given the spikes: a linear regression on the indicators X of the rings' active states,
 * with the weights W. Its precision is X'WX + I / tau^2. Overlapping spikes fill that matrix beyond its diagonal.
 */
public final class WaveformPosterior {
    /** In noise variances. */
    private static final double WIDE_PRIOR = 1e4;

    /** The unknowns of a channel: each neuron's waveform in turn. */
    private final Partition unknowns;

    private final double priorVariance;
    /** The Cholesky factor L of the precision. Row i holds the i entries before the diagonal. */
    private final double[][] lower;

    private final double[] diagonal;
    /** L^-1 X'Wy for each channel. */
    private final double[][] projections;

    /** Waveforms, and how much they lower the weighted sum of squares. */
    public record Solution(List<Waveform> waveforms, double reduction) {}

    /** The weight is that of each region's samples. */
    public WaveformPosterior(
            float[][] samples, Trains trains, Partition regions, IntToDoubleFunction weight, double priorVariance) {
        this.priorVariance = priorVariance;
        unknowns = Partition.ofLengths(Arrays.stream(trains.lengths()));
        diagonal = new double[unknowns.total()];
        lower = new double[diagonal.length][];
        Arrays.setAll(lower, double[]::new);
        projections = new double[samples.length][diagonal.length];
        for (int neuron = 0; neuron < trains.neurons(); neuron++) {
            double[] weights = new double[trains.length(neuron)];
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
        return new WaveformPosterior(samples, trains, new Partition(0, trains.samples()), region -> 1, WIDE_PRIOR)
                .mean()
                .waveforms();
    }

    /** m' Sigma^-1 m, for the posterior mean m. */
    public double explained() {
        return Arrays.stream(projections)
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
    }

    /** The log of the share of the prior's volume that the posterior keeps. */
    public double logOccamFactor() {
        double sum = 0;
        for (double entry : diagonal) {
            sum -= Math.log(entry * Math.sqrt(priorVariance));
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
        int first = unknowns.start(neuron);
        for (int i = 0; i < weights.length; i++) {
            diagonal[first + i] += weights[i];
            for (int channel = 0; channel < samples.length; channel++) {
                projections[channel][first + i] += weights[i] * samples[channel][onset + i];
            }
        }
        for (int other = 0; other < neuron; other++) {
            int[] onsets = trains.onsets(other);
            int near = Trains.firstFrom(onsets, onset - trains.length(other) + 1);
            for (; near < onsets.length && onsets[near] < onset + weights.length; near++) {
                int lag = onset - onsets[near];
                int end = Math.min(weights.length, trains.length(other) - lag);
                for (int i = Math.max(0, -lag); i < end; i++) {
                    lower[first + i][unknowns.start(other) + i + lag] += weights[i];
                }
            }
        }
    }

    /** In place, since a sweep of a short recording takes less time than Commons Math's copies of the matrix. */
    private void decompose() {
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - Vectors.dot(lower[j], row)) / diagonal[j];
            }
            diagonal[i] = Math.sqrt(diagonal[i] + 1 / priorVariance - Vectors.dot(row, row));
            for (double[] projection : projections) {
                projection[i] = (projection[i] - Vectors.dot(row, projection)) / diagonal[i];
            }
        }
    }

    /** Solves L'w = L^-1 X'Wy + noise for each channel. */
    private Solution solve(DoubleSupplier noise) {
        double[][] values = new double[projections.length][];
        double departure = 0;
        double energy = 0;
        for (int channel = 0; channel < values.length; channel++) {
            double[] row = projections[channel].clone();
            for (int i = row.length - 1; i >= 0; i--) {
                double step = noise.getAsDouble();
                row[i] = (row[i] + step) / diagonal[i];
                Vectors.addScaled(row, -row[i], lower[i]);
                departure += step * step;
                energy += row[i] * row[i];
            }
            values[channel] = row;
        }
        List<Waveform> waveforms = IntStream.range(0, unknowns.count())
                .mapToObj(neuron -> waveform(values, neuron))
                .toList();
        return new Solution(waveforms, explained() - departure + energy / priorVariance);
    }

    private Waveform waveform(double[][] values, int neuron) {
        float[][] samples = new float[values.length][unknowns.length(neuron)];
        for (int channel = 0; channel < samples.length; channel++) {
            for (int i = 0; i < samples[channel].length; i++) {
                samples[channel][i] = (float) values[channel][unknowns.start(neuron) + i];
            }
        }
        return new Waveform(samples);
    }
}
