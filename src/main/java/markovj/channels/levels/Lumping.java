package markovj.channels.levels;

import static org.apache.commons.math3.util.CombinatoricsUtils.factorialDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import markovj.dsp.Vectors;

/**
 * Identical, independent channels as one chain, whose state is the number of channels in each of a channel's states.
 * Every way to deal the channels among a channel's moves is listed once, which gives both the chain's matrix and the
 * exact M-step for one channel's.
 */
final class Lumping {
    /** Keeps every move possible. */
    private static final double PRIOR_COUNT = 0.01;

    final int channels;

    /** The level that each state of one channel adds. */
    private final int[] conducts;

    private final Map<List<Integer>, Integer> indices = new HashMap<>();
    private final List<Integer> levels = new ArrayList<>();
    private final List<Deal> deals = new ArrayList<>();

    /** A move for each channel, as {@code from * states + to}, and in how many orders they can be assigned. */
    private final class Deal {
        private final int[] moves;
        private final int from;
        private final int to;
        private final double orders;

        Deal(int[] moves) {
            this.moves = moves;
            int[] before = new int[conducts.length];
            int[] after = new int[conducts.length];
            double repeats = 1;
            for (int i = 0, run = 0; i < moves.length; i++) {
                before[moves[i] / conducts.length]++;
                after[moves[i] % conducts.length]++;
                run = i > 0 && moves[i] == moves[i - 1] ? run + 1 : 1;
                repeats *= run;
            }
            double arrangements = 1;
            for (int count : before) {
                arrangements *= factorialDouble(count);
            }
            from = indexOf(before);
            to = indexOf(after);
            orders = arrangements / repeats;
        }

        double probability(double[][] single) {
            double probability = orders;
            for (int move : moves) {
                probability *= single[move / single.length][move % single.length];
            }
            return probability;
        }
    }

    Lumping(int channels, int... conducts) {
        this.channels = channels;
        this.conducts = conducts;
        deal(new int[channels], 0, 0);
    }

    int states() {
        return levels.size();
    }

    int level(int state) {
        return levels.get(state);
    }

    /** How many levels the channels can make together, with the shut one. */
    int levels() {
        return channels * Arrays.stream(conducts).max().orElseThrow() + 1;
    }

    /** The chain's transition matrix, given one channel's. */
    double[][] matrix(double[][] single) {
        double[][] matrix = new double[states()][states()];
        deals.forEach(deal -> matrix[deal.from][deal.to] += deal.probability(single));
        return matrix;
    }

    /** One channel's matrix that best explains the expected counts of the chain's moves. */
    double[][] estimate(double[][] single, double[][] counts) {
        double[][] matrix = matrix(single);
        double[][] moved = new double[single.length][single.length];
        Arrays.stream(moved).forEach(row -> Arrays.fill(row, PRIOR_COUNT));
        for (Deal deal : deals) {
            if (counts[deal.from][deal.to] > 0) {
                double count = counts[deal.from][deal.to] * (deal.probability(single) / matrix[deal.from][deal.to]);
                for (int move : deal.moves) {
                    moved[move / single.length][move % single.length] += count;
                }
            }
        }
        return Arrays.stream(moved).map(Vectors::shares).toArray(double[][]::new);
    }

    private void deal(int[] moves, int dealt, int lowest) {
        if (dealt == channels) {
            deals.add(new Deal(moves.clone()));
            return;
        }
        for (int move = lowest; move < conducts.length * conducts.length; move++) {
            moves[dealt] = move;
            deal(moves, dealt + 1, move);
        }
    }

    private int indexOf(int[] occupancy) {
        return indices.computeIfAbsent(Arrays.stream(occupancy).boxed().toList(), key -> {
            int level = 0;
            for (int state = 0; state < occupancy.length; state++) {
                level += occupancy[state] * conducts[state];
            }
            levels.add(level);
            return levels.size() - 1;
        });
    }
}
