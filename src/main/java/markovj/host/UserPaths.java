package markovj.host;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import markovj.data.InputException;

/** The paths that a user gives, and the refusals of one that cannot be used. */
public final class UserPaths {
    private UserPaths() {}

    /** The path that the user typed. */
    public static Path of(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new InputException(
                    "\"" + text + "\" cannot be a path here: " + invalid.getReason()
                            + ". For letters beyond ASCII, start Java in a UTF-8 locale, such as LC_ALL=C.UTF-8.",
                    invalid);
        }
    }

    /** Lets a path pass whose folder cannot be looked into, so that reading it gives the true cause. */
    public static void requireExists(Path path) {
        InputException.require(!Files.notExists(path), "%s does not exist. Check its name and folder.", path);
    }
}
