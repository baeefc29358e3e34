package markovj.alignment.syllables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.dsp.Clusters;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Sorts syllables into types: k-means makes too many, and those with no clear gap between them are joined. */
final class Repertoire {
    /** About twice a finch's repertoire. */
    private static final int FIRST_CLUSTERS = 24;

    /** Syllables enough for a cluster to show its spread. */
    private static final int USUAL_MEMBERS = 3;

    private static final int STARTS = 5;

    /**
     * Two clusters are types if their centres are this many standard deviations apart. The halves of one Gaussian are
     * 2.7 apart, and those of an even spread 3.5.
     */
    private static final double LEAST_SEPARATION = 5;

    /** The variance of all clusters counts as this many members of each, so that one of a few is not taken as tight. */
    private static final double PRIOR_MEMBERS = 2;

    /** The share of a cluster's whole variance that lies along its longest axis, roughly. */
    private static final double AXIS_SHARE = 0.3;

    private final List<double[]> shapes;
    private final List<List<Integer>> clusters;
    private final double usualVariance;
    private final double leastVariance;

    private record Join(int one, int other, double separation) {}

    private Repertoire(List<double[]> shapes, int[] clusterOf, double leastSpread) {
        leastVariance = leastSpread * leastSpread;
        this.shapes = shapes;
        clusters = new ArrayList<>(IntStream.range(0, shapes.size())
                .boxed()
                .collect(Collectors.groupingBy(shape -> clusterOf[shape]))
                .values());
        double squares = 0;
        for (List<Integer> cluster : clusters) {
            double[] centre = centre(cluster);
            for (int member : cluster) {
                squares += Math.pow(MathArrays.distance(shapes.get(member), centre), 2);
            }
        }
        usualVariance = AXIS_SHARE * squares / Math.max(1, shapes.size() - clusters.size());
    }

    /** The type of each shape, with so many types if that is given. No type is taken to vary less than the spread. */
    static int[] sort(List<double[]> shapes, double leastSpread, OptionalInt types, long seed, Progress progress) {
        int first = Math.max(types.orElse(1), Scalars.clamp(shapes.size() / USUAL_MEMBERS, 1, FIRST_CLUSTERS));
        Progress.Stage stage = progress.begin("Sorting syllables into types", first);
        Repertoire repertoire = new Repertoire(shapes, Clusters.assign(shapes, first, STARTS, seed), leastSpread);
        while (repertoire.clusters.size() > types.orElse(1)) {
            stage.advance(1);
            Join join = repertoire.closest();
            if (types.isEmpty() && join.separation() >= LEAST_SEPARATION) {
                break;
            }
            repertoire.clusters.get(join.one()).addAll(repertoire.clusters.remove(join.other()));
        }
        int[] typeOf = new int[shapes.size()];
        IntStream.range(0, repertoire.clusters.size())
                .forEach(type -> repertoire.clusters.get(type).forEach(shape -> typeOf[shape] = type));
        return typeOf;
    }

    private Join closest() {
        List<double[]> centres = clusters.stream().map(this::centre).toList();
        return IntStream.range(0, clusters.size())
                .boxed()
                .flatMap(other -> IntStream.range(0, other).mapToObj(one -> join(one, other, centres)))
                .min(Comparator.comparingDouble(Join::separation))
                .orElseThrow();
    }

    private Join join(int one, int other, List<double[]> centres) {
        double[] axis = MathArrays.ebeSubtract(centres.get(one), centres.get(other));
        double distance = MathArrays.safeNorm(axis);
        double variance =
                (variance(clusters.get(one), axis, distance) + variance(clusters.get(other), axis, distance)) / 2;
        return new Join(one, other, distance > 0 ? distance / Math.sqrt(Math.max(leastVariance, variance)) : 0);
    }

    /** Of a cluster along an axis of the given length. */
    private double variance(List<Integer> cluster, double[] axis, double length) {
        double[] places = cluster.stream()
                .map(shapes::get)
                .mapToDouble(shape -> Vectors.dot(shape, axis) / length)
                .toArray();
        double freedom = places.length - 1;
        return (freedom * StatUtils.variance(places) + PRIOR_MEMBERS * usualVariance) / (freedom + PRIOR_MEMBERS);
    }

    private double[] centre(List<Integer> cluster) {
        return Clusters.mean(cluster.stream().map(shapes::get).toList());
    }
}
