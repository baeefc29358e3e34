package markovj.io.movie;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Parallel;
import markovj.data.PixelType;
import markovj.data.Progress;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One pass over 1 GB of 512 x 512 uint16 frames in the system's file cache, on all cores. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgs = "-Xmx512m")
@Warmup(iterations = 1)
@Measurement(iterations = 5)
public class MovieFilesBenchmark {
    private static final MovieShape SHAPE = new MovieShape(512, 512, 2000);

    private Movie movie;
    private Path source;
    private Path copy;

    @Setup
    public void save() throws IOException {
        float[] page = TestMovies.noise(SHAPE, PixelType.UINT16).read(0);
        movie = Movie.of(SHAPE, PixelType.UINT16, Collections.nCopies(SHAPE.pages(), page));
        source = Files.createTempFile("movie", ".tif");
        copy = source.resolveSibling("copy-of-" + source.getFileName());
        MovieFiles.write(movie, source, Progress.SILENT);
    }

    @TearDown(Level.Iteration)
    public void deleteCopy() throws IOException {
        Files.deleteIfExists(copy);
    }

    @TearDown
    public void deleteSource() throws IOException {
        Files.delete(source);
    }

    @Benchmark
    public void read() {
        try (MovieFile file = MovieFiles.open(source, MovieReadOptions.DEFAULTS, Progress.SILENT)) {
            Parallel.forEach(
                    SHAPE.pages(),
                    Integer.MAX_VALUE,
                    () -> new float[SHAPE.pagePixels()],
                    (pixels, page) -> file.movie().read(page, pixels));
        }
    }

    @Benchmark
    public void write() {
        MovieFiles.write(movie, copy, Progress.SILENT);
    }
}
