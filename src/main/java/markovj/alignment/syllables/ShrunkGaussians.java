package markovj.alignment.syllables;

import java.util.List;
import java.util.stream.Stream;
import markovj.data.Parallel;
import markovj.dsp.Clusters;
import markovj.hmm.emission.FullGaussian;

/** Fits full covariances to groups of frames that may be too small for one, by shrinking them to the pooled one. */
final class ShrunkGaussians {
    /** Each covariance is blended with the pooled one as if that had been seen in so many frames. */
    private static final double POOLED_FRAMES = 100;

    /** In squared decibels: keeps digital silence and pure tones from giving a covariance of zero. */
    private static final double LEAST_VARIANCE = 0.1;

    private ShrunkGaussians() {}

    /** A Gaussian for each phase and each background, of which only the phases are pooled. */
    static FullGaussian fit(List<Phases> types, List<List<double[]>> backgrounds) {
        List<List<double[]>> groups = Stream.concat(
                        types.stream().flatMap(type -> type.frames().stream()), backgrounds.stream())
                .toList();
        int size = Recording.dimensions();
        double[][] means = groups.stream().map(Clusters::mean).toArray(double[][]::new);
        List<double[][]> scatters = Parallel.map(means.length, state -> scatter(groups.get(state), means[state]));
        int sung = groups.size() - backgrounds.size();
        double total = groups.stream().limit(sung).mapToInt(List::size).sum();
        double[][][] covariances = new double[means.length][size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double pooled = row == column ? LEAST_VARIANCE : 0;
                for (double[][] scatter : scatters.subList(0, sung)) {
                    pooled += scatter[row][column] / total;
                }
                for (int state = 0; state < means.length; state++) {
                    covariances[state][row][column] = (scatters.get(state)[row][column] + POOLED_FRAMES * pooled)
                            / (groups.get(state).size() + POOLED_FRAMES);
                    covariances[state][column][row] = covariances[state][row][column];
                }
            }
        }
        return new FullGaussian(means, covariances);
    }

    /** The lower triangle of the summed products of the offsets from a mean. */
    private static double[][] scatter(List<double[]> frames, double[] mean) {
        double[][] sums = new double[mean.length][mean.length];
        for (double[] frame : frames) {
            for (int row = 0; row < mean.length; row++) {
                for (int column = 0; column <= row; column++) {
                    sums[row][column] += (frame[row] - mean[row]) * (frame[column] - mean[column]);
                }
            }
        }
        return sums;
    }
}
