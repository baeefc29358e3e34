package markovj.io.time;

import java.text.Normalizer;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import markovj.io.table.Records;

/** The names that people give to a column of times, such as {@code time_s}, {@code Time (ms)} or {@code t/min}. */
public final class TimeNames {
    private static final Pattern NAME = Pattern.compile("(?:(?:elapsed|relative|rel) ?)?"
            + "(?:time ?stamps?|times?|zeit|temps|tiempo|tempo|t(?= |$))(?: in(?= ))? ?(.*)");
    private static final Pattern UNIT_ALONE = Pattern.compile("(milli|micro)?seconds|m?secs?|minutes");

    private TimeNames() {}

    /** How many of the column's units make a second; empty if it is no column of times. No unit means seconds. */
    public static OptionalDouble unitsPerSecond(String name) {
        String words = wordsOf(name);
        Matcher time = NAME.matcher(words);
        if (time.matches()) {
            return time.group(1).isEmpty() ? OptionalDouble.of(1) : perSecond(time.group(1));
        }
        return UNIT_ALONE.matcher(words).matches() ? perSecond(words) : OptionalDouble.empty();
    }

    /** Whether this names time in a unit that is not known, such as {@code Time (frames)}. */
    public static boolean hasUnknownUnit(String name) {
        return name.matches("(?i)time\\s*[(\\[].*") && unitsPerSecond(name).isEmpty();
    }

    /** How many of a unit, such as {@code ms} or {@code Minutes}, make a second; empty if it is no unit of time. */
    public static OptionalDouble perSecond(String unit) {
        return switch (wordsOf(unit)) {
            case "s", "sec", "secs", "second", "seconds" -> OptionalDouble.of(1);
            case "ms", "msec", "msecs", "millisecond", "milliseconds" -> OptionalDouble.of(1e3);
            case "us", "usec", "microsecond", "microseconds" -> OptionalDouble.of(1e6);
            case "ns", "nsec", "nanoseconds" -> OptionalDouble.of(1e9);
            case "min", "mins", "minute", "minutes" -> OptionalDouble.of(1.0 / 60);
            case "h", "hr", "hrs", "hour", "hours" -> OptionalDouble.of(1.0 / 3600);
            default -> OptionalDouble.empty();
        };
    }

    /** Lower-case letters and digits, with one space for all else. A capital T alone is a temperature. */
    private static String wordsOf(String name) {
        return name.equals("T")
                ? ""
                : Records.key(Normalizer.normalize(name, Normalizer.Form.NFKC)).replace('_', ' ');
    }
}
