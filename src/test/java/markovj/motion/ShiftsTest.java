package markovj.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.io.movie.MovieFile;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;
import markovj.motion.path.Path;
import org.junit.jupiter.api.Test;

class ShiftsTest {
    /** Two planes of three frames of four lines, in which each value names its place. */
    static Shifts places() {
        return new Shifts(
                List.of(List.of(path(0), path(10), path(20)), List.of(path(100), path(110), path(120))),
                new double[] {1.25, -0.5});
    }

    private static Path path(float base) {
        return new Path(
                new float[] {base, base + 1, base + 2, base + 3}, new float[] {-base, -base - 1, -base - 2, -base - 3});
    }

    @Test
    void pagesAreDyThenDxWithARowForEachFrame() {
        Movie pages = places().toMovie();
        assertThat(pages.shape()).isEqualTo(new MovieShape(4, 3, 2, 2, 1));
        assertThat(pages.read(0)).containsExactly(0, 1, 2, 3, 10, 11, 12, 13, 20, 21, 22, 23);
        assertThat(pages.read(3)).startsWith(-100, -101, -102, -103, -110);
    }

    /** Users' files must open in every later release, so this one is never made again. */
    @Test
    void aFileOfFormatOneOpensWhole() {
        try (MovieFile file = MovieFiles.open(
                java.nio.file.Path.of("test-data", "shifts-format-1.tif"),
                MovieReadOptions.DEFAULTS,
                Progress.SILENT)) {
            Shifts opened = Shifts.of(file.movie());
            assertThat(List.of(opened.planes(), opened.frames(), opened.lines()))
                    .containsExactly(2, 3, 4);
            assertThat(opened.dy(1, 2, 3)).isEqualTo(123);
            assertThat(opened.dx(0, 1, 2)).isEqualTo(-12);
            assertThat(List.of(opened.lineOffsetPixels(0), opened.lineOffsetPixels(1)))
                    .containsExactly(1.25, -0.5);
        }
    }

    @Test
    void whatIsNotShiftsIsRefused() {
        Movie saved = places().toMovie();
        Movie holed = Scenes.edited(
                saved, PixelType.FLOAT32, (page, frame, line, value) -> frame == 1 && line == 2 ? Double.NaN : value);
        assertRefused(Scenes.edited(saved, PixelType.INT16, (page, frame, line, value) -> value), "not shifts");
        assertRefused(holed, "line 2 of frame 2");
        assertRefused(saved.withProperty("shifts_format", "2"), "newer MarkovJ");
        assertRefused(saved.withProperty("line_offset_px", "1,a"), "line offset");
    }

    private static void assertRefused(Movie movie, String cause) {
        assertThatThrownBy(() -> Shifts.of(movie))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
