package markovj.host.inputs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.host.Arguments;
import markovj.host.CommandSpec;
import markovj.host.Failures;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Relay;
import markovj.host.UserPaths;
import markovj.io.FileFaults;

/** The inputs of one run, each either supplied by the host or opened from the user's text. */
public final class RunInputs implements AutoCloseable {
    private final CommandSpec command;
    private final Arguments arguments;
    private final Progress progress;
    private final Map<String, Supplied> supplied = new HashMap<>();
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    private record Supplied(Object value, Origin origin) {}

    private record Opening(Arguments options, Progress progress, Deque<AutoCloseable> resources)
            implements InputType.Reading {
        @Override
        public <R extends AutoCloseable> R keep(R resource) {
            resources.push(resource);
            return resource;
        }
    }

    public RunInputs(CommandSpec command, Arguments arguments, Progress progress) {
        this.command = command;
        this.arguments = arguments;
        this.progress = progress;
    }

    public void supply(Input<?> input, Object value, Origin origin) {
        supplied.put(input.key(), new Supplied(value, origin));
    }

    /** Where each given input is, by key. Refuses a required input that is not given and a file that is not there. */
    public Map<String, Origin> locateAll() {
        Map<String, Origin> origins = new LinkedHashMap<>();
        for (Input<?> input : command.inputs()) {
            locate(input).ifPresent(found -> origins.put(input.key(), found));
        }
        return origins;
    }

    /** The same for one input. */
    public Optional<Origin> locate(Input<?> input) {
        Optional<Origin> origin = Optional.ofNullable(supplied.get(input.key()))
                .map(Supplied::origin)
                .or(() -> arguments.source(input).map(text -> locate(input, text)));
        InputException.require(
                origin.isPresent() || !input.required(),
                "%s needs %s: %s.",
                command.title(),
                input.main() ? "an input" : arguments.nameOf(input),
                input.type().sources());
        return origin;
    }

    /** The input's data, if it was given. */
    public <T> Optional<T> open(Input<T> input) {
        // One person's tables share an encoding, and it cannot harm a file that is Unicode.
        List<Option<?>> options = command.readOptions().stream()
                .filter(option -> input.main() || option.equals(TableOptions.ENCODING))
                .toList();
        Advice advice = new Advice(input, options);
        Progress advised = new Relay(progress, warning -> progress.warn(advice.corrected(warning)));
        return Failures.rewording(
                advice::corrected, () -> open(input, new Opening(arguments.only(options), advised, resources)));
    }

    /** A message of the command's own, with any reader's advice in it corrected as for the main input. */
    public String advised(String message) {
        return command.mainInput()
                .map(main -> new Advice(main, command.settings()).corrected(message))
                .orElse(message);
    }

    private <T> Optional<T> open(Input<T> input, Opening reading) {
        InputType<T> type = input.type();
        Supplied given = supplied.get(input.key());
        if (given != null) {
            return Optional.of(type.adopt(given.value(), reading));
        }
        return arguments.source(input).map(text -> {
            try {
                return type.open(text, reading);
            } catch (IOException failure) {
                throw FileFaults.unreadable(Path.of(text), failure);
            }
        });
    }

    @Override
    public void close() {
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception failure) {
                progress.warn("An input could not be closed: " + failure.getMessage());
            }
        }
    }

    private static Origin locate(Input<?> input, String text) {
        if (!input.type().isFile()) {
            return new Origin(text, text, null);
        }
        Path path = UserPaths.of(text);
        UserPaths.requireExists(path);
        String name = Objects.toString(path.toAbsolutePath().normalize().getFileName(), text);
        return new Origin(name, name, path);
    }
}
