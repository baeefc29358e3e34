package markovj.channels.levels;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Starts for richer models, made from a fitted ladder. Each is as rich as a limit on its states allows. */
final class Enrichment {
    /** Dense transitions cost the square of this. */
    private static final int MAX_GATING_STATES = 90;

    private static final int MAX_FILTER_STATES = 200;

    /** Levels that the filter remembers. */
    private static final int MEMORY = 5;

    /** Earlier samples that predict the noise. With too few, states are spent on the colour that is left. */
    private static final int ORDER = 7;

    /** The brief and the long state of a class start this factor to either side of its mean rate. */
    private static final double SPREAD = 3;

    private Enrichment() {}

    /** Channels with a brief and a long state in each class, so that bursts and flickers are expected. */
    static LevelModel withBursts(LevelModel ladder) {
        int channels = ladder.channels();
        int[] conducts = binomialCoefficientDouble(channels + 3, 3) <= MAX_GATING_STATES
                ? new int[] {0, 1, 0, 1}
                : new int[] {0, 1, 0};
        if (ladder.freeLevels || binomialCoefficientDouble(channels + 2, 2) > MAX_GATING_STATES) {
            return ladder;
        }
        double[][] gating = new double[conducts.length][conducts.length];
        for (int from = 0; from < conducts.length; from++) {
            double mean = ladder.gating[conducts[from]][1 - conducts[from]];
            double leaving = from < 2 ? mean / SPREAD : Math.min(0.6, Math.max(0.05, mean * SPREAD));
            for (int to = 0; to < conducts.length; to++) {
                gating[from][to] = conducts[to] == conducts[from] ? mean / 30 : leaving / 2;
            }
            gating[from][from] += 1 - Arrays.stream(gating[from]).sum();
        }
        return ladder.with(new StateSpace(new Lumping(channels, conducts)), gating, ladder.response);
    }

    /** One channel with levels of its own, spread evenly over the ladder's. */
    static LevelModel withFreeLevels(LevelModel ladder, int levels) {
        double top = ladder.response.step() * ladder.channels();
        double[] amplitudes = new double[levels];
        Arrays.setAll(amplitudes, level -> top * level / (levels - 1));
        double[][] gating = new double[levels][levels];
        for (int from = 0; from < levels; from++) {
            Arrays.fill(gating[from], 0.05 / (levels - 1));
            gating[from][from] = 0.95;
        }
        StateSpace space =
                new StateSpace(new Lumping(1, IntStream.range(0, levels).toArray()));
        // A wide start lets each level find the samples nearest to it.
        double variance = Math.max(ladder.meanVariance(), Math.pow(amplitudes[1] / 4, 2));
        return new LevelModel(space, gating, Response.plain(amplitudes, variance, 0.01), ladder.baseline, true);
    }

    /** The model behind a filter and in coloured noise, both regressed on a path that is taken to be right. */
    static LevelModel withFilter(LevelModel plain, Trace trace, int[] path) {
        StateSpace space = largestSpace(plain.space.lumping);
        Moments moments = new Moments(space, ORDER);
        double[] x = trace.minus(plain.baseline).values;
        double[] products = moments.newProducts();
        // The path changes where a step has risen by half, some samples after it began.
        int lead = (space.memory - 1) / 2;
        Integer[] history = new Integer[space.memory];
        for (int t = Math.max(MEMORY, ORDER); t + lead < x.length; t++) {
            for (int age = 0; age < history.length; age++) {
                history[age] = path[t + lead - age];
            }
            int index = space.find(List.of(history));
            moments.products(x, t, products);
            if (index >= 0 && !Double.isNaN(Arrays.stream(products).sum())) {
                moments.add(index, 1, products);
            }
        }
        Response start = plain.response.withMemory(space.memory, ORDER);
        return plain.with(space, plain.gating, moments.estimate(start, false).response());
    }

    private static StateSpace largestSpace(Lumping lumping) {
        for (int memory = MEMORY; memory > 2; memory--) {
            for (int steps = lumping.levels() > 3 ? 3 : memory - 1; steps >= 2; steps--) {
                StateSpace space = new StateSpace(lumping, memory, steps);
                if (space.size() <= MAX_FILTER_STATES) {
                    return space;
                }
            }
        }
        return new StateSpace(lumping, 2, 3);
    }
}
