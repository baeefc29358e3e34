package markovj.io.signal;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.io.raw.NumberType;
import markovj.io.table.TextOptions;

/**
 * How to read a signal.
 *
 * @param rate samples per second, in place of what the file says
 * @param columns as {@link Signal#select(String)} takes them; empty for all that hold data
 * @param dataset which of several arrays; empty to take the only one
 * @param channels the number of channels in a raw file or an array, or 0 if not given
 * @param sampleType of a raw file
 * @param allowTruncated whether to take the whole samples of a truncated file, instead of refusing it
 */
public record SignalReadOptions(
        OptionalDouble rate,
        String columns,
        String dataset,
        int channels,
        Optional<NumberType> sampleType,
        boolean allowTruncated,
        TextOptions text) {

    /** Everything as the file says. */
    public static final SignalReadOptions DEFAULTS =
            new SignalReadOptions(OptionalDouble.empty(), "", "", 0, Optional.empty(), false, TextOptions.DEFAULTS);

    /** Rates closer than this are one rate, rounded differently. */
    private static final double SAME_RATE = 1e-3;

    /** The chosen columns of a signal, at the given rate. */
    public Signal applyTo(Signal signal, Progress progress) {
        return withRate(columns.isBlank() ? signal : signal.select(columns), progress);
    }

    Signal withRate(Signal signal, Progress progress) {
        if (rate.isEmpty()) {
            return signal;
        }
        double given = rate.getAsDouble();
        Signal timed = signal.withRate(given);
        if (Math.abs(signal.rate().orElse(given) / given - 1) > SAME_RATE) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "The option rate, %.6g Hz, replaces the input's own rate of %.6g Hz.",
                    given,
                    signal.requireRate()));
        }
        return timed;
    }
}
