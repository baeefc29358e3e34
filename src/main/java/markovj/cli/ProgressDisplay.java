package markovj.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.function.LongSupplier;
import markovj.data.Progress;

/** Shows a run's progress: on a terminal as a bar that is redrawn, and in a log as an occasional line. */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final long BAR_INTERVAL = Duration.ofMillis(100).toNanos();

    /** A short run leaves nothing in a log, and a night's run a few screens. */
    private static final long FIRST_LOG_INTERVAL = Duration.ofSeconds(10).toNanos();

    private static final long LAST_LOG_INTERVAL = Duration.ofMinutes(5).toNanos();

    /** A stage's pace is not known until it has run this long. */
    private static final long SETTLING = Duration.ofSeconds(1).toNanos();

    private static final int BAR_WIDTH = 20;

    /** Keeps the line within 80 columns: one that wraps cannot be redrawn. */
    private static final int STAGE_WIDTH = 30;

    private final PrintStream err;
    private final boolean terminal;
    private final LongSupplier nanoClock;

    private String stage = "";
    private double fraction;
    private long stageStart;
    private long lastShown;
    private long interval;
    private int drawn;

    ProgressDisplay(PrintStream err, boolean terminal, LongSupplier nanoClock) {
        this.err = err;
        this.terminal = terminal;
        this.nanoClock = nanoClock;
        this.lastShown = nanoClock.getAsLong();
        this.interval = terminal ? BAR_INTERVAL : FIRST_LOG_INTERVAL;
    }

    @Override
    public synchronized void report(String newStage, double newFraction) {
        long now = nanoClock.getAsLong();
        boolean begun = !newStage.equals(stage) || (newFraction == 0 && fraction > 0);
        if (begun) {
            stage = newStage;
            stageStart = now;
        }
        // Threads may report out of order.
        fraction = begun ? newFraction : Math.max(fraction, newFraction);
        if (now - lastShown >= interval || (begun && terminal)) {
            lastShown = now;
            show((int) (100 * fraction) + "%" + timeLeft(now - stageStart));
        }
    }

    @Override
    public synchronized void warn(String message) {
        erase();
        err.println("markovj: warning: " + message);
    }

    @Override
    public synchronized void close() {
        erase();
    }

    private void show(String state) {
        if (terminal) {
            int filled = (int) (BAR_WIDTH * Math.min(1, fraction));
            String name = stage.substring(0, Math.min(stage.length(), STAGE_WIDTH));
            String line = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + name + ": " + state;
            err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            err.flush();
            drawn = line.length();
        } else {
            err.println(stage + ": " + state);
            interval = Math.min(LAST_LOG_INTERVAL, interval + FIRST_LOG_INTERVAL);
        }
    }

    private void erase() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }

    private String timeLeft(long elapsed) {
        if (elapsed < SETTLING || fraction <= 0 || fraction >= 1) {
            return "";
        }
        Duration left = Duration.ofSeconds((long) Math.ceil(elapsed / 1e9 * (1 - fraction) / fraction));
        if (left.toHours() > 0) {
            return ", " + left.toHours() + " h " + left.toMinutesPart() + " min left";
        }
        return ", " + (left.toMinutes() > 0 ? left.toMinutes() + " min " : "") + left.toSecondsPart() + " s left";
    }
}
