package markovj.sorting.bayes.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Forward filtering and backward sampling of a few rings jointly, at a fraction of the core's cost.
 *
 * <p>A spike's whole likelihood is credited at its onset, so a joint state's weight changes only when a ring starts or
 * ends. States are stored by the time of each ring's onset, modulo its length, so that they never move. A step then
 * touches N G^(N-1) of the G^N states. Weights are logarithms.
 */
final class OnsetLattice {
    /** The log-weight of what cannot happen. It is finite so that differences are numbers. */
    static final double IMPOSSIBLE = -1e30;

    /** The log-weights of spikes, against rings that rest throughout. */
    interface Weights {
        /** Of a spike on its own. */
        double onset(int ring, int step);

        /** What an onset gains if the ring's last spike has only just ended. */
        double recurrence(int ring, int step);

        /** What an onset gains if the other ring started so many steps before, up to one less than its length. */
        double[] overlaps(int ring, int step, int other);
    }

    private final int[] lengths;
    private final int[] strides;
    /** For each ring, the states in which its slot is 0. Its slot is its length while it rests. */
    private final int[][] slices;

    private final double[] cells;
    private final double[] overlaps;
    /** Indexed {@code [ring][step, state of the others]}: the log-odds that the ring has just ended, against rest. */
    private final float[][] ended;

    /** A workspace for rings whose waveforms have these lengths, over at most so many steps. */
    OnsetLattice(int[] lengths, int mostSteps) {
        this.lengths = lengths.clone();
        strides = new int[lengths.length];
        int states = 1;
        for (int ring = lengths.length - 1; ring >= 0; ring--) {
            strides[ring] = states;
            states *= lengths[ring] + 1;
        }
        cells = new double[states];
        overlaps = new double[states];
        slices = new int[lengths.length][];
        Arrays.setAll(
                slices,
                ring -> IntStream.range(0, cells.length)
                        .filter(state -> state / strides[ring] % (lengths[ring] + 1) == 0)
                        .toArray());
        ended = Arrays.stream(slices)
                .map(slice -> new float[slice.length * mostSteps])
                .toArray(float[][]::new);
    }

    /** How many states one step touches. */
    static double cost(int[] lengths) {
        double states = Arrays.stream(lengths).mapToDouble(length -> length + 1).reduce(1, (a, b) -> a * b);
        return Arrays.stream(lengths)
                .mapToDouble(length -> states / (length + 1))
                .sum();
    }

    /** Draws the onsets within a range of steps into the sets, and returns the log of all outcomes' total weight. */
    double draw(Weights weights, int from, int to, BitSet[] onsets, RandomGenerator random) {
        Arrays.fill(cells, IMPOSSIBLE);
        cells[cells.length - 1] = 0;
        for (int step = from; step < to; step++) {
            for (int ring = 0; ring < lengths.length; ring++) {
                sumOverlaps(weights, ring, step);
                advance(ring, step, step - from, weights.onset(ring, step), weights.recurrence(ring, step));
            }
        }
        int last = cells.length - 1;
        double total = IMPOSSIBLE;
        for (int state = 0; state < cells.length; state++) {
            last = happens(cells[state] - total, random) ? state : last;
            total = QuickLogSum.of(total, cells[state]);
        }
        int[] slots = new int[lengths.length];
        for (int ring = 0; ring < slots.length; ring++) {
            slots[ring] = last / strides[ring] % (lengths[ring] + 1);
        }
        for (int step = to - 1; step >= from; step--) {
            for (int ring = lengths.length - 1; ring >= 0; ring--) {
                int slot = step % lengths[ring];
                boolean starts = slots[ring] == slot;
                if (starts) {
                    onsets[ring].set(step);
                }
                if (starts || slots[ring] == lengths[ring]) {
                    double odds = ended[ring][(step - from) * slices[ring].length + placeInSlice(ring, slots)];
                    odds += starts ? weights.recurrence(ring, step) : 0;
                    slots[ring] = happens(odds, random) ? slot : lengths[ring];
                }
            }
        }
        return total;
    }

    /** Sets what an onset gains from overlaps in each state of the other rings. */
    private void sumOverlaps(Weights weights, int ring, int step) {
        overlaps[0] = 0;
        int size = 1;
        for (int other = 0; other < lengths.length; other++) {
            if (other == ring) {
                continue;
            }
            int length = lengths[other];
            int newest = step % length;
            double[] byAge = weights.overlaps(ring, step, other);
            for (int i = size - 1; i >= 0; i--) {
                double sum = overlaps[i];
                int row = i * (length + 1);
                for (int slot = 0; slot < newest; slot++) {
                    overlaps[row + slot] = sum + byAge[newest - slot];
                }
                // A ring that has yet to take this step holds in that slot a spike that is over.
                overlaps[row + newest] = sum + (other < ring ? byAge[0] : 0);
                for (int slot = newest + 1; slot < length; slot++) {
                    overlaps[row + slot] = sum + byAge[newest + length - slot];
                }
                overlaps[row + length] = sum;
            }
            size *= length + 1;
        }
    }

    /** The spike that began a length ago ends, and its slot takes the one that begins now. */
    private void advance(int ring, int step, int row, double onset, double recurrence) {
        int[] slice = slices[ring];
        float[] odds = ended[ring];
        int slot = step % lengths[ring] * strides[ring];
        int rest = lengths[ring] * strides[ring];
        int first = row * slice.length;
        for (int i = 0; i < slice.length; i++) {
            double resting = cells[slice[i] + rest];
            double ending = cells[slice[i] + slot];
            odds[first + i] = (float) (ending - resting);
            cells[slice[i] + slot] = QuickLogSum.of(resting, ending + recurrence) + onset + overlaps[i];
            cells[slice[i] + rest] = QuickLogSum.of(resting, ending);
        }
    }

    private int placeInSlice(int ring, int[] slots) {
        int place = 0;
        for (int other = 0; other < slots.length; other++) {
            place = other == ring ? place : place * (lengths[other] + 1) + slots[other];
        }
        return place;
    }

    private static boolean happens(double logOdds, RandomGenerator random) {
        return logOdds > -QuickLogSum.NEGLIGIBLE
                && (logOdds > QuickLogSum.NEGLIGIBLE || random.nextDouble() * (1 + Math.exp(-logOdds)) < 1);
    }
}
