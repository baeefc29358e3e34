package markovj.sorting.detection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import markovj.dsp.Clusters;
import markovj.dsp.Scatter;
import markovj.dsp.Subsets;
import markovj.dsp.Vectors;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** The principal components of some spikes' whitened waveforms, scaled so that the noise is N(0, I) in them. */
final class Features {
    private static final int MOST_FEATURES = 8;
    private static final int MOST_WAVEFORMS = 2000;

    /** A component counts if its power is this many times the most that noise gives (Marchenko and Pastur 1967). */
    private static final double ABOVE_NOISE = 1.5;

    /** The noise is measured in this many waveforms from each stretch, beside a few that are taken to be white. */
    private static final int QUIET_WAVEFORMS = 1000;

    private static final int ASSUMED_WAVEFORMS = 20;

    private final Span span;
    private final double[][] filters;

    /** Takes the components from the waveforms, and the noise from the quiet parts of the stretches. */
    Features(Span span, List<double[]> waveforms, Survey survey) {
        this.span = span;
        RealMatrix components = principal(Subsets.even(waveforms, MOST_WAVEFORMS));
        List<double[]> quiet = survey.stretches().stream()
                .flatMap(peaks -> Subsets.even(
                                peaks.quiet(span).stream().boxed().toList(), QUIET_WAVEFORMS)
                        .stream()
                        .map(i -> components.operate(span.cut(peaks.white().samples(), i))))
                .toList();
        int count = components.getRowDimension();
        RealMatrix noise = Scatter.aboutOrigin(quiet, count)
                .add(MatrixUtils.createRealIdentityMatrix(count).scalarMultiply(ASSUMED_WAVEFORMS))
                .scalarMultiply(1.0 / (quiet.size() + ASSUMED_WAVEFORMS));
        filters = MatrixUtils.inverse(new CholeskyDecomposition(noise).getL())
                .multiply(components)
                .getData();
    }

    int count() {
        return filters.length;
    }

    /** The features of one waveform. */
    double[] of(double[] waveform) {
        return Arrays.stream(filters)
                .mapToDouble(filter -> Vectors.dot(filter, waveform))
                .toArray();
    }

    /** The features at each sample, and where a spike may be: as in {@link Peaks#near}, with a whole waveform. */
    FeatureTrace along(Peaks peaks, int reach, int interval) {
        BitSet eligible = peaks.near(reach, interval - 1);
        eligible.and(span.whole(peaks.white()));
        return new FeatureTrace(span.project(peaks.white().samples(), filters), eligible);
    }

    /** The nats that the filters gain by being chosen from the data: about half a nat for each of their samples. */
    double price() {
        return 0.5 * filters.length * filters[0].length;
    }

    /** Rows about the origin, not the mean, so that the first is close to the mean spike, with its sign. */
    private static RealMatrix principal(List<double[]> waveforms) {
        int size = waveforms.get(0).length;
        EigenDecomposition eigen = new EigenDecomposition(Scatter.aboutOrigin(waveforms, size));
        double edge = Math.pow(Math.sqrt(waveforms.size()) + Math.sqrt(size), 2);
        long strong = Arrays.stream(eigen.getRealEigenvalues())
                .filter(power -> power > ABOVE_NOISE * edge)
                .count();
        double[][] rows = new double[(int) Math.max(1, Math.min(MOST_FEATURES, strong))][];
        double[] mean = Clusters.mean(waveforms);
        Arrays.setAll(rows, i -> {
            double[] row = eigen.getEigenvector(i).toArray();
            return MathArrays.scale(Math.copySign(1, Vectors.dot(row, mean)), row);
        });
        return new Array2DRowRealMatrix(rows, false);
    }
}
