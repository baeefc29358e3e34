package markovj.sorting.learning;

import java.util.Arrays;
import java.util.List;
import markovj.dsp.Clusters;
import markovj.sorting.decoding.Window;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.util.MathArrays;

/** A few numbers for each waveform, in which white noise still has variance 1. */
final class Features {
    /** The groups of samples that are averaged: about an eighth of a millisecond each, which keeps a spike's band. */
    private static final int GROUPS_A_WINDOW = 32;

    private Features() {}

    /** The middle of a waveform, at a lower rate. */
    static double[] of(float[] waveform, Window window) {
        int group = (int) Math.max(1, Math.round((double) window.length() / GROUPS_A_WINDOW));
        int first = window.centre() / 3;
        int groups = 2 * window.centre() / group;
        double[] features = new double[window.channels() * groups];
        for (int i = 0; i < features.length; i++) {
            int start = i / groups * window.length() + first + i % groups * group;
            for (int sample = start; sample < start + group; sample++) {
                features[i] += waveform[sample] / Math.sqrt(group);
            }
        }
        return features;
    }

    /** The points along their leading principal components. */
    static List<double[]> principal(List<double[]> points, int components) {
        double[] mean = Clusters.mean(points);
        double[][] scatter = new double[mean.length][mean.length];
        for (double[] point : points) {
            double[] centred = MathArrays.ebeSubtract(point, mean);
            for (int i = 0; i < centred.length; i++) {
                for (int j = 0; j < centred.length; j++) {
                    scatter[i][j] += centred[i] * centred[j];
                }
            }
        }
        double[][] axes = Arrays.copyOf(
                new EigenDecomposition(new Array2DRowRealMatrix(scatter, false))
                        .getVT()
                        .getData(),
                Math.min(components, mean.length));
        return points.stream()
                .map(point -> Arrays.stream(axes)
                        .mapToDouble(axis -> dot(axis, point))
                        .toArray())
                .toList();
    }

    /** Scales a point's component along a direction by a factor. */
    static void scaleAlong(double[] point, double[] direction, double factor) {
        double step = (factor - 1) * dot(point, direction) / dot(direction, direction);
        Arrays.setAll(point, i -> point[i] + step * direction[i]);
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
