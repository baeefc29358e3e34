package markovj.host;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import markovj.data.InputException;
import markovj.io.FileFaults;

/** Tells what the user can cure from a bug, and puts it in words. Each looks through wrapping exceptions. */
public final class Failures {
    private static final int MEGABYTE = 1 << 20;

    private Failures() {}

    /** The message to show in place of a stack trace; empty for a bug. */
    public static Optional<String> explain(Throwable failure) {
        return find(failure, InputException.class)
                .map(Throwable::getMessage)
                .or(() -> find(failure, OutOfMemoryError.class).map(error -> outOfMemory()))
                .or(() -> find(failure, UncheckedIOException.class)
                        .map(UncheckedIOException::getCause)
                        .map(cause -> "A file could not be read or written: " + FileFaults.reason(cause) + "."));
    }

    /** Whether the run ended because the user stopped it. */
    public static boolean isCancellation(Throwable failure) {
        return find(failure, CancellationException.class).isPresent();
    }

    /** Whether the run ended for lack of memory. */
    public static boolean isOutOfMemory(Throwable failure) {
        return find(failure, OutOfMemoryError.class).isPresent();
    }

    /** Does the work, and gives any refusal other words. */
    public static <T> T rewording(UnaryOperator<String> change, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException refusal) {
            throw new InputException(change.apply(String.valueOf(refusal.getMessage())), refusal);
        }
    }

    static Throwable rootCause(Throwable failure) {
        return failure.getCause() == null ? failure : rootCause(failure.getCause());
    }

    private static String outOfMemory() {
        long megabytes = Runtime.getRuntime().maxMemory() / MEGABYTE;
        return "Out of memory: Java may use only " + megabytes + " MB. Allow more, in the shell with JAVA_OPTS=-Xmx"
                + (4 * megabytes / 1024 + 1) + "g, in ImageJ under Edit > Options > Memory & Threads,"
                + " or use fewer threads.";
    }

    private static <T extends Throwable> Optional<T> find(Throwable failure, Class<T> type) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (type.isInstance(cause)) {
                return Optional.of(type.cast(cause));
            }
        }
        return Optional.empty();
    }
}
