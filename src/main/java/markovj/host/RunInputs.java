package markovj.host;

import java.io.IOException;
import java.nio.file.Files;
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
import markovj.host.RunRecord.Origin;
import org.jspecify.annotations.Nullable;

/** The inputs of one run, each either supplied by the host or opened from the user's text. */
final class RunInputs implements AutoCloseable {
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

    RunInputs(Arguments arguments, Progress progress) {
        this.arguments = arguments;
        this.progress = progress;
    }

    void supply(Input<?> input, Object value, String name, @Nullable Path file) {
        supplied.put(input.key(), new Supplied(value, new Origin(name, file)));
    }

    /** Where each given input is, by key. Refuses a required input that is not given and a file that is not there. */
    Map<String, Origin> locate(CommandSpec command) {
        Map<String, Origin> origins = new LinkedHashMap<>();
        for (Input<?> input : command.inputs()) {
            locate(command, input).ifPresent(found -> origins.put(input.key(), found));
        }
        return origins;
    }

    /** The same for one input. */
    Optional<Origin> locate(CommandSpec command, Input<?> input) {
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
    <T> Optional<T> open(Input<T> input, CommandSpec command) {
        // One person's tables share an encoding, and it cannot harm a file that is Unicode.
        List<Option<?>> options = command.readOptions().stream()
                .filter(option -> input.main() || option.equals(SignalInput.ENCODING))
                .toList();
        Advice advice = new Advice(input, options);
        return advice.on(() -> open(input, new Opening(arguments.only(options), advice.on(progress), resources)));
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
                throw new InputException(text + " cannot be read: " + Failures.reason(failure) + ".", failure);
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
            return new Origin(text, null);
        }
        Path path = Run.pathOf(text);
        InputException.require(!Files.notExists(path), "%s does not exist. Check its name and folder.", path);
        return new Origin(Objects.toString(path.toAbsolutePath().normalize().getFileName(), text), path);
    }
}
