package markovj.channels;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.channels.levels.Idealizer;
import markovj.channels.levels.Trace;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.dsp.Quantiles;

/**
 * Finds how many channels are open at each sample of a patch-clamp record.
 *
 * @param channels 0 to find their number
 * @param freeLevels 0 for evenly spaced levels; otherwise how many levels one channel has, the shut one included
 * @param driftSeconds the time over which the baseline may bend, or 0 to choose it; infinite for a constant baseline
 * @param excluded stretches to leave out of every sweep
 */
public record ChannelIdealization(
        int channels, Opening opening, int freeLevels, double driftSeconds, boolean removeHum, List<Span> excluded) {

    /** Everything from the record. */
    public static final ChannelIdealization DEFAULTS = new ChannelIdealization(0, Opening.AUTO, 0, 0, true, List.of());

    private static final int MAX_CHANNELS = 20;
    private static final int MAX_FREE_LEVELS = 8;
    private static final int MIN_SAMPLES = 50;

    /** A knot must span many dwells, and enough samples to average the noise away. */
    private static final double DRIFT_SECONDS = 0.2;

    private static final double DRIFT_SAMPLES = 2000;

    /** The share of samples beyond each end of the range that sets the scale. */
    private static final double TAIL = 1e-4;

    /** Seconds from the start of a sweep. */
    public record Span(double fromSeconds, double toSeconds) {
        private static final String NUMBER = "(\\d*\\.?\\d+(?:[eE]-?\\d+)?)";
        private static final Pattern TEXT = Pattern.compile(NUMBER + "\\s*(?:-|to)\\s*" + NUMBER);

        public Span {
            InputException.require(
                    fromSeconds < toSeconds, "A stretch cannot run from %s s to %s s.", fromSeconds, toSeconds);
        }

        /** Reads a list such as {@code 0-0.002, 0.1-0.102}, which may be empty. */
        public static List<Span> parse(String text) {
            return Arrays.stream(text.split("[,;]", -1))
                    .filter(part -> !part.isBlank())
                    .map(part -> {
                        Matcher ends = TEXT.matcher(part.strip());
                        InputException.require(
                                ends.matches(),
                                "Give stretches in seconds, such as 0-0.002, 0.1-0.102, not \"%s\".",
                                text);
                        return new Span(Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
                    })
                    .toList();
        }
    }

    public ChannelIdealization {
        InputException.require(
                channels >= 0 && channels <= MAX_CHANNELS,
                "At most %d channels can be idealised. For more, use Analyze Fluctuations.",
                MAX_CHANNELS);
        InputException.require(
                freeLevels == 0 || (freeLevels >= 2 && freeLevels <= MAX_FREE_LEVELS && channels <= 1),
                "Free levels are those of one channel, and number from 2 to %d with the shut one.",
                MAX_FREE_LEVELS);
        InputException.require(driftSeconds >= 0, "The baseline's time scale cannot be %s s.", driftSeconds);
        excluded = List.copyOf(excluded);
    }

    /** Fits all sweeps of a signal of one channel together. */
    public Idealization fit(Signal signal, Progress progress) {
        Current current = Current.of(signal, MIN_SAMPLES, excluded);
        double[] values = current.values;
        double range = Quantiles.of(values, 1 - TAIL) - Quantiles.of(values, TAIL);
        InputException.require(range > 0, "The current is constant, so it shows no openings.");
        Trace trace =
                new Trace(Arrays.stream(values).map(value -> value / range).toArray(), current.starts, current.rate);
        int direction = switch (opening) {
            case AUTO -> 0;
            case UPWARD -> 1;
            case DOWNWARD -> -1;
        };
        double drift = driftSeconds > 0 ? driftSeconds : Math.max(DRIFT_SECONDS, DRIFT_SAMPLES / current.rate);
        Idealizer idealizer = new Idealizer(freeLevels > 0 ? 0 : channels, direction, freeLevels, drift, removeHum);
        return new Idealization(current, idealizer.fit(trace, progress), range, freeLevels > 0);
    }
}
