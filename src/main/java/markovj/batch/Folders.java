package markovj.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import markovj.io.VisibleFiles;

/** The names, sizes and identities of files and folders. */
final class Folders {

    private Folders() {}

    /** The size of a file or of a folder's files; 0 if it cannot be read. */
    static long bytes(Path path) {
        return (Files.isDirectory(path) && Files.isReadable(path) ? VisibleFiles.files(path) : List.of(path))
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
