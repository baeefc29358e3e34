package markovj.hmm.emission;

import java.util.Arrays;
import java.util.List;
import markovj.dsp.Scalars;

/** What the families share in summing their data and in estimating parameters from the sums. */
final class Estimates {
    /** A state with less weight than this has no data. */
    static final double LEAST_WEIGHT = 1e-10;

    /** No rate or probability is estimated below this, so that what training never saw stays possible. */
    static final double LEAST_PROBABILITY = 1e-12;

    private Estimates() {}

    /** One update of one-state emissions from every step. */
    static <E extends Emissions<E>> E fitted(E single, List<Observations> sequences) {
        double[][] sums = single.emptySums();
        double[] weight = {1};
        for (Observations sequence : sequences) {
            for (int step = 0; step < sequence.steps(); step++) {
                single.accumulate(sequence, step, weight, sums);
            }
        }
        return single.estimate(sums);
    }

    /** Adds each value that is present to sums laid out as (weight, weighted value) for each dimension. */
    static void accumulateMeans(Observations observations, int step, double[] weights, double[][] sums) {
        for (int dimension = 0; dimension < observations.dimensions(); dimension++) {
            double value = observations.value(step, dimension);
            for (int state = 0; state < sums.length && !Double.isNaN(value); state++) {
                sums[state][2 * dimension] += weights[state];
                sums[state][2 * dimension + 1] += weights[state] * value;
            }
        }
    }

    /** The means of {@link #accumulateMeans}, held between bounds; the current ones where there are no data. */
    static double[][] means(double[][] sums, double[][] current, double least, double most) {
        double[][] means = Parameters.copy(current);
        for (int state = 0; state < means.length; state++) {
            for (int dimension = 0; dimension < means[state].length; dimension++) {
                double weight = sums[state][2 * dimension];
                if (weight > LEAST_WEIGHT) {
                    means[state][dimension] = Scalars.clamp(sums[state][2 * dimension + 1] / weight, least, most);
                }
            }
        }
        return means;
    }

    /** Counts as a distribution with no zero in it; the current one where there are no data. */
    static double[] shares(double[] counts, double[] current) {
        double total = Arrays.stream(counts).sum();
        double[] shares = current.clone();
        if (total > LEAST_WEIGHT) {
            Arrays.setAll(shares, i -> Math.max(counts[i] / total, Math.min(current[i], LEAST_PROBABILITY)));
        }
        return shares;
    }
}
