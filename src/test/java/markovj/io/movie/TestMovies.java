package markovj.io.movie;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.Warnings;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;

/** Movies to test with, and what is read from a file. */
public final class TestMovies {
    private TestMovies() {}

    /** A file's movie in memory, and the warnings that opening it gave. */
    record Read(Movie movie, List<String> warnings) {
        MovieShape shape() {
            return movie.shape();
        }

        /** The first pixel of each page, which in a {@link TestTiff} is the page's label. */
        List<Integer> labels() {
            return pages(movie).stream().map(page -> (int) page[0]).toList();
        }
    }

    /** Noise over the whole range of the type. */
    public static Movie noise(MovieShape shape, PixelType type) {
        float low = Math.max(-1e6f, type.min());
        float high = Math.min(1e6f, type.max());
        return new Movie(shape, type, (page, pixels) -> {
            Random random = new Random(page);
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = i == 0 ? low : i == 1 ? high : random.nextFloat(low, high);
            }
            type.quantize(pixels);
        });
    }

    public static List<float[]> pages(Movie movie) {
        return IntStream.range(0, movie.shape().pages()).mapToObj(movie::read).toList();
    }

    static Read read(Path path) {
        return read(path, MovieReadOptions.DEFAULTS);
    }

    static Read read(Path path, MovieReadOptions options) {
        List<String> warnings = new ArrayList<>();
        Progress progress = new Warnings(warnings);
        try (MovieFile file = MovieFiles.open(path, options, progress)) {
            Movie lazy = file.movie();
            Movie copy = Movie.of(lazy.shape(), lazy.type(), pages(lazy)).withCalibration(lazy.calibration());
            return new Read(MovieAxes.withProperties(copy, lazy.properties()), warnings);
        }
    }
}
