package markovj.channels.levels;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;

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

    /** A brief state starts with a dwell of about 2 to 20 samples. */
    private static final double FASTEST_BRIEF = 0.6;

    private static final double SLOWEST_BRIEF = 0.05;

    /** Moves within a class start rare: at this share of the rate of leaving it. */
    private static final double WITHIN_CLASS = 1.0 / 30;

    private Enrichment() {}

    /** Channels with a brief and a long state in each class, so that bursts and flickers are expected. */
    static LevelModel withBursts(LevelModel ladder) {
        int channels = ladder.channels();
        if (ladder.freeLevels || !fits(channels, 3)) {
            return ladder;
        }
        // The two long states come first. If there is room for only one brief state, it is the shut one.
        int[] conducts = fits(channels, 4) ? new int[] {0, 1, 0, 1} : new int[] {0, 1, 0};
        double[][] gating = new double[conducts.length][conducts.length];
        for (int from = 0; from < conducts.length; from++) {
            double mean = ladder.gating[conducts[from]][1 - conducts[from]];
            double leaving = from < 2 ? mean / SPREAD : Scalars.clamp(mean * SPREAD, SLOWEST_BRIEF, FASTEST_BRIEF);
            for (int to = 0; to < conducts.length; to++) {
                gating[from][to] = conducts[to] == conducts[from] ? mean * WITHIN_CLASS : leaving / 2;
            }
            gating[from][from] += 1 - Vectors.sum(gating[from]);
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
            Arrays.fill(gating[from], LevelModel.MOVE_PROBABILITY / (levels - 1));
            gating[from][from] = 1 - LevelModel.MOVE_PROBABILITY;
        }
        StateSpace space =
                new StateSpace(new Lumping(1, IntStream.range(0, levels).toArray()));
        // A wide start lets each level find the samples nearest to it.
        double variance = Math.max(ladder.meanVariance(), Math.pow(amplitudes[1] / 4, 2));
        return new LevelModel(
                space, gating, Response.plain(amplitudes, variance, LevelModel.TRANSIT), ladder.baseline, true);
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
            moments.products(x, t, products);
            if (!Double.isNaN(Vectors.sum(products))) {
                space.find(List.of(history)).ifPresent(index -> moments.add(index, 1, products));
            }
        }
        Response start = plain.response.withMemory(space.memory, ORDER);
        return plain.with(space, plain.gating, moments.estimate(start, false).response());
    }

    /** Whether the ways to deal the channels among so many states of one are few enough. */
    private static boolean fits(int channels, int states) {
        return binomialCoefficientDouble(channels + states - 1, states - 1) <= MAX_GATING_STATES;
    }

    /** The longest memory that the limit on states allows, and then the most steps within it. */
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
