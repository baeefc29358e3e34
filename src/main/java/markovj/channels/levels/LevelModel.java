package markovj.channels.levels;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Everything that is fitted to a trace. Nobody changes the arrays. */
final class LevelModel {
    /** A first guess at the share of samples between levels. */
    static final double TRANSIT = 0.01;

    /** A first guess at the probability that a channel leaves its level in one sample. */
    static final double MOVE_PROBABILITY = 0.05;

    final StateSpace space;

    /** One channel's transition matrix. */
    final double[][] gating;

    final Response response;

    /** The current of level 0 at each sample. */
    final double[] baseline;

    final boolean freeLevels;

    LevelModel(StateSpace space, double[][] gating, Response response, double[] baseline, boolean freeLevels) {
        this.space = space;
        this.gating = gating;
        this.response = response;
        this.baseline = baseline;
        this.freeLevels = freeLevels;
    }

    /** Evenly spaced levels, of channels with one shut and one open state. */
    static LevelModel ladder(int channels, double[][] gating, double step, double variance, double[] baseline) {
        double[] amplitudes =
                IntStream.rangeClosed(0, channels).mapToDouble(n -> n * step).toArray();
        StateSpace space = new StateSpace(new Lumping(channels, 0, 1));
        return new LevelModel(space, gating, Response.plain(amplitudes, variance, TRANSIT), baseline, false);
    }

    static double[][] twoStates(double opening, double shutting) {
        return new double[][] {{1 - opening, opening}, {shutting, 1 - shutting}};
    }

    static double[] shifted(double[] values, double offset) {
        double[] shifted = new double[values.length];
        Arrays.setAll(shifted, i -> values[i] + offset);
        return shifted;
    }

    int channels() {
        return space.lumping.channels;
    }

    double meanVariance() {
        return Arrays.stream(response.variances).average().orElseThrow();
    }

    /** A ladder from this one's rung {@code lowest} to its rung {@code highest}, which may lie beyond its ends. */
    LevelModel withRungs(int lowest, int highest) {
        double step = response.step();
        return ladder(highest - lowest, gating, step, meanVariance(), shifted(baseline, lowest * step));
    }

    /** The same ladder, shut at its other end. */
    LevelModel reversed() {
        if (freeLevels) {
            return sorted(-1);
        }
        double step = response.step();
        double[][] swapped = twoStates(gating[1][0], gating[0][1]);
        return ladder(channels(), swapped, -step, meanVariance(), shifted(baseline, channels() * step));
    }

    /** Free levels, renumbered so that they rise from the first if the sign is 1, and fall if it is -1. */
    LevelModel sorted(double sign) {
        int[] order = response.order(sign);
        double zero = response.amplitudes[order[0]];
        double[][] renumbered = Arrays.stream(order)
                .mapToObj(from -> picked(gating[from], order))
                .toArray(double[][]::new);
        Response moved = response.withAmplitudes(shifted(picked(response.amplitudes, order), -zero))
                .withNoise(picked(response.variances, order), response.jitter, response.transit);
        return new LevelModel(space, renumbered, moved, shifted(baseline, zero), true);
    }

    private static double[] picked(double[] values, int[] order) {
        return Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
    }

    /** The same model for a trace sampled so many times as fast. */
    LevelModel resampled(double factor, double[] newBaseline) {
        double[][] scaled = new double[gating.length][gating.length];
        for (int from = 0; from < gating.length; from++) {
            double leaving = 1 - gating[from][from];
            // At a slower rate, no state is made to leave in more than half of its samples.
            double share = Math.min(1 / factor, Math.max(1, 0.5 / (leaving + Double.MIN_NORMAL)));
            for (int to = 0; to < gating.length; to++) {
                scaled[from][to] = from == to ? 1 - share * leaving : share * gating[from][to];
            }
        }
        return new LevelModel(space, scaled, response, newBaseline, freeLevels);
    }

    LevelModel with(StateSpace newSpace, double[][] newGating, Response newResponse) {
        return new LevelModel(newSpace, newGating, newResponse, baseline, freeLevels);
    }
}
