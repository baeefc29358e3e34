package markovj.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a person sees in a folder. */
public final class VisibleFiles {
    /** Dot files, such as the "._" twins from macOS, and what Windows, Office, archives and file servers leave. */
    private static final Pattern HIDDEN = Pattern.compile("(?is)(\\.|~\\$).*|thumbs\\.db|desktop\\.ini|__MACOSX|@eaDir"
            + "|\\$RECYCLE\\.BIN|System Volume Information|lost\\+found");

    private VisibleFiles() {}

    /** The files and folders that are not hidden, sorted. */
    public static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry ->
                            !HIDDEN.matcher(String.valueOf(entry.getFileName())).matches())
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw FileFaults.unreadable(folder, failure);
        }
    }

    /** The same without the folders. */
    public static List<Path> files(Path folder) {
        return entries(folder).stream().filter(Files::isRegularFile).toList();
    }

    /** The names of those files, in natural order. */
    public static List<String> namesIn(Path folder) {
        return files(folder).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .sorted(NaturalOrder.TOTAL)
                .toList();
    }
}
