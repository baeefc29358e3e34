package markovj.alignment.spikes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import markovj.alignment.spikes.SpikeModel.Jitter;
import markovj.data.Progress;

/**
 * How the spike times of two trains correspond. Offset and jitter are NaN if no correspondence stands out from chance.
 *
 * @param offsetSeconds how much later the second train's spikes are
 * @param jitterSeconds the standard deviation of the matched spikes' differences
 * @param unmatchedShare of the spikes of both trains; NaN if they have none
 */
public record Synchrony(double offsetSeconds, double jitterSeconds, double unmatchedShare) {
    /** Offsets are sought up to this many mean intervals. */
    private static final double REACH_INTERVALS = 10;

    /** The spikes of each train that are used, from its start. Its lines share them, down to the least below. */
    private static final int MOST_SPIKES = 300;

    private static final int LEAST_SPIKES_A_LINE = 60;

    /** The widths that the search starts from, in mean intervals. */
    private static final List<Double> FIRST_WIDTHS = List.of(0.02, 0.1, 0.3);

    /** Three parameters are fitted and the offset is searched for, which gains a few nats by chance. */
    private static final double LEAST_NATS = 5;

    /** Fits the pairs of spike times together: one for each unit. */
    static Synchrony of(List<TrainPair> trains, Progress progress) {
        List<TrainPair> pairs = trains.stream()
                .map(pair -> pair.head(Math.max(MOST_SPIKES / trains.size(), LEAST_SPIKES_A_LINE), SpikeMeasure.SPIKE))
                .toList();
        double interval =
                1 / pairs.stream().mapToDouble(pair -> pair.rate).max().orElseThrow();
        double[] lags = pairs.stream()
                .flatMapToDouble(pair -> Arrays.stream(pair.first)
                        .flatMap(one -> DoubleStream.of(pair.second).map(other -> other - one)))
                .filter(lag -> Math.abs(lag) <= REACH_INTERVALS * interval)
                .sorted()
                .toArray();
        boolean empty = pairs.stream().allMatch(pair -> pair.elements() == 0);
        return FIRST_WIDTHS.stream()
                .map(width -> new SpikeModel(
                        SpikeMeasure.SPIKE, Jitter.GAUSSIAN, 0.5, width * interval, peak(lags, width * interval)))
                .map(start -> start.fit(pairs, progress))
                .filter(fit -> fit.logLikelihood() >= LEAST_NATS)
                .max(Comparator.comparingDouble(fit -> fit.logLikelihood()))
                .map(fit -> fit.model().emissions())
                .map(model -> new Synchrony(model.offsetSeconds(), model.widthSeconds(), 1 - model.share()))
                .orElse(new Synchrony(Double.NaN, Double.NaN, empty ? Double.NaN : 1));
    }

    /** The middle of the window, a width to each side, that holds most lags; of equals, the nearest to zero. */
    private static double peak(double[] sorted, double width) {
        double best = 0;
        int most = 0;
        for (int from = 0, to = 0; from < sorted.length; from++) {
            while (to < sorted.length && sorted[to] <= sorted[from] + 2 * width) {
                to++;
            }
            double middle = sorted[(from + to) / 2];
            if (to - from > most || (to - from == most && Math.abs(middle) < Math.abs(best))) {
                most = to - from;
                best = middle;
            }
        }
        return best;
    }
}
