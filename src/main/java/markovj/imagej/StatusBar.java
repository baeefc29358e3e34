package markovj.imagej;

import ij.IJ;
import java.util.concurrent.TimeUnit;
import markovj.data.Progress;

/** Shows progress in ImageJ's status bar and warnings in its Log window, and stops a run at Esc. */
final class StatusBar implements Progress, AutoCloseable {
    private static final int STEPS = 1000;
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final String title;
    private volatile boolean cancelled;
    private volatile long shownNanos = System.nanoTime() - INTERVAL_NANOS;

    /** An Esc that was pressed before now does not count. */
    StatusBar(String title) {
        this.title = title;
        IJ.resetEscape();
    }

    @Override
    public void report(String stage, double fraction) {
        long now = System.nanoTime();
        if (fraction == 0 || now - shownNanos >= INTERVAL_NANOS) {
            shownNanos = now;
            IJ.showStatus(stage + " (Esc stops)");
            // Only the form with whole numbers shows in batch mode. At STEPS - 1 the bar would vanish.
            IJ.showProgress((int) (fraction * (STEPS - 2)), STEPS);
        }
    }

    @Override
    public void warn(String message) {
        IJ.log(title + ": " + message);
    }

    @Override
    public boolean isCancelled() {
        // Starting any other command clears ImageJ's flag.
        if (IJ.escapePressed()) {
            cancelled = true;
        }
        return cancelled;
    }

    @Override
    public void close() {
        IJ.showProgress(STEPS, STEPS);
        IJ.showStatus("");
    }
}
