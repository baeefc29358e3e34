package markovj.host;

import static markovj.host.Samples.CATALOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import markovj.cli.Call;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.host.inputs.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A refusal says which input it is about, once. */
class NamedRefusalsTest {
    private static final CommandSpec SCALE = CommandSpec.of(ScaleMovie.class);

    @TempDir
    private Path folder;

    @Test
    void theShellHeadsAMethodsRefusalWithThePathAndABatchLeavesThatToItsTable() throws IOException {
        Path brief = Files.writeString(folder.resolve("brief.csv"), "time_s,v\n0,1\n0.00005,2\n0.0001,1\n");

        Call alone = Call.of(CATALOG, "sort-spikes", brief, "--out", folder.resolve("alone"));
        Call batch = Call.of(CATALOG, "batch", "sort-spikes", brief, "--out", folder.resolve("batch"));

        assertThat(alone.err()).startsWith("markovj: " + brief + ": ").containsOnlyOnce("brief.csv");
        String cause = alone.err().substring(("markovj: " + brief + ": ").length());
        assertThat(batch.err()).isEqualTo("markovj: warning: brief.csv failed: " + cause);
        assertThat(folder.resolve("batch/batch.csv")).content().containsOnlyOnce("brief.csv");
    }

    @Test
    void aReadersRefusalIsNotHeadedAgain() throws IOException {
        Path torn = Files.writeString(folder.resolve("torn.tif"), "no movie");

        assertThat(scale(torn).err()).containsOnlyOnce("torn.tif");
    }

    @Test
    void aFaultOfAFurtherInputOrOfTheFolderIsNotLaidOnTheMainInput() throws IOException {
        Path movie = Fixtures.saveRamp(folder.resolve("scan.tif"));
        Path torn = Files.writeString(folder.resolve("torn.tif"), "no movie");

        assertThat(scale(movie, "--dark-image=" + torn).err())
                .contains("torn.tif")
                .doesNotContain("scan.tif");
        Files.writeString(folder.resolve("out"), "a file");
        assertThat(scale(movie).err()).contains("not a folder").doesNotContain("scan.tif");
    }

    @Test
    void aLazyResultNamesTheInputWhileItIsSaved() {
        Path movie = Fixtures.saveRamp(folder.resolve("scan.tif"));

        assertThat(scale(movie, "--mishap=bad-page").err())
                .isEqualToIgnoringNewLines("markovj: " + movie + ": The last page is bad.");
    }

    @Test
    void aWindowWithoutAFileIsNamedByItsTitle() {
        Arguments arguments = Arguments.parse(SCALE, Map.of("mishap", "bad-page"), Setting::key);
        try (Run run = new Run(SCALE, arguments, Progress.SILENT)) {
            run.supply(SCALE.mainInput().orElseThrow(), Fixtures.RAMP, new Origin("selection", "Untitled", null));
            Movie scaled = (Movie) run.execute().get(0).value();

            assertThatThrownBy(() -> run.readResult(() -> scaled.read(5)))
                    .hasMessage("Untitled: The last page is bad.");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.tif   | Page 3 of a.tif is torn.        | true
            a.tif   | Open day 1/a.tif.               | true
            a.tif   | data.tif has too few frames.    | false
            a.tif   | a.tiff has too few frames.      | false
            a (1)   | Column 2 of a (1) is empty.     | true
            songs   | songs holds no WAV file.        | true
            songs   | Open day 1/songs/a.wav.         | true
            songs   | The table "songs" is empty.     | true
            songs   | There are too few songs.        | false
            2       | Give at least 2 trials.         | false
            """)
    void aNameThatIsThereByChanceDoesNotCount(String title, String message, boolean named) {
        assertThat(new Origin(title, title, null).naming(message)).isEqualTo(named ? message : title + ": " + message);
    }

    private Call scale(Path movie, String... options) {
        Stream<Object> words = Stream.of("scale-movie", movie, "--out", folder.resolve("out"));
        return Call.of(
                new Catalog(List.of(ScaleMovie.class)),
                Stream.concat(words, Stream.of(options)).toArray());
    }
}
