package markovj.alignment.scoring;

import java.util.Arrays;
import java.util.List;
import markovj.dsp.Subsets;
import org.apache.commons.math3.util.MathArrays;

/**
 * The three-state model's emissions: a match of frames x and y has the odds k exp(-|x - y|^2 / w). One thread may use
 * it at a time.
 */
final class DistanceOdds extends FrameOdds {
    /** w as a share of the mean squared distance between the two songs' frames. */
    private static final double WIDTH_SHARE = 0.3;

    /** Enough frames of each song to set the scale. */
    private static final int SCALE_FRAMES = 400;

    /** Dimensions are taken this many to a pass over the first song. */
    private static final int PER_PASS = 4;

    /** The first song, indexed {@code [dimension][frame]} so that a pass is vectorised. */
    private final float[][] first;

    private final double[][] second;
    private final double width;
    private final double logPeak;
    private final float[] squares;

    /** Takes frames {@code [frame][dimension]}, w and log k. */
    DistanceOdds(double[][] first, double[][] second, double width, double logPeak) {
        super(first.length, second.length);
        this.first = new float[(first[0].length + PER_PASS - 1) / PER_PASS * PER_PASS][first.length];
        for (int frame = 0; frame < first.length; frame++) {
            for (int dimension = 0; dimension < first[frame].length; dimension++) {
                this.first[dimension][frame] = (float) first[frame][dimension];
            }
        }
        this.second = second;
        this.width = width;
        this.logPeak = logPeak;
        squares = new float[first.length];
    }

    /** Takes w from the data, and k such that the odds of two frames picked at random average 1. */
    static DistanceOdds scaledTo(double[][] first, double[][] second) {
        List<double[]> others = Subsets.even(List.of(second), SCALE_FRAMES);
        double[] squares = Subsets.even(List.of(first), SCALE_FRAMES).stream()
                .flatMapToDouble(one -> others.stream().mapToDouble(other -> MathArrays.distance(one, other)))
                .map(distance -> distance * distance)
                .toArray();
        double width = Math.max(
                Float.MIN_NORMAL, WIDTH_SHARE * Arrays.stream(squares).average().orElseThrow());
        double mean = Arrays.stream(squares)
                .map(square -> Math.exp(-square / width))
                .average()
                .orElseThrow();
        return new DistanceOdds(first, second, width, -Math.log(mean));
    }

    @Override
    public void matches(int frame, int from, int to, double[][] into) {
        double[] spectrum = Arrays.copyOf(second[frame], first.length);
        Arrays.fill(squares, from, to, 0);
        for (int dimension = 0; dimension < first.length; dimension += PER_PASS) {
            addSquares(spectrum, dimension, from, to);
        }
        double[] odds = into[0];
        double perSquare = 1 / width;
        for (int other = from; other < to; other++) {
            odds[other] = logPeak - squares[other] * perSquare;
        }
    }

    private void addSquares(double[] spectrum, int dimension, int from, int to) {
        float[] sums = squares;
        float[] x0 = first[dimension];
        float[] x1 = first[dimension + 1];
        float[] x2 = first[dimension + 2];
        float[] x3 = first[dimension + 3];
        float y0 = (float) spectrum[dimension];
        float y1 = (float) spectrum[dimension + 1];
        float y2 = (float) spectrum[dimension + 2];
        float y3 = (float) spectrum[dimension + 3];
        for (int i = from; i < to; i++) {
            float d0 = x0[i] - y0;
            float d1 = x1[i] - y1;
            float d2 = x2[i] - y2;
            float d3 = x3[i] - y3;
            sums[i] += (d0 * d0 + d1 * d1) + (d2 * d2 + d3 * d3);
        }
    }
}
