package markovj.alignment.spikes;

import java.util.Arrays;

/**
 * The least cost of turning one sequence into another, at 1 for adding or removing an element and q |dt| for changing
 * one by dt. It is minus the Viterbi score of a pair HMM with those weights, and this kernel is that recursion with its
 * three states folded into one: it tracks what the matches save over removing and adding everything.
 */
final class VictorPurpura {
    /** Removing one element and adding another. */
    private static final double REPLACING = 2;

    private VictorPurpura() {}

    /** Spike times must rise, which confines each spike's useful partners to those within 2 / q. */
    static double distance(double[] first, double[] second, double cost, SpikeMeasure measure) {
        boolean rising = measure == SpikeMeasure.SPIKE;
        double reach = REPLACING / cost;
        // What can be saved on so many elements of the first sequence; beyond "to" it is no more than there.
        double[] saved = new double[first.length + 1];
        int from = 0;
        int to = rising ? 0 : first.length;
        for (double element : second) {
            int known = to;
            while (rising && from < first.length && first[from] < element - reach) {
                from++;
            }
            while (to < first.length && first[to] <= element + reach) {
                to++;
            }
            Arrays.fill(saved, known + 1, to + 1, saved[known]);
            advance(first, element, cost, saved, from, to);
        }
        return Math.max(0, first.length + second.length - saved[to]);
    }

    private static void advance(double[] first, double element, double cost, double[] saved, int from, int to) {
        double diagonal = saved[from];
        double left = diagonal;
        for (int i = from; i < to; i++) {
            double above = saved[i + 1];
            double best = Math.max(above, diagonal + REPLACING - cost * Math.abs(first[i] - element));
            left = Math.max(left, best);
            saved[i + 1] = left;
            diagonal = above;
        }
    }
}
