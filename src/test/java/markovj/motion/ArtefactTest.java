package markovj.motion;

import static markovj.motion.Scenes.FRAMES;
import static markovj.motion.Scenes.HEIGHT;
import static markovj.motion.Scenes.RUNNING;
import static markovj.motion.Scenes.edited;
import static markovj.motion.Scenes.error;
import static markovj.motion.Scenes.fit;
import static markovj.motion.Scenes.flagged;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.Warnings;
import markovj.data.Movie;
import markovj.data.PixelType;
import markovj.dsp.Quantiles;
import markovj.motion.MovieSimulation.Simulated;
import markovj.motion.Scenes.Edit;
import markovj.motion.path.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that is not clean is tracked about as well as clean input, with no option set. */
class ArtefactTest {
    private static final double CLEAN = error(fit(RUNNING.movie()), RUNNING);

    /** Standard normal, and the same whenever a pixel is read. */
    private static double noise(int frame, int line, int x) {
        return new SplittableRandom((frame * 1000L + line) * 1000 + x).nextGaussian();
    }

    static Stream<Arguments> encodings() {
        return Stream.of(
                arguments("signed, below zero", PixelType.INT16, (Edit) (frame, line, x, value) -> value - 900),
                arguments("above 32767", PixelType.UINT16, (Edit) (frame, line, x, value) -> value + 50000),
                arguments("8-bit", PixelType.UINT8, (Edit) (frame, line, x, value) -> (value - 200) / 3),
                arguments("tiny units", PixelType.FLOAT32, (Edit) (frame, line, x, value) -> value * 1e-15),
                arguments("huge units", PixelType.FLOAT32, (Edit) (frame, line, x, value) -> value * 1e15),
                arguments("photon counts", PixelType.UINT8, (Edit) (frame, line, x, value) -> (value - 200) / 30),
                arguments("bleaching to a third", PixelType.UINT16, (Edit)
                        (frame, line, x, value) -> 200 + (value - 200) / (1 + frame / 20.0)),
                arguments("NaN and infinite pixels", PixelType.FLOAT32, (Edit)
                        (frame, line, x, value) -> x < 3 || noise(frame, line, x) > 2
                                ? Double.NaN
                                : noise(frame, line, x) < -3 ? Double.POSITIVE_INFINITY : value),
                arguments("a few hot pixels", PixelType.UINT16, (Edit)
                        (frame, line, x, value) -> noise(frame, line, x) > 3.7 ? 60000 : value));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("encodings")
    void theEncodingDoesNotMatter(String name, PixelType type, Edit edit) {
        MotionFit fit = fit(edited(RUNNING.movie(), type, edit));
        assertThat(error(fit, RUNNING)).isLessThan(1.25 * CLEAN);
        assertThat(fit.count("lost_lines")).isZero();
    }

    static Stream<Arguments> spoiledLines() {
        return Stream.of(
                arguments("saturated", (Edit) (frame, line, x, value) -> 4095),
                arguments("flooded", (Edit) (frame, line, x, value) -> value + 1500 + 200 * noise(frame, line, x)),
                arguments("gated off", (Edit) (frame, line, x, value) -> 200 + 3 * noise(frame, line, x)),
                arguments("not numbers", (Edit) (frame, line, x, value) -> Double.NaN));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spoiledLines")
    void spoiledLinesAreCountedAndSteerNothing(String name, Edit edit) {
        MotionFit fit = fit(edited(
                RUNNING.movie(),
                PixelType.FLOAT32,
                (frame, line, x, value) -> frame % 4 == 1 && line >= 2 * frame && line < 2 * frame + 8
                        ? edit.apply(frame, line, x, value)
                        : value));
        assertThat(fit.frames().numbers("lost_lines"))
                .isEqualTo(IntStream.range(0, FRAMES)
                        .mapToDouble(frame -> frame % 4 == 1 ? 8 : 0)
                        .toArray());
        assertThat(fit.count("usable")).isEqualTo(FRAMES);
        assertThat(error(fit, RUNNING)).isLessThan(1.25 * CLEAN);
    }

    @Test
    void darkAndBlankFramesAreFlaggedAndSteerNothing() {
        MotionFit fit = fit(edited(
                RUNNING.movie(),
                PixelType.UINT16,
                (frame, line, x, value) -> (frame > 8 && frame < 12) || frame == 20
                        ? 200 + 3 * noise(frame, line, x)
                        : frame == 30 ? 0 : frame == 33 ? 4095 : value));
        int[] lit = flagged(fit, "usable");
        assertThat(flagged(fit, "dark")).containsExactly(9, 10, 11, 20, 30, 33);
        assertThat(lit).hasSize(FRAMES - 6).doesNotContain(flagged(fit, "dark"));
        assertThat(error(fit.shifts(), 0, RUNNING.shifts(), lit)).isLessThan(1.25 * CLEAN);
        assertThat(fit.frames().numbers("uncertainty_px")[20]).isGreaterThan(3 * fit.median("uncertainty_px"));
    }

    @Test
    void aMovieThatIsMostlyDarkIsTrackedWhereItIsLit() {
        Simulated truth = Scenes.simulation(300, 2, 1).run();
        MotionFit fit = fit(edited(
                Scenes.inMemory(truth).movie(),
                PixelType.UINT16,
                (frame, line, x, value) -> frame < 240 ? 200 + 3 * noise(frame, line, x) : value));
        assertThat(flagged(fit, "usable")).isEqualTo(IntStream.range(240, 300).toArray());
        assertThat(fit.median("uncertainty_px")).isLessThan(0.3);
        assertThat(error(fit.shifts(), 0, truth.shifts(), flagged(fit, "usable")))
                .isLessThan(0.3);
    }

    @Test
    void framesFromAnotherDepthAreFlagged() {
        Movie other = Scenes.inMemory(Scenes.simulation(FRAMES, 2, 9).run()).movie();
        Movie mixed = new Movie(
                other.shape(),
                other.type(),
                (page, pixels) -> (page == 11 || page == 12 ? other : RUNNING.movie()).read(page, pixels));
        MotionFit fit = fit(mixed);
        assertThat(flagged(fit, "poor_fit")).containsExactly(11, 12);
        assertThat(fit.shifts().path(0, 11).distanceTo(RUNNING.shifts().path(0, 11)))
                .isLessThan(5);
        assertThat(error(
                        fit.shifts(),
                        0,
                        RUNNING.shifts(),
                        IntStream.range(0, FRAMES)
                                .filter(frame -> frame < 11 || frame > 12)
                                .toArray()))
                .isLessThan(1.25 * CLEAN);
    }

    @Test
    void planesThatNoHeaderDeclaresAreWarnedOf() {
        Movie deeper = Scenes.inMemory(Scenes.simulation(FRAMES, 2, 5).run()).movie();
        Movie planes = Scenes.interleaved(RUNNING.movie(), deeper, 1, 2);
        assertThat(warnings(planes.interleaved(1, 1))).anyMatch(warning -> warning.contains("turns of 2"));
        assertThat(warnings(planes)).isEmpty();
    }

    private static List<String> warnings(Movie movie) {
        List<String> warnings = new ArrayList<>();
        new MotionCorrection(MotionOptions.DEFAULTS).fit(movie, new Warnings(warnings));
        return warnings;
    }

    @Test
    void linesWithNoTissueLeaveTheOthersAccurate() {
        MotionFit fit = fit(edited(
                RUNNING.movie(),
                PixelType.UINT16,
                (frame, line, x, value) -> line + RUNNING.shifts().dy(0, frame, line) > 0.7 * HEIGHT
                        ? 200 + 3 * noise(frame, line, x)
                        : value));
        double[] errors = Scenes.differences(
                fit.shifts(),
                0,
                RUNNING.shifts(),
                Path.X,
                IntStream.range(0, FRAMES).toArray());
        double[] inTissue = IntStream.range(0, errors.length)
                .filter(i -> i % HEIGHT < 0.6 * HEIGHT)
                .mapToDouble(i -> errors[i])
                .toArray();
        assertThat(Quantiles.spread(inTissue)).isLessThan(CLEAN);
        assertThat(fit.count("lost_lines")).isZero();
    }

    @Test
    void countsThatAreMostlyZeroStillBeatNoCorrection() {
        Simulated truth = Scenes.inMemory(Scenes.simulation(200, 0.08, 2).run());
        Movie counts = edited(truth.movie(), PixelType.UINT8, (frame, line, x, value) -> (value - 200) / 30);
        MotionFit fit = fit(counts);
        assertThat(error(fit, truth))
                .isLessThan(0.6 * error(fit(counts, MotionOptions.DEFAULTS.withModel(MotionModel.NONE)), truth));
        assertThat(fit.count("lost_lines")).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, -1.5, 2.7, -6})
    void theOffsetOfOddLinesIsReportedApartFromTheMotion(double offset) {
        Shifts tissue = RUNNING.shifts();
        MotionFit fit = fit(Scenes.moving(
                        FRAMES,
                        (frame, line) -> tissue.dy(0, frame, line),
                        (frame, line) -> tissue.dx(0, frame, line) + line % 2 * offset)
                .movie());
        assertThat(fit.shifts().lineOffsetPixels(0)).isCloseTo(offset, within(0.07));
        assertThat(error(fit, RUNNING)).isLessThan(1.25 * CLEAN);
    }

    @Test
    void theOffsetOfOddLinesIsFoundInAStillMovieToo() {
        MotionFit fit = fit(Scenes.moving(FRAMES, (frame, line) -> 0, (frame, line) -> line % 2 * 1.4)
                .movie());
        assertThat(fit.shifts().lineOffsetPixels(0)).isCloseTo(1.4, within(0.1));
        assertThat(fit.model()).isEqualTo(MotionModel.NONE);
    }

    @Test
    void theOffsetOfOddLinesStaysIfTheUserSaysSo() {
        Movie movie = Scenes.moving(FRAMES, (frame, line) -> 0, (frame, line) -> line % 2 * 1.4)
                .movie();
        assertThat(fit(movie, MotionOptions.DEFAULTS.withRemoveLineOffset(false))
                        .shifts()
                        .lineOffsetPixels(0))
                .isZero();
    }

    @Test
    void aScannersJitterIsNotTakenForMotion() {
        MotionFit fit = fit(Scenes.moving(FRAMES, (frame, line) -> 0, (frame, line) -> 0.6 * noise(frame, line, 0))
                .movie());
        assertThat(fit.model()).isEqualTo(MotionModel.NONE);
    }
}
