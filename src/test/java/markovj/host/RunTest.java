package markovj.host;

import static markovj.host.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.host.inputs.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
    private static final CommandSpec COMMAND = CommandSpec.of(ScaleMovie.class);

    @TempDir
    private Path folder;

    @Test
    void aSuppliedInputTakesTheReadOptionsAndTheMainResultComesFirst() {
        try (Run run =
                new Run(COMMAND, Arguments.parse(COMMAND, Map.of("planes", "3"), Setting::key), Progress.SILENT)) {
            run.supply(COMMAND.mainInput().orElseThrow(), Fixtures.RAMP, new Origin("window", "window", null));

            List<Result<?>> results = run.execute();

            assertThat(results)
                    .extracting(result -> result.output().name())
                    .containsExactly("scaled_movie", "summary", "report");
            assertThat(((Movie) results.get(0).value()).shape().planes()).isEqualTo(3);
        }
    }

    @Test
    void aSecondRunReplacesAllOfTheFirstAndLeavesOtherFiles() throws IOException {
        Path movie = Fixtures.saveRamp(folder.resolve("movie.tif"));
        execute(movie, folder, Map.of("rows", "3"), Progress.SILENT);

        execute(movie, folder, Map.of("note", "second"), Progress.SILENT);

        assertThat(namesIn(folder))
                .containsExactly("movie.tif", "report.png", "run.json", "scaled_movie.tif", "summary.csv");
        assertThat(folder.resolve("summary.csv")).content().contains("note,second");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scaled_movie.tif", "summary.csv", "report.png"})
    void cancellingAtAnyFileKeepsTheEarlierResults(String file) throws IOException {
        Path movie = Fixtures.saveRamp(folder.resolve("movie.tif"));
        execute(movie, folder, Map.of("note", "first"), Progress.SILENT);
        List<String> before = namesIn(folder);

        assertThatThrownBy(() -> execute(movie, folder, Map.of("rows", "3"), new CancelAt(file)))
                .isInstanceOf(CancellationException.class);

        assertThat(namesIn(folder)).isEqualTo(before);
        assertThat(folder.resolve("summary.csv")).content().contains("note,first");
    }

    @Test
    void noResultReplacesAnInputByAnyName() throws IOException {
        Path out = Files.createDirectory(folder.resolve("out"));
        Path earlier = Fixtures.saveRamp(out.resolve("scaled_movie.tif"));
        byte[] bytes = Files.readAllBytes(earlier);
        Path linkedOut = Files.createSymbolicLink(folder.resolve("linked"), out);
        Path series = Files.createDirectory(folder.resolve("series"));
        Path softLink = Files.createSymbolicLink(series.resolve("1.tif"), earlier);
        Path hardLink = Files.createLink(folder.resolve("hard.tif"), earlier);

        for (Path input : List.of(earlier, softLink, hardLink, series)) {
            assertRefusedBeforeWork(input, linkedOut, "would replace the input");
        }
        assertRefusedBeforeWork(out, linkedOut, "is an input");

        assertThat(namesIn(out)).containsExactly("scaled_movie.tif");
        assertThat(earlier).hasBinaryContent(bytes);
    }

    @Test
    void aPlaceThatCannotTakeTheResultsIsFoundBeforeTheWork() throws IOException {
        Path movie = Fixtures.saveRamp(folder.resolve("movie.tif"));
        Files.createDirectory(folder.resolve("report.png"));

        assertRefusedBeforeWork(movie, movie, "is not a folder");
        assertRefusedBeforeWork(movie, movie.resolve("out"), "is not a folder");
        assertRefusedBeforeWork(movie, folder.resolve("new").resolve("x".repeat(300)), "cannot be saved");
        assertRefusedBeforeWork(movie, folder, "report.png is a folder");

        assertThat(namesIn(folder)).containsExactly("movie.tif", "report.png");
    }

    /** The command would run out of memory if it were started. */
    private static void assertRefusedBeforeWork(Path movie, Path out, String message) {
        assertThatThrownBy(() -> execute(movie, out, Map.of("mishap", "huge-array"), Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static void execute(Path movie, Path out, Map<String, String> options, Progress progress) {
        Map<String, String> texts = new HashMap<>(options);
        texts.putAll(Map.of("movie", movie.toString(), "out", out.toString()));
        try (Run run = new Run(COMMAND, Arguments.parse(COMMAND, texts, Setting::key), progress)) {
            run.execute();
        }
    }

    private static final class CancelAt implements Progress {
        private final String file;
        private volatile boolean cancelled;

        CancelAt(String file) {
            this.file = file;
        }

        @Override
        public void report(String stage, double fraction) {
            cancelled |= stage.contains(file);
        }

        @Override
        public boolean isCancelled() {
            return cancelled;
        }
    }
}
