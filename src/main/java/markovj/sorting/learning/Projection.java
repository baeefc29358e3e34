package markovj.sorting.learning;

import java.util.Arrays;
import java.util.List;
import markovj.dsp.Scatter;
import markovj.dsp.Vectors;
import markovj.sorting.decoding.Window;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Reduces waveforms to a few numbers each, in which white noise still has variance 1. */
final class Projection {
    /** The groups of samples that are averaged: about an eighth of a millisecond each, which keeps a spike's band. */
    private static final int GROUPS_A_WINDOW = 32;

    private Projection() {}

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
        RealMatrix scatter = Scatter.aboutMean(points);
        double[][] axes = Arrays.copyOf(
                new EigenDecomposition(scatter).getVT().getData(), Math.min(components, scatter.getRowDimension()));
        return points.stream()
                .map(point -> Arrays.stream(axes)
                        .mapToDouble(axis -> Vectors.dot(axis, point))
                        .toArray())
                .toList();
    }

    /** Scales a point's component along a direction by a factor. */
    static void scaleAlong(double[] point, double[] direction, double factor) {
        Vectors.addScaled(
                point, (factor - 1) * Vectors.dot(point, direction) / Vectors.dot(direction, direction), direction);
    }
}
