package markovj.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.io.movie.MovieFiles;

/** What the hosts' tests share. */
public final class Fixtures {
    /** Six frames, whose pixels all hold the frame's number from 1. */
    public static final Movie RAMP =
            new Movie(new MovieShape(16, 8, 6), PixelType.UINT16, (page, pixels) -> Arrays.fill(pixels, page + 1));

    private Fixtures() {}

    public static Path saveRamp(Path file) {
        MovieFiles.write(RAMP, file, Progress.SILENT);
        return file;
    }

    /** Two runs saved the same files with the same bytes, but for {@code run.json}, which names the folder. */
    public static void assertSameResults(Path first, Path second) throws IOException {
        assertThat(namesIn(second)).as("the files in %s", second).isEqualTo(namesIn(first));
        for (String name : namesIn(first)) {
            if (Files.isDirectory(first.resolve(name))) {
                assertSameResults(first.resolve(name), second.resolve(name));
            } else if (!name.equals("run.json")) {
                assertThat(second.resolve(name)).hasSameBinaryContentAs(first.resolve(name));
            }
        }
    }

    /** The names in a folder, hidden ones included. */
    public static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
        }
    }
}
