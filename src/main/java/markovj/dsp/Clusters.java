package markovj.dsp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/** Seeded k-means. */
public final class Clusters {
    private static final int ITERATIONS = 30;

    /** Enough to place the centres; more points are sampled evenly. */
    private static final int MAX_POINTS = 3000;

    private Clusters() {}

    /** The cluster of each point, from the best of several starts. Where points are few, some clusters get none. */
    public static int[] assign(List<double[]> points, int count, int starts, long seed) {
        List<DoublePoint> sample = Subsets.even(points, MAX_POINTS).stream()
                .map(DoublePoint::new)
                .distinct()
                .toList();
        KMeansPlusPlusClusterer<DoublePoint> once = new KMeansPlusPlusClusterer<>(
                Math.min(count, sample.size()), ITERATIONS, new EuclideanDistance(), new Well19937c(seed));
        List<double[]> centres = Stream.generate(() -> once.cluster(sample))
                .limit(starts)
                .min(Comparator.comparingDouble(Clusters::squaredError))
                .orElseThrow()
                .stream()
                .map(cluster -> cluster.getCenter().getPoint())
                .toList();
        return points.stream().mapToInt(point -> nearest(centres, point)).toArray();
    }

    /** The mean of some points. */
    public static double[] mean(List<double[]> points) {
        double[] mean = new double[points.get(0).length];
        for (double[] point : points) {
            Arrays.setAll(mean, i -> mean[i] + point[i] / points.size());
        }
        return mean;
    }

    private static double squaredError(List<CentroidCluster<DoublePoint>> clusters) {
        return clusters.stream()
                .flatMapToDouble(cluster -> cluster.getPoints().stream()
                        .mapToDouble(point -> MathArrays.distance(
                                point.getPoint(), cluster.getCenter().getPoint())))
                .map(distance -> distance * distance)
                .sum();
    }

    private static int nearest(List<double[]> centres, double[] point) {
        return Vectors.argMax(centres.stream()
                .mapToDouble(centre -> -MathArrays.distance(centre, point))
                .toArray());
    }
}
