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
import markovj.io.FileFaults;
import markovj.io.output.OutputFolder;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;
import org.jspecify.annotations.Nullable;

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
    private Map<String, Origin> origins = Map.of();
    private @Nullable String fingerprint;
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

    /**
     * Makes this a job of a batch. {@code run.json} then holds the fingerprint, by which the batch knows the work
     * again, and no refusal is headed by the input, which the batch names itself.
     */
    public void joinBatch(String jobFingerprint) {
        fingerprint = jobFingerprint;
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
        origins = inputs.locateAll();
        return onThreads(() -> folder().map(this::computeAndSave).orElseGet(this::compute));
    }

    /** Reads a lazy result as {@link #execute} would: on the user's threads, and with the input named in a refusal. */
    public <T> T readResult(Supplier<T> reading) {
        return Failures.rewording(this::namingInput, () -> onThreads(reading));
    }

    /** Does work on the number of threads that the user chose. */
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
            Optional<?> value = setting instanceof Input<?> input ? dataOf(input) : arguments.find((Option<?>) setting);
            value.ifPresent(given -> command.set(instance, setting, given));
        }
        // Some files, such as songs, are not read until the command runs, so its refusals may hold a reader's advice.
        Failures.rewording(message -> namingInput(inputs.advised(message)), () -> {
            instance.run();
            return instance;
        });
        progress.checkCancelled();
        List<Result<?>> results = new ArrayList<>();
        command.outputs().forEach(output -> resultOf(instance, output).ifPresent(results::add));
        return results;
    }

    private Optional<?> dataOf(Input<?> input) {
        if (!input.main()) {
            return open(input);
        }
        return Failures.rewording(this::namingInput, () -> open(input))
                .map(data -> data instanceof Movie movie ? adapter.apply(movie) : data);
    }

    /** A method knows only its data, but whoever ran it over a night's files must learn which one it refused. */
    private String namingInput(String message) {
        return command.mainInput()
                .filter(main -> fingerprint == null)
                .map(main -> origins.get(main.key()))
                .map(origin -> origin.naming(message))
                .orElse(message);
    }

    private <T> Optional<Result<T>> resultOf(AnalysisCommand instance, Output<T> output) {
        return command.get(instance, output).map(value -> new Result<>(output, value));
    }

    private List<Result<?>> computeAndSave(Path path) {
        List<String> names = Stream.concat(command.outputs().stream().map(Output::fileName), Stream.of(RECORD_NAME))
                .toList();
        List<Path> inputFiles = origins.values().stream()
                .map(Origin::file)
                .filter(Objects::nonNull)
                .toList();
        try (OutputFolder folder = OutputFolder.open(path, names, inputFiles)) {
            List<Result<?>> results = compute();
            save(results, folder);
            return results;
        } catch (IOException failure) {
            throw new InputException(
                    "The results cannot be saved in " + path + ": " + FileFaults.reason(failure)
                            + ". Check its free space and permissions, or choose another folder.",
                    failure);
        }
    }

    private void save(List<Result<?>> results, OutputFolder folder) throws IOException {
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
            throw new InputException(namingInput(folder.withFinalNames(String.valueOf(failure.getMessage()))), failure);
        } catch (IOException failure) {
            folder.checkNotDiscarded();
            throw failure;
        }
        progress.checkCancelled();
        folder.commit();
    }
}
