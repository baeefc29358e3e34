package markovj.batch;

import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.host.UserPaths;
import markovj.io.VisibleFiles;

/** A path with wildcards, as in a shell. {@code **} stands for any number of folders, and nothing hidden matches. */
final class Glob {
    private static final String ANY_FOLDERS = "**";

    private Glob() {}

    static boolean hasWildcards(String text) {
        return text.matches("(?s).*[*?\\[{].*");
    }

    /** The absolute paths that match. */
    static List<Path> expand(String glob) {
        // No shell has seen a glob in quotes or in a dialog.
        String whole = glob.startsWith("~/") ? System.getProperty("user.home") + glob.substring(1) : glob;
        String[] steps = whole.replace(File.separatorChar, '/').split("/", -1);
        int plain = 0;
        StringBuilder start = new StringBuilder();
        while (plain < steps.length - 1 && !hasWildcards(steps[plain])) {
            start.append(steps[plain++]).append('/');
        }
        List<Path> found = List.of(Folders.absolute(UserPaths.of(start.toString())));
        for (String step : List.of(steps).subList(plain, steps.length)) {
            found = found.stream()
                    .filter(path -> Files.isDirectory(path) && Files.isReadable(path))
                    .flatMap(folder -> follow(folder, step))
                    .toList();
        }
        return found;
    }

    private static Stream<Path> follow(Path folder, String step) {
        if (step.equals(ANY_FOLDERS)) {
            return below(folder);
        }
        if (!hasWildcards(step)) {
            return Stream.of(folder.resolve(UserPaths.of(step)))
                    .filter(Files::exists)
                    .map(Folders::absolute);
        }
        PathMatcher matcher = matcherOf(step);
        // Brackets may be part of a real name, such as "day [1]".
        return VisibleFiles.entries(folder).stream()
                .filter(entry -> Folders.nameOf(entry).equals(step) || matcher.matches(entry.getFileName()));
    }

    /** Links are not followed, since they may lead in a circle. */
    private static Stream<Path> below(Path folder) {
        return Stream.concat(
                Stream.of(folder),
                VisibleFiles.entries(folder).stream()
                        .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(entry))
                        .flatMap(Glob::below));
    }

    private static PathMatcher matcherOf(String step) {
        try {
            return FileSystems.getDefault().getPathMatcher("glob:" + step);
        } catch (PatternSyntaxException malformed) {
            throw new InputException(
                    "\"" + step + "\" is neither a name that exists nor a glob: " + malformed.getDescription() + ".",
                    malformed);
        }
    }
}
