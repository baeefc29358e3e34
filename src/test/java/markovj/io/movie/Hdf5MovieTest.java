package markovj.io.movie;

import static markovj.io.movie.TestMovies.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Hdf5MovieTest {
    @TempDir
    private Path folder;

    @Test
    void chunksThatCrossFramesAndEdgesArePutTogether() {
        DatasetCreationOptions chunks = DatasetCreationOptions.builder()
                .chunkDimensions(2, 2, 3)
                .shuffle()
                .deflate()
                .build();
        Movie movie = read(save(root -> root.putDataset("scan", digits(3, 3, 4), chunks)))
                .movie();
        assertThat(movie.shape()).isEqualTo(new MovieShape(4, 3, 3));
        assertThat(movie.type()).isEqualTo(PixelType.INT16);
        assertThat(movie.read(2)).containsExactly(200, 201, 202, 203, 210, 211, 212, 213, 220, 221, 222, 223);
    }

    @Test
    void labelsNameTheAxes() {
        Path file = save(root -> root.putDataset("scan", digits(2, 2, 5))
                .putAttribute("DIMENSION_LABELS", new String[] {"y", "x", "time"}));
        Movie movie = read(file).movie();
        assertThat(movie.shape()).isEqualTo(new MovieShape(2, 2, 5));
        assertThat(movie.read(4)).containsExactly(4, 14, 104, 114);
    }

    @Test
    void anNwbSeriesIsFrameThenXThenYAndHasItsRate() {
        Path file = save(root -> {
            WritableGroup series = root.putGroup("acquisition").putGroup("scan");
            series.putAttribute("neurodata_type", "TwoPhotonSeries");
            series.putDataset("data", digits(2, 3, 2));
            series.putDataset("starting_time", 0.0).putAttribute("rate", 8f);
            root.putGroup("processing").putDataset("image_mask", digits(5, 3, 2));
        });
        Movie movie = read(file).movie();
        assertThat(movie.shape()).isEqualTo(new MovieShape(3, 2, 2));
        assertThat(movie.read(1)).containsExactly(100, 110, 120, 101, 111, 121);
        assertThat(movie.calibration().frameSeconds()).isEqualTo(0.125);
    }

    @Test
    void aPauseInAnNwbSeriesDoesNotLengthenItsFrames() {
        Path file = save(root -> {
            WritableGroup series = root.putGroup("scan");
            series.putAttribute("neurodata_type", "TwoPhotonSeries");
            series.putDataset("data", digits(6, 3, 2));
            series.putDataset("timestamps", new double[] {0, 0.125, 0.25, 10, 10.125, 10.25});
        });

        assertThat(read(file).movie().calibration().frameSeconds()).isEqualTo(0.125);
    }

    @Test
    void severalMoviesAreListedAndOneCanBeChosen() {
        Path file = save(root -> {
            root.putDataset("green", digits(2, 3, 4));
            root.putGroup("more").putDataset("red", digits(5, 3, 4));
        });
        assertThatThrownBy(() -> read(file)).hasMessageContaining("/green (2 x 3 x 4), /more/red (5 x 3 x 4)");
        assertThatThrownBy(() -> read(file, new MovieReadOptions(0, 0, "blue", false)))
                .hasMessageContainingAll("no movie \"blue\"", "/green");
        assertThat(read(file, new MovieReadOptions(0, 0, "red", false)).shape().frames())
                .isEqualTo(5);
    }

    @Test
    void aTruncatedFileGivesItsWholeFrames() throws IOException {
        Path file = save(root -> root.putDataset("scan", digits(4, 256, 256)));
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length - 100_000));
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("truncated", "3 whole frames");
        assertThat(read(file, new MovieReadOptions(0, 0, "", true)).labels()).containsExactly(0, 100, 200);
    }

    @Test
    void anInterruptedThreadLeavesTheFileOpen() {
        Path path = save(root -> root.putDataset("scan", digits(3, 2, 2)));
        try (MovieFile file = MovieFiles.open(path, MovieReadOptions.DEFAULTS, Progress.SILENT)) {
            Thread.currentThread().interrupt();
            float first = file.movie().read(1)[0];
            assertThat(Thread.interrupted()).isTrue();
            assertThat(first + file.movie().read(2)[0]).isEqualTo(300);
        }
    }

    /** Each element spells its own three indices. */
    private static short[][][] digits(int first, int second, int third) {
        short[][][] array = new short[first][second][third];
        for (int i = 0; i < first * second * third; i++) {
            int[] at = {i / third / second, i / third % second, i % third};
            array[at[0]][at[1]][at[2]] = (short) (100 * at[0] + 10 * at[1] + at[2]);
        }
        return array;
    }

    private Path save(Consumer<WritableGroup> content) {
        Path path = folder.resolve("movie.h5");
        try (WritableHdfFile file = HdfFile.write(path)) {
            content.accept(file);
        }
        return path;
    }
}
