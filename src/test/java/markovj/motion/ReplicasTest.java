package markovj.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.data.Region;
import markovj.data.Replicas;
import markovj.io.movie.MovieFiles;
import markovj.io.output.CsvWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A movie that other processes share gives the bytes that one process does. */
class ReplicasTest {
    @TempDir
    private Path folder;

    /** Does each step alone and the last first, with all that would cross a network serialised. */
    private record Apart(Movie movie, List<String> stages) implements Replicas {
        @Override
        public <T> List<T> map(int steps, Work<T> work, String stageName, Progress progress) {
            assertThat(steps).isGreaterThan(1);
            stages.add(stageName);
            List<T> results = new ArrayList<>();
            for (int step = steps - 1; step >= 0; step--) {
                results.add(0, sent(sent(work).on(movie, step, step + 1, progress)));
            }
            return results;
        }
    }

    @Test
    void channelsWithARegionAndACropAreTrackedAndResampledAlike() throws IOException {
        Movie movie = Scenes.interleaved(Scenes.RUNNING.movie(), Scenes.RUNNING.movie(), 2, 1);
        MotionOptions options = MotionOptions.DEFAULTS.withRegion(Region.rectangle(8, 4, 100, 80));

        assertThat(compare(movie, options, new Resampling(Interpolation.LINEAR, Fill.MEAN, true)))
                .containsExactly("Tracking", "Writing corrected.tif");
    }

    @Test
    void planesWithAGivenReferenceAreTrackedAndResampledAlike() throws IOException {
        Movie movie = Scenes.interleaved(Scenes.RUNNING.movie(), Scenes.RUNNING.movie(), 1, 2);
        Movie reference = Movie.of(
                new MovieShape(Scenes.WIDTH, Scenes.HEIGHT, 2), movie.type(), List.of(movie.read(0), movie.read(3)));

        assertThat(compare(movie, MotionOptions.DEFAULTS.withReference(reference), Resampling.DEFAULTS))
                .containsExactly("Tracking, plane 1", "Tracking, plane 2", "Writing corrected.tif");
    }

    @ParameterizedTest
    @EnumSource
    void sharesOfAFileMayEndAnywhereInAPage(PixelType type) {
        for (MovieShape shape : List.of(new MovieShape(37, 23, 200), new MovieShape(777, 701, 2))) {
            Movie movie = new Movie(shape, type, (page, pixels) -> {
                for (int i = 0; i < pixels.length; i++) {
                    pixels[i] = 1 + (page + i) % 113;
                }
            });
            MovieFiles.write(movie, folder.resolve("alone.tif"), Progress.SILENT);
            Movie shared = movie.withReplicas(new Apart(movie, new ArrayList<>()));
            MovieFiles.write(shared, folder.resolve("shared.tif"), Progress.SILENT);

            assertThat(folder.resolve("shared.tif")).hasSameBinaryContentAs(folder.resolve("alone.tif"));
        }
    }

    /** Gives the stages that were shared. */
    private List<String> compare(Movie movie, MotionOptions options, Resampling resampling) throws IOException {
        List<String> stages = new ArrayList<>();
        Map<String, Movie> ways = Map.of("alone", movie, "shared", movie.withReplicas(new Apart(movie, stages)));
        for (Map.Entry<String, Movie> way : ways.entrySet()) {
            Path out = Files.createDirectory(folder.resolve(way.getKey()));
            MotionFit fit = Scenes.fit(way.getValue(), options);
            Movie corrected = resampling.apply(way.getValue(), fit.shifts(), Progress.SILENT);
            MovieFiles.write(corrected, out.resolve("corrected.tif"), Progress.SILENT);
            MovieFiles.write(fit.shifts().toMovie(), out.resolve("shifts.tif"), Progress.SILENT);
            CsvWriter.write(fit.frames(), out.resolve("frames.csv"), Progress.SILENT);
        }
        for (String name : List.of("corrected.tif", "shifts.tif", "frames.csv")) {
            assertThat(folder.resolve("shared/" + name)).hasSameBinaryContentAs(folder.resolve("alone/" + name));
        }
        return stages;
    }

    @SuppressWarnings("unchecked")
    private static <T> T sent(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
            out.flush();
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }
}
