package markovj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import markovj.host.Catalog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches on Spark through the launcher, which fetches Spark the first time. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class SparkIT {
    private static final Path JAR = Path.of("target/markovj-cli.jar");
    private static final List<String> RESULTS =
            List.of("corrected.tif", "shifts.tif", "mean.tif", "frames.csv", "summary.csv");

    @TempDir
    private Path folder;

    private Path movies;

    @BeforeEach
    void makeAFolder() throws IOException {
        movies = Files.createDirectory(folder.resolve("movies"));
    }

    @Test
    void aBatchGivesWhatOneMachineDoesAndABadFileStopsNoOther() throws Exception {
        simulate("a.tif", 8);
        simulate("c.tif", 9);
        Files.writeString(movies.resolve("b.tif"), "not a movie");

        Call call = compare("", "a", "c");

        assertThat(call.status()).isEqualTo(Shell.PARTLY_FAILED);
        assertThat(call.err()).contains("b.tif is not a TIFF").doesNotContain("Exception", "SLF4J");
        assertThat(folder.resolve("spark/batch.csv")).hasSameBinaryContentAs(folder.resolve("alone/batch.csv"));
    }

    @Test
    void aLoneMovieIsTrackedAndWrittenInRanges() throws Exception {
        simulate("long.tif", 260);

        Call call = compare("-Dmarkovj.spark.log=info", "long").assertDone();

        assertThat(call.err().lines().filter(line -> line.contains("Executor: Finished task")))
                .as("two ranges for each core, in each of two passes")
                .hasSize(8);
        assertThat(call.err()).contains("127.0.0.1").doesNotContain("SparkUI");
    }

    @Test
    void aJarWithoutSparkSaysHowToGetIt() throws Exception {
        Path jar = Files.copy(JAR, folder.resolve(JAR.getFileName()));
        ProcessBuilder process = onSpark(Call.java(), "-jar", jar);

        Call.of(process, folder).assertRefused("Apache Spark 4", "set SPARK_HOME");
        process.environment().put("SPARK_HOME", movies.toString());
        Call.of(process, folder).assertRefused(movies + ", which has no Spark 4");
        assertThat(folder.resolve("spark")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"markovj-cli.jar", "MarkovJ_.jar"})
    void sparkIsNotBundled(String name) throws IOException {
        try (JarFile jar = new JarFile(JAR.resolveSibling(name).toFile())) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .noneMatch(entry -> entry.contains("apache/spark") || entry.contains("scala/"));
        }
    }

    private void simulate(String name, int frames) throws IOException {
        Path out = folder.resolve("simulated");
        Call.of(Catalog.discover(), "simulate-movie", "--width=64", "--height=48", "--frames", frames, "--out", out)
                .assertDone();
        Files.move(out.resolve("movie.tif"), movies.resolve(name));
    }

    /** Runs the batch both ways, and gives the call on Spark. */
    private Call compare(String javaOptions, String... names) throws Exception {
        Call.of(Catalog.discover(), "batch", "correct-motion", movies, "--out", folder.resolve("alone"));
        ProcessBuilder process = onSpark(Path.of("markovj").toAbsolutePath());
        process.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 " + javaOptions);
        Call call = Call.of(process, folder);
        for (String name : names) {
            for (String result : RESULTS) {
                Path file = Path.of(name, result);
                assertThat(folder.resolve("spark").resolve(file))
                        .as(call.err())
                        .hasSameBinaryContentAs(folder.resolve("alone").resolve(file));
            }
        }
        return call;
    }

    private ProcessBuilder onSpark(Object... program) {
        ProcessBuilder process = new ProcessBuilder(new ArrayList<>(Call.texts(program)));
        process.command()
                .addAll(Call.texts(
                        "batch", "correct-motion", movies, "--spark", "local[2]", "--out", folder.resolve("spark")));
        process.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
        return process;
    }
}
