package markovj.sorting.learning;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The pairs of spikes from two trains, by their distance in time: within a refractory period, within two, four... */
final class Correlogram {
    /** The coincidences that sorting errors leave in one neuron, as a share of those expected of two. */
    private static final double CONTAMINATION = 0.1;

    /** The widths of silence that are tested: a regular neuron keeps quiet far longer than it must. */
    private static final int HOLES = 4;

    /** The chance rate is taken from the next two doublings, which hold a burst, or from the two after those. */
    private static final int FLANK = 2;

    /**
     * Trains that coincide this many times more often than distant lags would have it are not independent. One may be
     * patching the other's odd spikes, so their coincidences do not show two neurons.
     */
    private static final double SHARING = 2;

    /** The distances, the first being the least that counts. */
    private final double[] edges;

    /** The pairs closer than each edge. */
    private final double[] pairs;

    private Correlogram(double[] edges, double[] pairs) {
        this.edges = edges;
        this.pairs = pairs;
    }

    /** Counts pairs from two ordered lists of times, but for those closer than {@code blind}. */
    static Correlogram of(double[] times, double[] others, double blind, double refractory) {
        double[] edges = new double[1 + HOLES + 2 * FLANK];
        Arrays.setAll(edges, i -> i == 0 ? blind : Math.max(refractory, 2 * blind) * (1 << (i - 1)));
        return new Correlogram(
                edges,
                Arrays.stream(edges).map(edge -> within(times, others, edge)).toArray());
    }

    /** Whether the trains coincide, and far more often than by chance. */
    boolean isShared() {
        double chance = (edges[2] - edges[0]) * density(HOLES + FLANK);
        return seen(2) > SHARING * chance + 2 * Math.sqrt(chance + 1) && evidenceOfOneNeuron() < 0;
    }

    /** The log-likelihood of one neuron over two, from the Poisson count in the most telling hole. */
    double evidenceOfOneNeuron() {
        return IntStream.rangeClosed(1, HOLES)
                .mapToDouble(hole -> (1 - CONTAMINATION) * chance(hole) + seen(hole) * Math.log(CONTAMINATION))
                .max()
                .orElseThrow();
    }

    private double seen(int hole) {
        return pairs[hole] - pairs[0];
    }

    private double chance(int hole) {
        return (edges[hole] - edges[0]) * Math.max(density(hole), density(hole + FLANK));
    }

    private double density(int from) {
        return (pairs[from + FLANK] - pairs[from]) / (edges[from + FLANK] - edges[from]);
    }

    private static double within(double[] times, double[] others, double distance) {
        double count = 0;
        int from = 0;
        int to = 0;
        for (double time : times) {
            while (from < others.length && others[from] <= time - distance) {
                from++;
            }
            while (to < others.length && others[to] < time + distance) {
                to++;
            }
            count += to - from;
        }
        return count;
    }
}
