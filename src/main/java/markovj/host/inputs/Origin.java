package markovj.host.inputs;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where an input came from.
 *
 * @param name for {@code run.json}: a file's name, or else what the user typed or picked
 * @param title as the user sees it: a file's name, or that of the window to which the name leads
 * @param file that holds the data, which no output may replace
 */
public record Origin(String name, String title, @Nullable Path file) {
    /** A name such as "songs" or "2" may be in a sentence by chance, so it counts only where a name would stand. */
    private static final Pattern ORDINARY_WORD = Pattern.compile("\\p{Ll}+|[\\d.]+");

    /** The message, headed by this input unless it names it already. A path tells one day's file from another's. */
    public String naming(String message) {
        String place = file == null ? title : file.toString();
        return mentions(message, title) || mentions(message, place) ? message : place + ": " + message;
    }

    private static boolean mentions(String message, String name) {
        String before = ORDINARY_WORD.matcher(name).matches() ? "(^|[\"/\\\\])" : "(?<![\\w.-])";
        return Pattern.compile(before + Pattern.quote(name) + "(?!\\w)", Pattern.UNICODE_CHARACTER_CLASS)
                .matcher(message)
                .find();
    }
}
