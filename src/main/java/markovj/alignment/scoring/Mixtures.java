package markovj.alignment.scoring;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.ModelFields;
import markovj.dsp.Clusters;
import markovj.dsp.Matrices;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.emission.Observations;

/** Starts, parts and saved forms of Gaussian mixtures. */
final class Mixtures {
    /**
     * No variance falls below this share of that of all the frames. A few songs give each component a few dozen frames,
     * which alone would make it too narrow for the next rendition.
     */
    private static final double VARIANCE_FLOOR = 0.15;

    private static final int STARTS = 3;

    private Mixtures() {}

    /** States from clusters of the frames, each split into its components. */
    static GaussianMixture clustered(List<double[]> frames, int states, int components, long seed) {
        Observations all = Observations.ofRows(frames.toArray(double[][]::new));
        Gaussian pooled = Gaussian.pooled(List.of(all));
        double[] floors = IntStream.range(0, all.dimensions())
                .mapToDouble(dimension -> VARIANCE_FLOOR * pooled.variance(0, dimension))
                .toArray();
        Gaussian start = pooled.withVarianceFloors(floors).select(new int[states * components]);
        double[][] sums = start.emptySums();
        int[] stateOf = Clusters.assign(frames, states, STARTS, seed);
        for (int state = 0; state < states; state++) {
            int own = state;
            List<Integer> members = IntStream.range(0, stateOf.length)
                    .filter(frame -> stateOf[frame] == own)
                    .boxed()
                    .toList();
            int[] componentOf = members.isEmpty()
                    ? new int[0]
                    : Clusters.assign(members.stream().map(frames::get).toList(), components, STARTS, seed);
            for (int member = 0; member < componentOf.length; member++) {
                double[] certain = new double[start.states()];
                certain[state * components + componentOf[member]] = 1;
                start.accumulate(all, members.get(member), certain, sums);
            }
        }
        return new GaussianMixture(
                Matrices.of(states, components, (state, part) -> 1.0 / components), start.estimate(sums));
    }

    /** Each component's log density over some of its dimensions, indexed {@code [component][frame]}. */
    static double[][] logDensities(GaussianMixture mixture, int firstDimension, double[][] frames) {
        Gaussian whole = mixture.components();
        int dimensions = frames[0].length;
        Gaussian part = new Gaussian(
                Matrices.of(whole.states(), dimensions, (state, i) -> whole.mean(state, firstDimension + i)),
                Matrices.of(whole.states(), dimensions, (state, i) -> whole.variance(state, firstDimension + i)));
        Observations observations = Observations.ofRows(frames);
        double[][] densities = new double[part.states()][frames.length];
        double[] column = new double[part.states()];
        for (int frame = 0; frame < frames.length; frame++) {
            part.logLikelihoods(observations, frame, column);
            for (int component = 0; component < column.length; component++) {
                densities[component][frame] = column[component];
            }
        }
        return densities;
    }

    static void write(GaussianMixture mixture, String name, ModelFields json) {
        Gaussian components = mixture.components();
        json.with(name + "_weights", Matrices.of(mixture.states(), mixture.componentsPerState(), mixture::weight))
                .with(name + "_means", Matrices.of(components.states(), components.dimensions(), components::mean))
                .with(
                        name + "_variances",
                        Matrices.of(components.states(), components.dimensions(), components::variance));
    }

    static GaussianMixture read(String name, ModelFields json) {
        return new GaussianMixture(
                json.get(name + "_weights", double[][].class),
                new Gaussian(
                        json.get(name + "_means", double[][].class), json.get(name + "_variances", double[][].class)));
    }
}
