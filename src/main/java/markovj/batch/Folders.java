package markovj.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import markovj.host.UserPaths;

/** What a person sees in a folder. */
final class Folders {
    /** Dot files, such as the "._" twins from macOS, and what Windows, Office, archives and file servers leave. */
    private static final Pattern HIDDEN = Pattern.compile("(?is)(\\.|~\\$).*|thumbs\\.db|desktop\\.ini|__MACOSX|@eaDir"
            + "|\\$RECYCLE\\.BIN|System Volume Information|lost\\+found");

    private Folders() {}

    /** The files and folders that are not hidden, sorted. */
    static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !HIDDEN.matcher(nameOf(entry)).matches())
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw UserPaths.unreadable(folder, failure);
        }
    }

    static List<Path> files(Path folder) {
        return entries(folder).stream().filter(Files::isRegularFile).toList();
    }

    /** The size of a file or of a folder's files; 0 if it cannot be read. */
    static long bytes(Path path) {
        return (Files.isDirectory(path) && Files.isReadable(path) ? files(path) : List.of(path))
                .stream().mapToLong(file -> file.toFile().length()).sum();
    }

    /** Without "." and "..", of which the latter leads elsewhere after a link. */
    static Path absolute(Path path) {
        Path plain = path.toAbsolutePath().normalize();
        try {
            return !Files.exists(path) || isSame(path, plain) ? plain : path.toRealPath();
        } catch (IOException unreadable) {
            return plain;
        }
    }

    /** Whether both exist and are one file, even through a link. */
    static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(one) && Files.isSameFile(one, other);
        } catch (IOException missing) {
            return false;
        }
    }

    static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    /** A file's name without its extension, or a folder's whole name. */
    static String stemOf(Path path) {
        return Files.isDirectory(path) ? nameOf(path) : nameOf(path).replaceFirst("(?<=[^. ])\\.[^.]*$", "");
    }
}
