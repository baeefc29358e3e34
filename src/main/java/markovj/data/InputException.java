package markovj.data;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/**
 * Something is wrong with what the user gave. Hosts show the message alone, without a stack trace, so it names the
 * cause, the place and the cure.
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Throws unless the condition holds, with a message as {@link String#format} makes it in the root locale. */
    @FormatMethod
    public static void require(boolean condition, String format, Object... arguments) {
        if (!condition) {
            throw new InputException(String.format(Locale.ROOT, format, arguments));
        }
    }
}
