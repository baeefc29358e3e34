package markovj.motion;

import static markovj.motion.Scenes.FRAMES;
import static markovj.motion.Scenes.HEIGHT;
import static markovj.motion.Scenes.RUNNING;
import static markovj.motion.Scenes.WIDTH;
import static markovj.motion.Scenes.edited;
import static markovj.motion.Scenes.error;
import static markovj.motion.Scenes.fit;
import static markovj.motion.Scenes.moving;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.data.Region;
import markovj.dsp.Quantiles;
import markovj.motion.MovieSimulation.Simulated;
import markovj.motion.path.Path;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Estimates against simulated truth. Errors are in pixels. */
class MotionCorrectionTest {
    private static final int[] ALL = IntStream.range(0, FRAMES).toArray();

    @ParameterizedTest
    @CsvSource({"10, 0.15", "2, 0.25", "0.3, 0.6"})
    void followsARunningAnimalBelowAPixelAndKnowsItsError(double photons, double bound) {
        Simulated truth = Scenes.inMemory(Scenes.simulation(FRAMES, photons, 7).run());
        MotionFit fit = fit(truth.movie());
        double claimed = Math.sqrt(Arrays.stream(fit.frames().numbers("uncertainty_px"))
                .map(u -> u * u)
                .average()
                .orElseThrow());

        assertThat(fit.model()).isEqualTo(MotionModel.PER_LINE);
        assertThat(fit.converged()).isTrue();
        assertThat(error(fit, truth)).isLessThan(bound).isBetween(claimed / 2, claimed * 2);
        assertThat(fit.shifts().lineOffsetPixels(0)).isZero();
        assertThat(fit.count("poor_fit") + fit.count("at_limit") + fit.count("lost_lines"))
                .isZero();
    }

    @Test
    void followsAJumpOfEighteenPixelsWithinAFrame() {
        Simulated truth =
                moving(FRAMES, (frame, line) -> 10 * away(frame, line), (frame, line) -> -15 * away(frame, line));
        MotionFit fit = fit(truth.movie());
        assertThat(error(fit.shifts(), 0, truth.shifts(), 9, 10, 11, 13, 14, 15))
                .isLessThan(0.4);
    }

    private static double away(int frame, int line) {
        double time = (frame * 1.1 * HEIGHT + line) / 6;
        return (Math.tanh(time - 10.5 * 1.1 * HEIGHT / 6) - Math.tanh(time - 14.3 * 1.1 * HEIGHT / 6)) / 2;
    }

    @Test
    void aStillMovieIsLeftAsItIs() {
        Movie movie = moving(FRAMES, (frame, line) -> 0, (frame, line) -> 0).movie();
        MotionFit fit = fit(movie);
        Movie corrected = Resampling.DEFAULTS.apply(movie, fit.shifts(), Progress.SILENT);
        assertThat(fit.model()).isEqualTo(MotionModel.NONE);
        for (int frame : ALL) {
            assertThat(corrected.read(frame)).isEqualTo(movie.read(frame));
        }
    }

    @Test
    void wholeFrameMotionGetsOneShiftAFrame() {
        Simulated truth =
                moving(FRAMES, (frame, line) -> 3 * Math.sin(frame * 2.1), (frame, line) -> 2 * Math.cos(frame * 0.9));
        MotionFit fit = fit(truth.movie());
        assertThat(fit.model()).isEqualTo(MotionModel.WHOLE_FRAME);
        assertThat(Arrays.stream(fit.frames().numbers("distortion_px")).max().orElseThrow())
                .isLessThan(1e-6);
        assertThat(error(fit, truth)).isLessThan(0.1);
    }

    @Test
    void oneJoltInALongStillMovieIsCorrectedWhereverItFalls() {
        int[] jolts = {12, 130, 290, 371};
        Simulated truth = moving(
                400,
                (frame, line) -> 0,
                (frame, line) ->
                        Arrays.binarySearch(jolts, frame) < 0 ? 0 : 4 * Math.pow(Math.sin(Math.PI * line / HEIGHT), 2));
        MotionFit fit = fit(truth.movie());
        assertThat(error(fit.shifts(), 0, truth.shifts(), jolts)).isLessThan(0.4);
        assertThat(error(fit, truth)).isLessThan(0.06);
    }

    @Test
    void aForcedModelHoldsWhateverTheMotion() {
        MotionFit none = fit(RUNNING.movie(), MotionOptions.DEFAULTS.withModel(MotionModel.NONE));
        MotionFit whole = fit(RUNNING.movie(), MotionOptions.DEFAULTS.withModel(MotionModel.WHOLE_FRAME));
        assertThat(none.count("dy_px") + none.count("dx_px") + none.count("distortion_px"))
                .isZero();
        assertThat(Arrays.stream(whole.frames().numbers("distortion_px")).max().orElseThrow())
                .isLessThan(1e-6);
        assertThat(error(whole, RUNNING)).isLessThan(error(none, RUNNING));
    }

    @Test
    void twoFramesAreEnough() {
        Simulated truth = moving(2, (frame, line) -> 2.5 * frame, (frame, line) -> -4.2 * frame);
        assertThat(error(fit(truth.movie()), truth)).isLessThan(0.2);
    }

    @Test
    void shiftedCopiesOfOneImageAreAlignedThoughTheyHaveNoNoise() {
        Simulated truth = moving(8, (frame, line) -> frame % 3, (frame, line) -> 2 - frame);
        Movie discs = edited(
                truth.movie(),
                PixelType.UINT8,
                (frame, line, x, value) ->
                        Math.hypot(Math.floorMod(line + frame % 3, 37) - 18, Math.floorMod(x + 2 - frame, 45) - 22) < 9
                                ? 255
                                : 0);
        assertThat(error(fit(discs), truth)).isLessThan(0.1);
    }

    @Test
    void shiftsAreMeasuredFromAGivenReferenceInAnyUnits() {
        Movie displaced = fit(moving(FRAMES, (frame, line) -> 3, (frame, line) -> -5)
                        .movie())
                .meanImage();
        Movie reference = edited(displaced, PixelType.FLOAT32, (frame, line, x, value) -> value / 1000 - 7);
        MotionFit fit = fit(RUNNING.movie(), MotionOptions.DEFAULTS.withReference(reference));

        assertThat(Quantiles.median(Scenes.differences(fit.shifts(), 0, RUNNING.shifts(), Path.Y, ALL)))
                .isCloseTo(-3, within(0.05));
        assertThat(Quantiles.median(Scenes.differences(fit.shifts(), 0, RUNNING.shifts(), Path.X, ALL)))
                .isCloseTo(5, within(0.05));
        assertThat(error(fit, RUNNING)).isLessThan(0.25);
    }

    @Test
    void onlyTheRegionSteersThePath() {
        Movie half = edited(
                RUNNING.movie(),
                PixelType.UINT16,
                (frame, line, x, value) -> x < 64 ? value : 200 + 500 * ((x / 5 + line / 7) % 2));
        MotionFit fit = fit(half, MotionOptions.DEFAULTS.withRegion(Region.rectangle(0, 0, 64, HEIGHT)));
        assertThat(error(fit, RUNNING)).isLessThan(0.35);
    }

    @Test
    void noShiftPassesTheLimitAndFramesThatReachItAreFlagged() {
        Simulated truth = moving(FRAMES, (frame, line) -> 0, (frame, line) -> frame == 20 ? 5.5 : Math.sin(frame));
        MotionFit fit = fit(truth.movie(), MotionOptions.DEFAULTS.withMaxShiftPixels(4));
        assertThat(fit.shifts().path(0, 20).reach(Path.X)).isEqualTo(4);
        assertThat(Scenes.flagged(fit, "at_limit")).containsExactly(20);
    }

    @Test
    void eachPlaneHasItsOwnReferenceAndPath() {
        Simulated deeper = Scenes.inMemory(Scenes.simulation(FRAMES, 2, 5).run());
        Shifts found =
                fit(Scenes.interleaved(RUNNING.movie(), deeper.movie(), 1, 2)).shifts();
        assertThat(error(found, 0, RUNNING.shifts(), ALL)).isLessThan(0.25);
        assertThat(error(found, 1, deeper.shifts(), ALL)).isLessThan(0.25);
    }

    @Test
    void channelsTogetherBeatEitherAlone() {
        List<Path> paths = IntStream.range(0, FRAMES)
                .mapToObj(frame -> RUNNING.shifts().path(0, frame))
                .toList();
        Movie both = Scenes.interleaved(
                Scenes.inMemory(Scenes.simulation(FRAMES, 0.5, 2).along(paths)).movie(),
                Scenes.inMemory(Scenes.simulation(FRAMES, 0.5, 3).along(paths)).movie(),
                2,
                1);
        double first = error(fit(both, MotionOptions.DEFAULTS.withReferenceChannel(1)), RUNNING);
        double second = error(fit(both, MotionOptions.DEFAULTS.withReferenceChannel(2)), RUNNING);
        assertThat(error(fit(both), RUNNING)).isLessThan(0.9 * Math.min(first, second));
    }

    @Test
    void aDeadChannelChangesNothing() {
        Movie dead = new Movie(
                new MovieShape(WIDTH, HEIGHT, FRAMES), PixelType.UINT16, (page, pixels) -> Arrays.fill(pixels, 7));
        assertThat(fit(Scenes.interleaved(dead, RUNNING.movie(), 2, 1))
                        .shifts()
                        .toMovie()
                        .read(0))
                .isEqualTo(fit(RUNNING.movie()).shifts().toMovie().read(0));
    }

    @Test
    void resultsDoNotDependOnTheThreads() {
        MotionFit one = Parallelization.runSingleThreaded(() -> fit(RUNNING.movie()));
        MotionFit five = Parallelization.runWithNumThreads(5, () -> fit(RUNNING.movie()));
        assertThat(five.shifts().toMovie().read(1))
                .isEqualTo(one.shifts().toMovie().read(1));
        assertThat(five.meanImage().read(0)).isEqualTo(one.meanImage().read(0));
    }

    @ParameterizedTest
    @CsvSource({"131, 77, 0.3", "523, 270, 0.15", "40, 301, 0.45", "200, 16, 0.8"})
    void anySizeOfFrameWorks(int width, int height, double bound) {
        Simulated truth = Scenes.inMemory(new MovieSimulation(width, height, 20, 10, 3, 1, 4).run());
        assertThat(error(fit(truth.movie()), truth)).isLessThan(bound);
    }
}
