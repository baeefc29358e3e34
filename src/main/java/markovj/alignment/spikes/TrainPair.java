package markovj.alignment.spikes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The spike times or the intervals of two trains, with the rate of the Poisson process that they are compared with. */
final class TrainPair {
    final double[] first;
    final double[] second;
    final double rate;

    private TrainPair(double[] first, double[] second, double rate) {
        this.first = first;
        this.second = second;
        this.rate = rate;
    }

    /** Two trains that were observed for so long, at their mean rate. */
    static TrainPair of(double[] first, double[] second, double seconds) {
        return new TrainPair(first, second, Math.max(1, first.length + second.length) / (2 * seconds));
    }

    int elements() {
        return first.length + second.length;
    }

    /** The start of both sequences, with at most so many elements in each. Spike times are cut at one time. */
    TrainPair head(int most, SpikeMeasure measure) {
        if (measure == SpikeMeasure.INTERVAL) {
            return part(0, Math.min(most, first.length), 0, Math.min(most, second.length));
        }
        double end = Math.min(at(first, most), at(second, most));
        return new TrainPair(before(first, end), before(second, end), rate);
    }

    /** Spike times, cut wherever both trains pause for longer than a match can reach. */
    List<TrainPair> pieces(double reachSeconds) {
        List<TrainPair> pieces = new ArrayList<>();
        int firstFrom = 0;
        int secondFrom = 0;
        for (int i = 0, j = 0; i + j < elements(); ) {
            double time = at(first, i) <= at(second, j) ? first[i++] : second[j++];
            if (i + j == elements() || Math.min(at(first, i), at(second, j)) - time > reachSeconds) {
                pieces.add(part(firstFrom, i, secondFrom, j));
                firstFrom = i;
                secondFrom = j;
            }
        }
        return pieces;
    }

    private TrainPair part(int firstFrom, int firstTo, int secondFrom, int secondTo) {
        return new TrainPair(
                Arrays.copyOfRange(first, firstFrom, firstTo), Arrays.copyOfRange(second, secondFrom, secondTo), rate);
    }

    private static double at(double[] times, int index) {
        return index < times.length ? times[index] : Double.POSITIVE_INFINITY;
    }

    private static double[] before(double[] times, double end) {
        return Arrays.stream(times).filter(time -> time < end).toArray();
    }
}
