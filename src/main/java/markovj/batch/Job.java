package markovj.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.host.Arguments;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Failures;
import markovj.host.Run;
import markovj.host.Setting;
import markovj.host.UserPaths;

/**
 * One command on one input. Its paths are absolute, so it runs in any process that sees the same files.
 *
 * @param command its name in the shell
 * @param options the texts of the other settings, by key
 * @param folder for this input's results
 */
public record Job(String command, Map<String, String> options, String input, String folder) implements Serializable {
    public Job {
        options = Map.copyOf(options);
    }

    /** The same job on another number of threads, which gives the same results. */
    public Job withThreads(int threads) {
        Map<String, String> changed = new HashMap<>(options);
        changed.put(CommandSpec.THREADS.key(), Integer.toString(threads));
        return new Job(command, changed, input, folder);
    }

    /** What the command is given: the options, the input and the folder. */
    public Arguments arguments(CommandSpec spec) {
        Map<String, String> texts = new HashMap<>(options);
        texts.put(spec.mainInput().orElseThrow().key(), input);
        texts.put(CommandSpec.OUT.key(), folder);
        return Arguments.parse(spec, texts, Setting::key);
    }

    /**
     * Runs the command, unless the folder already holds these results. Whatever goes wrong is in the outcome.
     *
     * @throws CancellationException if the user stops it
     */
    public Outcome run(Progress progress) {
        return run(Catalog.discover().named(command), progress);
    }

    Outcome run(CommandSpec spec, Progress progress) {
        return run(spec, progress, UnaryOperator.identity());
    }

    /** The same, with a main input that is a movie passed through a function. */
    public Outcome run(CommandSpec spec, Progress progress, UnaryOperator<Movie> adapter) {
        try {
            stopIfShuttingDown();
            return attempt(spec, progress, adapter);
        } catch (RuntimeException | Error failure) {
            stopIfShuttingDown();
            progress.checkCancelled();
            if (Failures.isCancellation(failure)) {
                throw failure;
            }
            Outcome outcome = Outcome.of(failure);
            boolean stale = SavedRun.in(Path.of(folder))
                    .filter(saved -> saved.input().equals(input))
                    .isPresent();
            String note = stale ? " Its folder still holds the results of an earlier run." : "";
            return new Outcome(outcome.status(), outcome.message() + note, outcome.trace());
        }
    }

    private Outcome attempt(CommandSpec spec, Progress progress, UnaryOperator<Movie> adapter) {
        Path file = Path.of(input);
        Path results = Path.of(folder);
        UserPaths.requireExists(file);
        Arguments arguments = arguments(spec);
        // Taken first, so that a recording that grows meanwhile is done again next time.
        String fingerprint = Fingerprint.of(spec, arguments);
        Optional<SavedRun> earlier = SavedRun.in(results);
        if (earlier.isPresent() && earlier.get().isComplete(fingerprint)) {
            return new Outcome(Outcome.Status.KEPT, earlier.get().warnings());
        }
        earlier.ifPresent(saved -> saved.requireReplaceableBy(file));
        try (Run run = new Run(spec, arguments, progress)) {
            run.joinBatch(fingerprint);
            run.adapt(adapter);
            run.execute();
        }
        return new Outcome(
                Outcome.Status.DONE,
                SavedRun.in(results).map(SavedRun::warnings).orElse(""));
    }

    /** After Ctrl-C, threads go on for a moment, and what fails then is no fault of the input. */
    public static void stopIfShuttingDown() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        } catch (IllegalStateException shuttingDown) {
            throw new CancellationException("Cancelled");
        }
    }
}
