package markovj.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import markovj.commands.AnalysisCommand;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.host.inputs.InputType;
import markovj.host.inputs.Origin;
import markovj.host.inputs.RunInputs;
import markovj.io.output.OutputFolder;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/**
 * One run of a command, from its inputs to its saved outputs. Closing it closes the files that it opened, so a host
 * keeps it open for as long as it shows a lazy result. {@link Failures} explains what it throws.
 */
public final class Run implements AutoCloseable {
    /** The file that says what was run, and marks a complete set of results. */
    public static final String RECORD_NAME = "run.json";

    private final CommandSpec command;
    private final Arguments arguments;
    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
    private final Progress progress;
    private final RunInputs inputs;
    private String fingerprint = "";
    private UnaryOperator<Movie> adapter = UnaryOperator.identity();

    public Run(CommandSpec command, Arguments arguments, Progress progress) {
        this.command = command;
        this.arguments = arguments;
        this.progress = new Relay(progress, message -> {
            warnings.add(message);
            progress.warn(message);
        });
        this.inputs = new RunInputs(command, arguments, this.progress);
    }

    /**
     * Gives an input that the host already has, in place of any text for it.
     *
     * @param value what the input's {@link InputType#adopt} takes
     */
    public void supply(Input<?> input, Object value, Origin origin) {
        inputs.supply(input, value, origin);
    }

    /** Has {@code run.json} hold a text by which a batch knows this work again. */
    public void mark(String text) {
        fingerprint = text;
    }

    /** Refuses an input that is missing or cannot be read, without running the command. */
    public void check(Input<?> input) {
        if (inputs.locate(input).isPresent()) {
            inputs.open(input);
        }
    }

    /** An input's data, if it was given, without running the command. It can be read until the run is closed. */
    public <T> Optional<T> open(Input<T> input) {
        return inputs.open(input);
    }

    /** Has the command get its main input, if that is a movie, through a function. */
    public void adapt(UnaryOperator<Movie> function) {
        adapter = function;
    }

    /** The folder that {@link CommandSpec#OUT} names. */
    public Optional<Path> folder() {
        return arguments.find(CommandSpec.OUT).map(UserPaths::of);
    }

    /** Runs the command, and saves its outputs if there is a {@link #folder}. The main result comes first. */
    public List<Result<?>> execute() {
        Map<String, Origin> origins = inputs.locateAll();
        return onThreads(
                () -> folder().map(folder -> computeAndSave(folder, origins)).orElseGet(this::compute));
    }

    /** Does work, such as reading a lazy result, on the number of threads that the user chose. */
    public <T> T onThreads(Supplier<T> work) {
        List<T> result = new ArrayList<>();
        // The form that takes a Callable would wrap every exception.
        Runnable action = () -> result.add(work.get());
        try (TaskExecutor threads = TaskExecutors.numThreads(arguments.threads())) {
            Parallelization.runWithExecutor(threads, action);
        }
        return result.get(0);
    }

    @Override
    public void close() {
        inputs.close();
    }

    private List<Result<?>> compute() {
        AnalysisCommand instance = command.newCommand();
        instance.setProgress(progress);
        for (Setting setting : command.settings()) {
            Optional<?> value =
                    setting instanceof Input<?> input ? adapted(input) : arguments.find((Option<?>) setting);
            value.ifPresent(given -> command.set(instance, setting, given));
        }
        inputs.advising(instance);
        progress.checkCancelled();
        List<Result<?>> results = new ArrayList<>();
        command.outputs().forEach(output -> resultOf(instance, output).ifPresent(results::add));
        return results;
    }

    private Optional<?> adapted(Input<?> input) {
        return open(input).map(data -> input.main() && data instanceof Movie movie ? adapter.apply(movie) : data);
    }

    private <T> Optional<Result<T>> resultOf(AnalysisCommand instance, Output<T> output) {
        return command.get(instance, output).map(value -> new Result<>(output, value));
    }

    private List<Result<?>> computeAndSave(Path path, Map<String, Origin> origins) {
        List<String> names = Stream.concat(command.outputs().stream().map(Output::fileName), Stream.of(RECORD_NAME))
                .toList();
        List<Path> inputFiles = origins.values().stream()
                .map(Origin::file)
                .filter(Objects::nonNull)
                .toList();
        try (OutputFolder folder = OutputFolder.open(path, names, inputFiles)) {
            List<Result<?>> results = compute();
            save(results, origins, folder);
            return results;
        } catch (IOException failure) {
            throw new InputException(
                    "The results cannot be saved in " + path + ": " + Failures.reason(failure)
                            + ". Check its free space and permissions, or choose another folder.",
                    failure);
        }
    }

    private void save(List<Result<?>> results, Map<String, Origin> origins, OutputFolder folder) throws IOException {
        try {
            for (Result<?> result : results) {
                result.save(folder.draft(result.output().fileName()), progress);
            }
            folder.foreseenMoves().forEach(progress::warn);
            List<String> saved = results.stream()
                    .map(result -> result.output().fileName())
                    .filter(name -> Files.exists(folder.draft(name)))
                    .toList();
            new RunRecord(command, arguments, origins, saved, List.copyOf(warnings), fingerprint)
                    .save(folder.draft(RECORD_NAME));
        } catch (InputException failure) {
            folder.checkNotDiscarded();
            throw new InputException(folder.withFinalNames(String.valueOf(failure.getMessage())), failure);
        } catch (IOException failure) {
            folder.checkNotDiscarded();
            throw failure;
        }
        progress.checkCancelled();
        folder.commit();
    }
}
