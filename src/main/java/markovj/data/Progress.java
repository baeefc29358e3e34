package markovj.data;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Carries progress and warnings out of a long computation, and cancellation into it. A computation is a sequence of
 * named stages. Any thread may call any method.
 */
public interface Progress {
    /** Reports to nobody and never cancels. */
    Progress SILENT = (stage, fraction) -> {};

    /** Takes the share of a stage that is done, from 0 to 1. It is called often, so a slow display must skip calls. */
    void report(String stage, double fraction);

    /** Takes something that the user should know, but that does not stop the run. */
    default void warn(String message) {}

    /** Whether the user has asked to stop. */
    default boolean isCancelled() {
        return false;
    }

    /** Throws a {@link CancellationException} if the user has asked to stop. */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException("Cancelled");
        }
    }

    /** Begins a stage of the given number of steps. */
    default Stage begin(String name, long steps) {
        checkCancelled();
        report(name, 0);
        AtomicLong done = new AtomicLong();
        return taken -> {
            checkCancelled();
            report(name, Math.min(1, (double) done.addAndGet(taken) / Math.max(1, steps)));
        };
    }

    /** Counts the steps of one stage. */
    interface Stage {
        /** Records finished steps, and throws a {@link CancellationException} if the user has asked to stop. */
        void advance(long steps);
    }
}
