package markovj.dsp;

import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** Sums of outer products, from which covariances and principal components come. */
public final class Scatter {
    private Scatter() {}

    /** The sum over points of so many dimensions; zero if there are none. */
    public static RealMatrix aboutOrigin(List<double[]> points, int dimensions) {
        double[][] sums = new double[dimensions][dimensions];
        for (double[] point : points) {
            for (int row = 0; row < dimensions; row++) {
                Vectors.addScaled(sums[row], point[row], point);
            }
        }
        return new Array2DRowRealMatrix(sums, false);
    }

    /** The sum over one or more points, each less their mean. */
    public static RealMatrix aboutMean(List<double[]> points) {
        double[] mean = Clusters.mean(points);
        return aboutOrigin(
                points.stream()
                        .map(point -> MathArrays.ebeSubtract(point, mean))
                        .toList(),
                mean.length);
    }
}
