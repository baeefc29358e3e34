package markovj.cli;

import static markovj.host.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import markovj.commands.SimulateMovie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.host.Catalog;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.TestMovies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class BatchTest {
    private static final Catalog CATALOG = new Catalog(List.of(CountFrames.class, SimulateMovie.class));
    private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000_000_000L);

    @TempDir
    private Path home;

    private Path data;
    private Path out;

    /** The command line, with the test command in place of the real ones. */
    public static void main(String[] words) {
        System.exit(new Shell(() -> CATALOG, System.out, System.err, false).execute(List.of(words)));
    }

    @BeforeEach
    void makeMovies() throws IOException {
        data = home.resolve("data");
        out = home.resolve("out");
        movie("a.tif", 2);
        movie("b.tif", 3);
    }

    @Test
    void noFailureStopsAnotherInput() throws IOException {
        movie("c1.tif", CountFrames.BUG);
        movie("c2.tif", CountFrames.TOO_LARGE);
        movie("c10.tif", CountFrames.FITS_ALONE);
        Files.writeString(data.resolve("=d.tif"), "torn");

        Call call = batch("--threads", 2);

        assertThat(call.status()).isEqualTo(3);
        assertThat(call.out()).startsWith("3 done, 3 failed.");
        assertThat(call.err()).contains("at markovj.cli.CountFrames.run");
        assertThat(statuses())
                .containsExactly(
                        "'=d.tif,failed", "a.tif,done", "b.tif,done", "c1.tif,failed", "c2.tif,failed", "c10.tif,done");
        assertThat(out.resolve("batch.csv")).content().contains("A planted bug", "Out of memory", "is not a TIFF");
        assertThat(out.resolve("summaries.csv")).hasContent("file,frames\na.tif,2\nb.tif,3\nc10.tif,13\n");
        assertThat(namesIn(out)).containsExactly(".markovj-batch", "a", "b", "batch.csv", "c10", "summaries.csv");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aKilledRunResumesWithoutRedoingOrLosingAnything(boolean forcibly) throws Exception {
        movie("c.tif", CountFrames.HANGS);
        movie("d.tif", 4);
        out = data;
        List<String> words = new ArrayList<>(Call.texts(Call.java(), "-Dhang=true", "-XX:TieredStopAtLevel=1", "-cp"));
        words.addAll(List.of(System.getProperty("java.class.path"), BatchTest.class.getName()));
        words.addAll(Call.texts("batch", "count-frames", data, "--threads", 1, "--out", out));
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        try {
            assertThat(process.inputReader().lines().anyMatch("Hanging"::equals))
                    .isTrue();
            (forcibly ? process.destroyForcibly() : terminated(process)).waitFor();
        } finally {
            process.destroyForcibly();
        }
        assertThat(out.resolve("c/copy.tif")).doesNotExist();
        age("a", "b");

        assertThat(batch().assertDone().out()).startsWith("4 done (2 kept from an earlier run), 0 failed.");

        assertThat(redone("a", "b", "c", "d")).containsExactly("c", "d");
        assertThat(namesIn(out.resolve("c"))).containsExactly("copy.tif", "run.json", "summary.csv");
        assertThat(out.resolve("summaries.csv")).hasContent("file,frames\na.tif,2\nb.tif,3\nc.tif,14\nd.tif,4\n");
    }

    @Test
    void aSecondRunRedoesOnlyWhatHasChanged() throws IOException {
        Path dark = Files.move(movie("dark.tif", 1), home.resolve("dark.tif"));
        batch("--dark", dark).assertDone();
        age("a", "b");
        data = Files.move(data, home.resolve("moved"));
        batch("--dark", dark, "--gain", "1.0", "--threads", 3).assertDone();
        assertThat(redone("a", "b")).isEmpty();

        movie("b.tif", 5);
        batch("--dark", dark).assertDone();
        assertThat(redone("a", "b")).containsExactly("b");

        Files.delete(out.resolve("a/copy.tif"));
        batch("--dark", dark).assertDone();
        assertThat(redone("a", "b")).containsExactly("a");

        Files.write(dark, Files.readAllBytes(data.resolve("a.tif")));
        batch("--dark", dark).assertDone();
        assertThat(redone("a", "b")).containsExactly("a", "b");

        batch("--dark", dark, "--gain", 2).assertDone();
        assertThat(out.resolve("summaries.csv")).hasContent("file,frames,dark_frames\na.tif,4,2\nb.tif,10,2\n");
    }

    @Test
    void anotherDaysFileOfTheSameNameReplacesNoResults() throws IOException {
        batch().assertDone();
        data = home.resolve("tuesday");
        movie("a.tif", 7);

        assertThat(batch().err()).contains("holds the results of another input");

        assertThat(out.resolve("a/summary.csv")).content().contains("frames,2");
    }

    @Test
    void anInputThatGoesBadIsNoLongerDone() throws IOException {
        batch().assertDone();
        Files.writeString(data.resolve("a.tif"), "torn");

        assertThat(batch().err()).contains("still holds the results of an earlier run");

        assertThat(out.resolve("summaries.csv")).hasContent("file,frames\nb.tif,3\n");
    }

    @Test
    void shardsAtOnceGiveTheTablesOfOneRun() throws IOException {
        for (int number = 1; number <= 9; number++) {
            movie("m" + number + ".tif", number);
        }
        Files.writeString(data.resolve("m5.tif"), "torn");
        batch();
        Path whole = out;
        out = home.resolve("shared");

        List<CompletableFuture<Call>> shards = IntStream.rangeClosed(1, 4)
                .mapToObj(number -> CompletableFuture.supplyAsync(
                        () -> batch("--shard", number + "/4"), work -> new Thread(work).start()))
                .toList();

        assertThat(shards.stream().map(shard -> shard.join().out().substring(0, 16)))
                .containsExactly("3 done, 0 failed", "3 done, 0 failed", "2 done, 1 failed", "2 done, 0 failed");
        assertThat(out.resolve("batch.csv")).hasSameTextualContentAs(whole.resolve("batch.csv"));
        assertThat(out.resolve("summaries.csv")).hasSameTextualContentAs(whole.resolve("summaries.csv"));
    }

    @Test
    void aShardListsWhatHasEndedUnderItsOptions() throws IOException {
        batch("--gain", 2).assertDone();

        assertThat(batch("--shard", "2/3").out()).contains("Other shards have 1 to go.");
        batch("--shard", "3/3").assertDone();

        assertThat(statuses()).containsExactly("b.tif,done");
    }

    @Test
    void eachInputCanHaveAFurtherInputOfItsOwn() throws IOException {
        movie("a_dark.tif", 6);

        assertThat(batch("--dark", data.resolve("{name}_dark.tif")).err()).contains("b_dark.tif does not exist");
        batch("--dark", "{folder}/{name}_dark.tif");

        assertThat(statuses()).containsExactly("a.tif,done", "b.tif,failed");
        assertThat(out.resolve("summaries.csv")).hasContent("file,frames,dark_frames\na.tif,2,6\n");
    }

    @Test
    void warningsStayInTheTableWhenResultsAreKept() throws IOException {
        Path model = Files.writeString(home.resolve("model.json"), "{\"format\": 1}");
        assertThat(batch("--model", model).assertDone().err()).contains("a.tif: The model is ignored.");

        assertThat(batch("--model", model).err()).isEmpty();

        assertThat(out.resolve("batch.csv")).content().contains("a.tif,done,The model is ignored.,a\n");
    }

    @Test
    void whatWouldFailEveryInputIsRefusedOnce() {
        batch("--gain", 5).assertRefused("--gain must be at most 4");
        batch("--shart", "1/2").assertRefused("Did you mean --shard?");
        batch("--shard", "0/2").assertRefused("from 1 to n");
        batch("--shard", "3/2").assertRefused("from 1 to n");
        batch("--dark", home.resolve("none.tif")).assertRefused("none.tif does not exist");
        batch("--model", data.resolve("a.tif")).assertRefused("is not a saved model");
        Call.of(CATALOG, "batch").assertRefused("The command comes after batch");
        Call.of(CATALOG, "batch", "count-frames", data).assertRefused("--out");
        Call.of(CATALOG, "batch", "count-frames", "--out", out).assertRefused("The inputs come after");
        Call.of(CATALOG, "batch", "simulate-movie", data, "--out", out).assertRefused("takes no input");
        assertThat(out).doesNotExist();
    }

    @Test
    void helpNamesTheOptionsAndTables() {
        assertThat(Call.of(CATALOG, "batch", "--help").assertDone().out()).contains("--shard", "summaries.csv");
    }

    private static Process terminated(Process process) {
        process.destroy();
        return process;
    }

    private Call batch(Object... options) {
        List<Object> words = new ArrayList<>(List.of("batch", "count-frames", data, "--out", out));
        words.addAll(List.of(options));
        return Call.of(CATALOG, words.toArray());
    }

    private Path movie(String name, int frames) throws IOException {
        Path file = Files.createDirectories(data).resolve(name);
        MovieFiles.write(TestMovies.noise(new MovieShape(8, 8, frames), PixelType.UINT16), file, Progress.SILENT);
        return file;
    }

    private List<String> statuses() throws IOException {
        return Files.readAllLines(out.resolve("batch.csv")).stream()
                .skip(1)
                .map(line -> line.replaceFirst("(,done|,failed).*", "$1"))
                .toList();
    }

    private void age(String... names) throws IOException {
        for (String name : names) {
            Files.setLastModifiedTime(out.resolve(name).resolve("copy.tif"), LONG_AGO);
        }
    }

    /** Those that have been written since they were last aged. */
    private List<String> redone(String... names) throws IOException {
        List<String> redone = new ArrayList<>();
        for (String name : names) {
            if (!Files.getLastModifiedTime(out.resolve(name).resolve("copy.tif"))
                    .equals(LONG_AGO)) {
                redone.add(name);
            }
        }
        age(names);
        return redone;
    }
}
