package markovj.motion;

import static markovj.motion.MotionOptions.DEFAULTS;
import static markovj.motion.Scenes.HEIGHT;
import static markovj.motion.Scenes.RUNNING;
import static markovj.motion.Scenes.WIDTH;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.data.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalTest {
    private static Movie even(int width, int height, int frames, float value) {
        return new Movie(
                new MovieShape(width, height, frames), PixelType.FLOAT32, (page, pixels) -> Arrays.fill(pixels, value));
    }

    static Stream<Arguments> badInput() {
        Movie movie = RUNNING.movie();
        return Stream.of(
                arguments("one frame", even(WIDTH, HEIGHT, 1, 3), DEFAULTS),
                arguments("too small", even(WIDTH, 4, 10, 3), DEFAULTS),
                arguments("constant", even(WIDTH, HEIGHT, 10, 3), DEFAULTS),
                arguments("nothing to track", even(WIDTH, HEIGHT, 10, Float.NaN), DEFAULTS),
                arguments(
                        "fewer than two frames",
                        Scenes.edited(movie, movie.type(), (frame, line, x, value) -> frame == 5 ? value : 0),
                        DEFAULTS),
                arguments("Split the movie", even(512, 512, 600_000, 3), DEFAULTS),
                arguments("last channel is 1", movie, DEFAULTS.withReferenceChannel(2)),
                arguments("covers 0 pixels", movie, DEFAULTS.withRegion(Region.rectangle(500, 0, 50, 50))),
                arguments("is 64 x 64 pixels", movie, DEFAULTS.withReference(even(64, 64, 1, 3))),
                arguments("has 40 pages", movie, DEFAULTS.withReference(movie)),
                arguments("reference image is constant", movie, DEFAULTS.withReference(even(WIDTH, HEIGHT, 1, 3))),
                arguments("Say which", movie.interleaved(2, 1), DEFAULTS.withReference(even(WIDTH, HEIGHT, 1, 3))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badInput")
    void badInputIsRefusedWithItsCause(String cause, Movie movie, MotionOptions options) {
        assertThatThrownBy(() -> Scenes.fit(movie, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFitStopsWhenItIsCancelled() {
        Progress impatient = new Progress() {
            private volatile boolean tracking;

            @Override
            public void report(String stage, double fraction) {
                tracking = stage.equals("Tracking");
            }

            @Override
            public boolean isCancelled() {
                return tracking;
            }
        };
        assertThatThrownBy(() -> new MotionCorrection(DEFAULTS).fit(RUNNING.movie(), impatient))
                .isInstanceOf(CancellationException.class);
    }
}
