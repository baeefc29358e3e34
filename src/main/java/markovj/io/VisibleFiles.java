package markovj.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import markovj.io.raw.SharedFile;

/** What a person sees in a folder. */
public final class VisibleFiles {
    private VisibleFiles() {}

    /** The names of its files in natural order, without hidden ones such as the "._" twins that macOS leaves. */
    public static List<String> namesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .filter(name -> !name.startsWith("."))
                    .sorted(NaturalOrder.TOTAL)
                    .toList();
        } catch (IOException failure) {
            throw SharedFile.unreadable(folder, failure);
        }
    }
}
