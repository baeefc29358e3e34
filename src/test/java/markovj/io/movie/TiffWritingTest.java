package markovj.io.movie;

import static markovj.io.movie.TestMovies.pages;
import static markovj.io.movie.TestMovies.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import markovj.data.Calibration;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffWritingTest {
    private static final MovieShape SHAPE = new MovieShape(7, 5, 2, 3, 4);
    private static final Calibration SCALE = new Calibration(0.3, 1.17, 2.5, "µm", 0.033);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(PixelType.class)
    void aMovieReadsBackAsItWas(PixelType type) {
        Movie movie = TestMovies.noise(new MovieShape(701, 400, 2), type).withCalibration(SCALE);
        assertSame(read(write(movie)).movie(), movie);
    }

    @ParameterizedTest
    @EnumSource(names = {"UINT8", "UINT16", "INT16", "FLOAT32"})
    void imageJSeesTheValuesAxesAndScale(PixelType type) {
        Movie movie = TestMovies.noise(SHAPE, type).withCalibration(SCALE).withProperty("format", "1");
        ImagePlus image = new Opener().openImage(write(movie).toString());
        assertThat(image.getDimensions()).containsExactly(7, 5, 2, 3, 4);
        assertThat(image.getBitDepth()).isEqualTo(8 * type.bytes());
        assertThat(image.getCalibration().getUnit()).isEqualTo("µm");
        assertThat(image.getCalibration().frameInterval).isEqualTo(0.033);
        assertThat(image.getProp("format")).isEqualTo("1");
        for (int i = 0; i < SHAPE.pagePixels(); i++) {
            double stored = image.getStack().getProcessor(24).getf(i);
            assertThat(image.getCalibration().getCValue(stored)).isEqualTo(movie.read(23)[i]);
        }
        assertSame(read(resaved(image)).movie(), movie);
    }

    @ParameterizedTest
    @CsvSource({"2, 3, 1", "1, 3, 1", "12, 1, 1", "2, 1, 1", "1, 1, 1", "1, 1, 5"})
    void ourOwnAxesAreNotTakenForTime(int channels, int planes, int frames) {
        Movie movie = TestMovies.noise(new MovieShape(4, 3, channels, planes, frames), PixelType.FLOAT32);
        Path file = write(movie);
        assertSame(read(file).movie(), movie);
        assertSame(read(resaved(new Opener().openImage(file.toString()))).movie(), movie);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\nimages=2\nframes=2", "back\\u0041slash = \0 :", " 日本 Ā😀"})
    void textStaysText(String text) {
        Movie movie = TestMovies.noise(SHAPE, PixelType.UINT16)
                .withCalibration(new Calibration(2, 2, 1, text, 0))
                .withProperty(text, text);
        Path file = write(movie);
        assertSame(read(file).movie(), movie);
        ImagePlus image = new Opener().openImage(file.toString());
        assertThat(image.getStackSize()).isEqualTo(SHAPE.pages());
        assertThat(read(resaved(image)).movie().properties()).isEqualTo(movie.properties());
    }

    @Test
    void aStackWithOneDirectoryIsReadAsImageJWritesItAbove4Gigabytes() throws IOException {
        Movie movie = TestMovies.noise(SHAPE, PixelType.UINT16);
        byte[] bytes = Files.readAllBytes(write(movie));
        int next = 10 + 12 * bytes[8];
        Arrays.fill(bytes, next, next + 4, (byte) 0);
        assertSame(read(Files.write(folder.resolve("one.tif"), bytes)).movie(), movie);
    }

    @Test
    void aWriteThatIsStoppedLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("movie.tif"), "old");
        Movie stopped = new Movie(SHAPE, PixelType.UINT8, (page, pixels) -> {
            if (page == 9) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(() -> write(stopped)).isInstanceOf(CancellationException.class);
        assertThat(folder.toFile().list()).containsExactly("movie.tif");
        assertThat(file).hasContent("old");
    }

    @Test
    void aMovieLargerThanTheDiskIsRefusedBeforeItIsComputed() {
        Movie huge = new Movie(new MovieShape(16384, 16384, 1 << 30), PixelType.UINT8, (page, pixels) -> {
            throw new AssertionError("computed");
        });
        assertThatThrownBy(() -> write(huge)).isInstanceOf(InputException.class).hasMessageContaining("MB free");
        assertThat(folder).isEmptyDirectory();
    }

    private Path write(Movie movie) {
        Path file = folder.resolve("movie.tif");
        MovieFiles.write(movie, file, Progress.SILENT);
        return file;
    }

    private Path resaved(ImagePlus image) {
        Path file = folder.resolve("resaved.tif");
        assertThat(new FileSaver(image).saveAsTiff(file.toString())).isTrue();
        return file;
    }

    private static void assertSame(Movie actual, Movie expected) {
        assertThat(actual.shape()).isEqualTo(expected.shape());
        assertThat(actual.type()).isEqualTo(expected.type());
        assertThat(actual.properties()).isEqualTo(expected.properties());
        // ImageJ rounds a resolution to six decimals when it saves.
        assertThat(actual.calibration())
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-5, Double.class)
                .isEqualTo(expected.calibration());
        assertThat(pages(actual).toArray()).isEqualTo(pages(expected).toArray());
    }
}
