package markovj.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Calibration;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.dsp.Rows;
import markovj.motion.Scenes.Edit;
import markovj.motion.path.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResamplingTest {
    private static final int WIDTH = 40;
    private static final int HEIGHT = 30;
    /** Every pixel is named by its place. */
    private static final Movie PLACES = movie(2, PixelType.FLOAT32, (frame, line, x, value) -> 100 * line + x + 1);

    private static Movie movie(int frames, PixelType type, Edit pixels) {
        Movie blank = new Movie(new MovieShape(WIDTH, HEIGHT, frames), type, (page, values) -> Arrays.fill(values, 0));
        return Scenes.edited(blank, type, pixels);
    }

    private static Shifts shifts(double lineOffset, Path... frames) {
        return new Shifts(List.of(List.of(frames)), new double[] {lineOffset});
    }

    private static Path constant(double dy, double dx) {
        return Path.constant(HEIGHT, dy, dx);
    }

    private static Movie apply(Movie movie, Shifts shifts, Interpolation interpolation, Fill fill) {
        return new Resampling(interpolation, fill, false).apply(movie, shifts, Progress.SILENT);
    }

    @ParameterizedTest
    @EnumSource
    void wholePixelShiftsMovePixelsExactlyAndWrapNothing(Interpolation interpolation) {
        float[] found = apply(PLACES, shifts(0, constant(2, -3), constant(0, 0)), interpolation, Fill.ZERO)
                .read(0);
        assertThat(found)
                .isEqualTo(movie(
                                1,
                                PixelType.FLOAT32,
                                (frame, y, x, value) -> y < 2 || x + 3 >= WIDTH ? 0 : 100 * (y - 2) + x + 3 + 1)
                        .read(0));
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "CUBIC"})
    void aSlopeScannedWithStretchShearAndLineOffsetComesBack(Interpolation interpolation) {
        float[] dy = new float[HEIGHT];
        float[] dx = new float[HEIGHT];
        for (int line = 0; line < HEIGHT; line++) {
            dy[line] = 0.2f * line - 2.3f;
            dx[line] = 1.7f - 0.1f * line;
        }
        Movie scanned = movie(
                1,
                PixelType.FLOAT32,
                (frame, line, x, value) -> 3 * (line + dy[line]) + 5 * (x + dx[line] + 0.6 * (line % 2)));
        float[] found = apply(scanned, shifts(0.6, new Path(dy, dx)), interpolation, Fill.NAN)
                .read(0);
        for (int y = 2; y < HEIGHT; y++) {
            for (int x = 5; x < WIDTH - 5; x++) {
                assertThat(found[y * WIDTH + x]).isCloseTo(3f * y + 5 * x, within(1e-3f));
            }
        }
    }

    @Test
    void eachFillShowsWhatItSaysWhereNothingWasScanned() {
        Shifts shifts = shifts(0, constant(0, 4), constant(0, 0));
        int unscanned = 5 * WIDTH + 1;
        assertThat(apply(PLACES, shifts, Interpolation.LINEAR, Fill.EDGE).read(0)[unscanned])
                .isEqualTo(501);
        assertThat(apply(PLACES, shifts, Interpolation.LINEAR, Fill.MEAN).read(0)[unscanned])
                .isEqualTo(502);
        assertThat(apply(PLACES, shifts, Interpolation.LINEAR, Fill.ZERO).read(0)[unscanned])
                .isZero();
        assertThat(apply(PLACES, shifts, Interpolation.LINEAR, Fill.NAN).read(0)[unscanned])
                .isNaN();
    }

    @Test
    void croppingKeepsTheAreaThatEveryFrameShowsAndTheCalibration() {
        Calibration calibration = new Calibration(0.5, 0.6, 2, "micron", 0.03);
        Movie cropped = new Resampling(Interpolation.NEAREST, Fill.NAN, true)
                .apply(
                        PLACES.withCalibration(calibration),
                        shifts(0, constant(2, -3), constant(-1, 4)),
                        Progress.SILENT);
        assertThat(cropped.shape()).isEqualTo(new MovieShape(WIDTH - 7, HEIGHT - 3, 2));
        assertThat(cropped.read(0)).startsWith(8).doesNotContain(Float.NaN);
        assertThat(cropped.read(1)).startsWith(301).doesNotContain(Float.NaN);
        assertThat(cropped.calibration()).isEqualTo(calibration);
    }

    @ParameterizedTest
    @EnumSource(names = {"NEAREST", "LINEAR"})
    void lonePhotonsSurviveAShiftOfHalfAPixel(Interpolation interpolation) {
        int frames = 400;
        Movie sparse = movie(frames, PixelType.UINT8, (frame, line, x, value) -> line % 5 == 2 && x % 5 == 2 ? 1 : 0);
        Path[] half =
                IntStream.range(0, frames).mapToObj(frame -> constant(0.5, 0.5)).toArray(Path[]::new);
        Movie moved = apply(sparse, shifts(0, half), interpolation, Fill.ZERO);
        double photons = IntStream.range(0, frames)
                .mapToDouble(frame -> Rows.sum(moved.read(frame)))
                .average()
                .orElseThrow();
        assertThat(photons).isCloseTo(WIDTH * HEIGHT / 25.0, within(1.5));
    }

    @ParameterizedTest
    @EnumSource(names = {"UINT16", "INT16", "FLOAT32"})
    void cubicInterpolationOvershootsNoEdge(PixelType type) {
        Movie bars = movie(1, type, (frame, line, x, value) -> x % 4 < 2 ? 0 : 32767);
        for (float value : apply(bars, shifts(0, constant(0.3, 0.4)), Interpolation.CUBIC, Fill.EDGE)
                .read(0)) {
            assertThat(value).isBetween(0f, 32767f);
        }
    }

    @Test
    void aPixelThatIsNotANumberStaysOnePixel() {
        Movie holed = movie(1, PixelType.FLOAT32, (frame, line, x, value) -> line == 9 && x == 9 ? Double.NaN : 1);
        float[] found = apply(holed, shifts(0, constant(1.3, 0.4)), Interpolation.CUBIC, Fill.EDGE)
                .read(0);
        assertThat(IntStream.range(0, found.length).filter(i -> Float.isNaN(found[i])))
                .containsExactly(10 * WIDTH + 9);
    }

    @Test
    void whatCannotBeResampledIsRefused() {
        Shifts apart = shifts(0, constant(0, 30), constant(0, -30));
        assertThatThrownBy(() ->
                        new Resampling(Interpolation.LINEAR, Fill.EDGE, true).apply(PLACES, apart, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No area");
        assertThatThrownBy(() -> apply(PLACES, shifts(0, constant(0, 0)), Interpolation.LINEAR, Fill.EDGE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("for 1 frames");
        assertThatThrownBy(() -> apply(Scenes.RUNNING.movie(), apart, Interpolation.LINEAR, Fill.NAN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("32-bit");
    }
}
