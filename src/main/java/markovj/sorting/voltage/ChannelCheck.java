package markovj.sorting.voltage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;

/** Refuses channels that hold no usable voltage. */
final class ChannelCheck {
    /** Spikes' peaks take about a hundredth of the samples, so past this share the noise itself is cut off. */
    private static final double MOSTLY_CLIPPED = 0.05;

    /** A live signal seldom repeats its extreme value from one sample to the next. */
    private static final int CLIPPED_REPEATS = 10;

    private static final String CURE = "Leave it out with the option columns.";

    private ChannelCheck() {}

    /** Looks at the given stretches, and warns of a channel that is clipped now and then. */
    static void require(Signal signal, List<Stretch> stretches, Progress progress) {
        for (int channel = 0; channel < signal.channels().size(); channel++) {
            Signal.Channel described = signal.channels().get(channel);
            String name = "Channel " + (channel + 1) + " (\"" + described.name() + "\")";
            InputException.require(!described.isCategorical(), "%s holds text, not a voltage. %s", name, CURE);
            Signal alone = signal.select(channel);
            double[] values = stretches.stream()
                    .flatMapToDouble(stretch -> Arrays.stream(read(alone, stretch)))
                    .filter(Double::isFinite)
                    .toArray();
            check(values, name, progress);
            progress.checkCancelled();
        }
    }

    private static double[] read(Signal channel, Stretch stretch) {
        double[][] block = new double[1][stretch.length()];
        channel.read(stretch.sweep(), stretch.first(), stretch.length(), block);
        return block[0];
    }

    private static void check(double[] values, String name, Progress progress) {
        InputException.require(values.length > 0, "%s is empty. %s", name, CURE);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        InputException.require(range.getMax() > range.getMin(), "%s is flat: it never changes. %s", name, CURE);
        int repeats = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] == values[i - 1] && (values[i] == range.getMax() || values[i] == range.getMin())) {
                repeats++;
            }
        }
        double share = (double) repeats / values.length;
        String clipped = String.format(
                Locale.ROOT, "%s is clipped: %.2g%% of its samples stay at the end of its range.", name, 100 * share);
        InputException.require(share < MOSTLY_CLIPPED, "%s %s", clipped, CURE);
        if (repeats >= CLIPPED_REPEATS) {
            progress.warn(clipped + " The largest spikes may be misshapen or lost.");
        }
    }
}
