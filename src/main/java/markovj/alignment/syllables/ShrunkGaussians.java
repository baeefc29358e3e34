package markovj.alignment.syllables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import markovj.data.Parallel;
import markovj.dsp.Clusters;
import markovj.dsp.Scatter;
import markovj.hmm.emission.FullGaussian;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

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
        List<RealMatrix> scatters = Parallel.map(groups.size(), state -> Scatter.aboutMean(groups.get(state)));
        int sung = groups.size() - backgrounds.size();
        double total = groups.stream().limit(sung).mapToInt(List::size).sum();
        RealMatrix floor =
                MatrixUtils.createRealIdentityMatrix(Recording.dimensions()).scalarMultiply(LEAST_VARIANCE);
        RealMatrix pooled = scatters.stream()
                .limit(sung)
                .map(scatter -> scatter.scalarMultiply(1 / total))
                .reduce(floor, RealMatrix::add);
        double[][][] covariances = new double[groups.size()][][];
        Arrays.setAll(
                covariances,
                state -> scatters.get(state)
                        .add(pooled.scalarMultiply(POOLED_FRAMES))
                        .scalarMultiply(1 / (groups.get(state).size() + POOLED_FRAMES))
                        .getData());
        return new FullGaussian(groups.stream().map(Clusters::mean).toArray(double[][]::new), covariances);
    }
}
