package markovj.sorting.bursts;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.sorting.bursts.Cells.Sums;

/** The best change points for known spikes, by dynamic programming. Gibbs steps only move them a little. */
final class Segmentation {
    /** The time is the square of the places tried. */
    private static final int MOST_PLACES = 300;

    private Segmentation() {}

    /** The regions with the highest total score, for each number of them from one to the most. */
    static List<Partition> best(Cells cells, int most, ToDoubleFunction<Sums> score) {
        Partition groups =
                Partition.even(cells.grid().count(), Math.min(cells.grid().count(), MOST_PLACES));
        int places = groups.count();
        Partition coarse = new Partition(IntStream.rangeClosed(0, places)
                .map(place -> cells.grid().start(groups.start(place)))
                .toArray());
        List<Sums> pieces = cells.within(coarse);
        double[][] totals = new double[most + 1][places + 1];
        int[][] previous = new int[most + 1][places + 1];
        Arrays.stream(totals).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
        totals[0][0] = 0;
        for (int from = 0; from < places; from++) {
            Sums sums = pieces.get(from);
            for (int to = from + 1; to <= places; to++) {
                double own = score.applyAsDouble(sums);
                for (int count = 1; count <= most; count++) {
                    if (totals[count - 1][from] + own > totals[count][to]) {
                        totals[count][to] = totals[count - 1][from] + own;
                        previous[count][to] = from;
                    }
                }
                sums = to < places ? sums.plus(pieces.get(to)) : sums;
            }
        }
        return IntStream.rangeClosed(1, most)
                .mapToObj(count -> {
                    int[] edges = new int[count + 1];
                    for (int edge = count, place = places; edge > 0; place = previous[edge--][place]) {
                        edges[edge] = coarse.start(place);
                    }
                    return new Partition(edges);
                })
                .toList();
    }
}
