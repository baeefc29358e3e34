package markovj.sorting.bayes.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * How a sweep draws the spike trains: all neurons jointly, or one at a time given the others. One at a time, a spike
 * could never pass from one neuron to another, so pairs of neurons are then drawn jointly around the spikes of the
 * start. Those places stay fixed, as Gibbs sampling requires.
 */
public record Plan(boolean joint, List<Zone> zones) {
    public static final Plan JOINT = new Plan(true, List.of());

    /** The states that a sweep may touch in about 20 ms. */
    static final double CHEAP = 4e6;

    /** Past this many states a sweep, turns give more independent draws in the same time. */
    private static final double CHEAP_JOINTLY = 1e6;

    /** Past this many states a step, the joint sampler's memory would not hold a window of several spikes. */
    private static final double LARGEST_STEP = 2e4;

    /** The onsets from {@code from} to just before {@code to}. */
    public record Zone(int from, int to) {}

    /** Whether drawing all neurons jointly is the better choice. */
    public static boolean isCheap(Trains start) {
        return isPossible(start) && OnsetLattice.cost(start.lengths()) * start.samples() <= CHEAP_JOINTLY;
    }

    /** Whether all neurons can be drawn jointly. */
    public static boolean isPossible(Trains start) {
        return OnsetLattice.cost(start.lengths()) <= LARGEST_STEP;
    }

    /** One neuron at a time. */
    public static Plan inTurn(Trains start) {
        BitSet near = new BitSet();
        for (int neuron = 0; neuron < start.neurons(); neuron++) {
            int reach = (start.length(neuron) + 2) / 3;
            for (int onset : start.onsets(neuron)) {
                near.set(Math.max(0, onset - reach), Math.min(start.samples(), onset + reach + 1));
            }
        }
        List<Zone> zones = new ArrayList<>();
        for (int from = near.nextSetBit(0); from >= 0; from = near.nextSetBit(near.nextClearBit(from))) {
            zones.add(new Zone(from, near.nextClearBit(from)));
        }
        return new Plan(false, zones);
    }
}
