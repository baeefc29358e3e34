package markovj.imagej;

import static markovj.imagej.Installation.assertFitsALaptop;
import static markovj.io.movie.TestMovies.pages;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.io.movie.MovieFile;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;
import markovj.io.movie.TestMovies;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link EveryCommandIT} asks of a command, of the entry Open Movie. The shell has no such entry. */
class MovieOpenerIT {
    private static final Movie SCAN = TestMovies.noise(new MovieShape(16, 8, 12), PixelType.UINT16);

    /** Enough files that opening them lasts until Esc is seen. */
    private static final int SERIES_FILES = 900;

    @TempDir
    private static Path home;

    private static Path folder;
    private static Properties seen;

    @BeforeAll
    static void useIt() throws Exception {
        Installation installation = Installation.in(home);
        folder = Files.createDirectory(home.resolve("day 1"));
        MovieFiles.write(SCAN, folder.resolve("scan.tif"), Progress.SILENT);
        Path series = Files.createDirectory(folder.resolve("series"));
        for (int number = 1; number <= SERIES_FILES; number++) {
            Files.copy(folder.resolve("scan.tif"), series.resolve(number + ".tif"));
        }
        Files.createFile(folder.resolve("empty.tif"));
        Files.createDirectory(folder.resolve("empty folder"));
        Files.writeString(folder.resolve("notes.csv"), "animal,remark\n");
        seen = installation.play(OpeningUser.class, folder);
    }

    @Test
    void itsDialogFitsALaptopAndAsksAgainForAFile() {
        assertFitsALaptop(seen.getProperty("layout"));
        assertThat(seen.getProperty("blank")).startsWith("File or folder is missing.");
    }

    @Test
    void itRecordsOneLine() {
        assertThat(seen.getProperty("recorded"))
                .isEqualTo(
                        "run(\"Open Movie...\", \"movie=[%s] planes=3 allow_truncated=false\");",
                        folder.resolve("scan.tif"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dialog", "macro"})
    void theDialogAndItsLineOpenTheFilesPixelsAsAVirtualStack(String how) {
        assertThat(seen).containsEntry(how, "scan.tif, virtual true, 3 x 4");
        try (MovieFile shown =
                MovieFiles.open(folder.resolve(how + ".tif"), MovieReadOptions.DEFAULTS, Progress.SILENT)) {
            assertThat(pages(shown.movie())).containsExactlyElementsOf(pages(SCAN));
        }
    }

    @Test
    void cancelAndEscapeLeaveNoWindowAndNoLine() {
        assertThat(seen)
                .containsEntry("windows after Cancel", "")
                .containsEntry("recorded after Cancel", "")
                .containsEntry("windows after Esc", "");
    }

    @Test
    void aMissingOrWrongInputIsNamedOnceAndEndsTheMacro() {
        for (String name : List.of("absent.tif", "empty.tif", "notes.csv", "empty folder")) {
            assertThat(seen.getProperty(name)).containsOnlyOnce(name);
        }
        assertThat(seen.getProperty("wrong layout"))
                .containsOnlyOnce("scan.tif")
                .contains("12 pages");
        assertThat(seen.getProperty("no input")).contains("Open Movie needs an input");
        assertThat(seen).containsEntry("windows after the refusals", "");
    }
}
