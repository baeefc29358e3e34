package markovj.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import markovj.SharedData;
import markovj.data.Progress;
import markovj.io.movie.MovieFile;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public recordings have no truth, but a frame is never part of the reference that it is scored against. */
class RecordingsTest {
    private static MotionFit fit(String name) {
        try (MovieFile file =
                MovieFiles.open(SharedData.path("data/motion/" + name), MovieReadOptions.DEFAULTS, Progress.SILENT)) {
            return Scenes.fit(file.movie());
        }
    }

    private static double mean(MotionFit fit, String column) {
        return Arrays.stream(fit.frames().numbers(column)).average().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"awake_cell_layer.tif", "prairie", "scanimage38.tif", "volume_two_channels.h5"})
    void correctionBringsFramesNearerTheReferenceAndLosesNone(String name) {
        MotionFit fit = fit(name);
        assertThat(mean(fit, "correlation")).isGreaterThanOrEqualTo(mean(fit, "correlation_before"));
        assertThat(fit.count("usable")).isEqualTo(fit.frames().rows());
        assertThat(fit.count("lost_lines")).isZero();
    }

    @Test
    void aNearlyStillRecordingStaysWithinAThirdOfAPixel() {
        MotionFit fit = fit("still.tif");
        for (String column : new String[] {"dy_px", "dx_px", "distortion_px"}) {
            assertThat(Arrays.stream(fit.frames().numbers(column))
                            .map(Math::abs)
                            .max()
                            .orElseThrow())
                    .isLessThan(1 / 3.0);
        }
    }
}
