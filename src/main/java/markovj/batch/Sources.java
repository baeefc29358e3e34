package markovj.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.host.Run;

/** Finds the inputs that the user means. */
record Sources(Settings settings, Progress progress) {
    /** Their absolute paths, each once. */
    List<Path> find(List<String> sources) {
        List<Path> found = sources.stream()
                .map(source -> Run.pathOf(source).toAbsolutePath().normalize())
                .flatMap(path -> Files.isDirectory(path) ? Folders.files(path).stream() : Stream.of(path))
                .distinct()
                .toList();
        InputException.require(!found.isEmpty(), "There is no input in %s.", String.join(", ", sources));
        return found;
    }
}
