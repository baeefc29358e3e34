package markovj.commands;

import com.google.errorprone.annotations.Keep;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import markovj.data.Figure;
import markovj.data.Progress;
import markovj.data.Table;
import org.jspecify.annotations.Nullable;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.app.StatusService;
import org.scijava.command.Command;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;

/**
 * What every command shares: a seed, a summary, a report and the progress of its run.
 *
 * <p>A subclass declares its interface as {@code @Parameter} fields:
 *
 * <ul>
 *   <li>An input is a field of a data type such as {@code Movie}. The first is the main one, unless it has
 *       {@code required = false}.
 *   <li>An option is a number, boolean, enum or string, and the field's initial value is its default. One that starts
 *       as null, with {@code required = false}, may be left unset.
 *   <li>An output has {@code type = ItemIO.OUTPUT}, and {@code @Keep} because only a host reads it. The first is the
 *       main one. One left null is not saved.
 * </ul>
 *
 * <p>The hosts add {@code threads} and {@code out}. A script that goes through SciJava's {@code CommandService} gets
 * the outputs as objects, and chooses the threads with ImgLib2's {@code Parallelization}.
 */
public abstract class AnalysisCommand implements Command, Cancelable {
    @Parameter(label = "Random seed", description = "The same seed gives the same result", persist = false)
    private long seed = 1;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Summary", description = "The main figures, as name and value")
    private Table summary = tableOf(Map.of());

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Report", description = "The result at a glance")
    private @Nullable Figure report;

    @Parameter(required = false)
    private @Nullable StatusService statusBar;

    @Parameter(required = false)
    private @Nullable LogService log;

    private final Map<String, String> facts = new LinkedHashMap<>();
    private Progress progress = new SciJavaProgress();
    private volatile @Nullable String cancelReason;

    /** Sends progress and warnings somewhere other than SciJava's status bar and log, and takes cancellation there. */
    public final void setProgress(Progress newProgress) {
        progress = newProgress;
    }

    @Override
    public final void cancel(@Nullable String reason) {
        cancelReason = reason == null ? "" : reason;
    }

    @Override
    public final boolean isCanceled() {
        return cancelReason != null;
    }

    @Override
    public final @Nullable String getCancelReason() {
        return cancelReason;
    }

    protected final Progress progress() {
        return progress;
    }

    /** The source of every random draw. */
    protected final long seed() {
        return seed;
    }

    /** Sets the figure that becomes {@code report.png}. */
    protected final void report(Figure figure) {
        report = figure;
    }

    /** Adds a row to the summary, or replaces the one of that name. */
    protected final void summarize(String name, String value) {
        facts.put(name, value);
        summary = tableOf(facts);
    }

    /** Adds a number at full precision; NaN is an empty cell. */
    protected final void summarize(String name, double value) {
        summarize(name, Double.isNaN(value) ? "" : Double.toString(value));
    }

    protected final void summarize(String name, long value) {
        summarize(name, Long.toString(value));
    }

    /** Adds 1 or 0. */
    protected final void summarize(String name, boolean value) {
        summarize(name, value ? 1 : 0);
    }

    /** Adds a choice as an option spells it, such as {@code per-line}. */
    protected final void summarize(String name, Enum<?> value) {
        summarize(name, value.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    private static Table tableOf(Map<String, String> facts) {
        List<String> names = List.copyOf(facts.keySet());
        List<String> values = List.copyOf(facts.values());
        return Table.ofRows(names.size()).withTexts("name", names::get).withTexts("value", values::get);
    }

    /** Serves a command that SciJava runs, and is silent where there is no context. */
    private final class SciJavaProgress implements Progress {
        private static final int PERCENT = 100;

        private volatile int shown = -1;

        @Override
        public void report(String stage, double fraction) {
            int percent = (int) (PERCENT * fraction);
            if (statusBar != null && percent != shown) {
                shown = percent;
                statusBar.showStatus(percent, PERCENT, stage);
            }
        }

        @Override
        public void warn(String message) {
            if (log != null) {
                log.warn(message);
            }
        }

        @Override
        public boolean isCancelled() {
            return isCanceled();
        }
    }
}
