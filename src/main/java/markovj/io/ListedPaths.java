package markovj.io;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The paths that a list or a table names, which may have been written on Windows. */
public final class ListedPaths {
    private ListedPaths() {}

    /** What a name leads to from the list's folder, or else from the working folder, as the output of find may. */
    public static Optional<Path> find(String name, Path folder) {
        try {
            return Stream.of(name, withSlashes(name))
                    .flatMap(spelling -> Stream.of(folder.resolve(spelling), Path.of(spelling)))
                    .filter(path -> !name.isEmpty() && Files.exists(path))
                    .findFirst();
        } catch (InvalidPathException invalid) {
            return Optional.empty();
        }
    }

    public static String withSlashes(String name) {
        return name.replace('\\', '/');
    }
}
