package markovj.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.io.movie.TestMovies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BigTiffTest {
    private static final TiffNotes NOTES = new TiffNotes("a movie", "a test", 1, 1, false, Map.of());

    @Test
    void anotherReaderSeesEveryPageOfOurBigTiff(@TempDir Path folder) throws IOException {
        Movie movie = TestMovies.noise(new MovieShape(9, 7, 1100), PixelType.UINT16);
        Path file = folder.resolve("big.tif");
        TiffWriter writer = TiffWriter.big(movie, NOTES);
        writer.write(Files.createFile(file), "Writing", Progress.SILENT);
        assertThat(file).hasSize(writer.fileBytes());
        try (FileImageInputStream input = new FileImageInputStream(file.toFile())) {
            ImageReader reader = new BigTIFFImageReaderSpi().createReaderInstance(null);
            reader.setInput(input);
            assertThat(reader.getNumImages(true)).isEqualTo(1100);
            assertThat(reader.read(1099).getRaster().getPixels(0, 0, 9, 7, new float[63]))
                    .isEqualTo(movie.read(1099));
        }
    }

    @Test
    void bigTiffBeginsWhereTheDirectoriesWouldPass4Gigabytes() {
        Movie below = TestMovies.noise(new MovieShape(512, 512, 8189), PixelType.UINT16);
        Movie above = TestMovies.noise(new MovieShape(512, 512, 8191), PixelType.UINT16);
        assertThat(TiffWriter.of(below, NOTES).fileBytes())
                .isLessThan(TiffWriter.big(below, NOTES).fileBytes());
        assertThat(TiffWriter.of(above, NOTES).fileBytes())
                .isEqualTo(TiffWriter.big(above, NOTES).fileBytes());
    }
}
