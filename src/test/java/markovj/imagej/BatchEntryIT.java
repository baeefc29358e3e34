package markovj.imagej;

import static markovj.host.Fixtures.assertSameResults;
import static markovj.imagej.Installation.assertFitsALaptop;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import markovj.cli.Call;
import markovj.data.Progress;
import markovj.host.Catalog;
import markovj.io.movie.MovieFiles;
import markovj.motion.MovieSimulation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@link EveryCommandIT} asks of a command, of the entry Batch. */
class BatchEntryIT {
    @TempDir
    private static Path home;

    private static Path movies;
    private static Properties seen;

    @BeforeAll
    static void useIt() throws Exception {
        Installation installation = Installation.in(home);
        movies = Files.createDirectory(home.resolve("day 1"));
        MovieFiles.write(
                new MovieSimulation(64, 48, 12, 8, 5, 1, 1).run().movie(), movies.resolve("scan.tif"), Progress.SILENT);
        Files.writeString(movies.resolve("torn.tif"), "no movie");
        Files.writeString(Files.createDirectory(home.resolve("my notes")).resolve("mice.csv"), "animal,remark\n");
        seen = installation.play(BatchUser.class, home);
    }

    @Test
    void bothDialogsFitALaptopHoweverLongThePath() {
        assertFitsALaptop(seen.getProperty("first layout"));
        assertFitsALaptop(seen.getProperty("second layout"));
    }

    @Test
    void theDialogsTheirRecordedLineAndTheShellSaveTheSameBytes() throws IOException {
        Path shell = home.resolve("shell");
        Call.of(Catalog.discover(), "batch", "correct-motion", movies, "--max-shift=7", "--out", shell);

        assertThat(seen.getProperty("recorded"))
                .startsWith("run(\"Batch...\", \"command=correct-motion inputs=[" + movies + "] max_shift=7 ")
                .hasLineCount(1);
        assertThat(shell.resolve("scan/corrected.tif")).exists();
        assertSameResults(shell, home.resolve("asked"));
        assertSameResults(shell, home.resolve("replayed"));
    }

    @Test
    void aFailureGoesToTheLogAndTheTablesOpenForTheMacroToRead() {
        assertThat(seen).containsEntry("windows", "batch,batch_summaries");
        assertThat(seen.getProperty("log"))
                .contains("torn.tif failed", "1 done, 1 failed.", "second row failed, frames 12");
    }

    @Test
    void cancelAndEscapeLeaveNoWindowNoLineAndNoResult() {
        assertThat(seen)
                .containsEntry("windows after Cancel", "")
                .containsEntry("recorded after Cancel", "")
                .containsEntry("windows after Esc", "");
        assertThat(home.resolve("stopped/scan/run.json")).doesNotExist();
    }

    @Test
    void aDialogAsksAgainForWhatIsLeftBlank() {
        assertThat(seen.getProperty("blank")).startsWith("The inputs are missing.");
        assertThat(seen.getProperty("no folder")).contains("Give Save to folder");
    }

    @Test
    void whatWouldFailEveryInputEndsTheMacroAndWritesNothing() {
        assertThat(seen.getProperty("absent")).contains("day 2 does not exist");
        assertThat(seen.getProperty("other kind")).contains("finds no input in", "my notes");
        assertThat(seen.getProperty("no inputs")).contains("needs command, inputs and out");
        assertThat(seen.getProperty("no such command")).contains("Did you mean correct-motion?");
        assertThat(seen.getProperty("out of range")).startsWith("max_shift must be");
        assertThat(seen).containsEntry("windows after the refusals", "");
        assertThat(home.resolve("refused")).doesNotExist();
    }
}
