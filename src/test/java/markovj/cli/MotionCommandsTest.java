package markovj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import markovj.host.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MotionCommandsTest {
    private static final Path SAMPLE = Path.of("test-data", "simulated-movie.tif");

    @TempDir
    private Path scratch;

    private Call markovj(Object... words) {
        return Call.of(Catalog.discover(), words);
    }

    @Test
    void savedShiftsGiveTheSameCorrectedMovieAgain() throws IOException {
        Path first = scratch.resolve("first");
        Path again = scratch.resolve("again");
        markovj("correct-motion", SAMPLE, "--interpolation", "cubic", "--crop", "true", "--out", first)
                .assertDone();
        markovj(
                        "apply-shifts",
                        SAMPLE,
                        "--shifts",
                        first.resolve("shifts.tif"),
                        "--interpolation",
                        "cubic",
                        "--crop",
                        "true",
                        "--out",
                        again)
                .assertDone();

        assertThat(again.resolve("corrected.tif")).hasSameBinaryContentAs(first.resolve("corrected.tif"));
        assertThat(Files.readAllLines(first.resolve("summary.csv"))).contains("motion,per-line", "converged,1");
        assertThat(Files.readAllLines(first.resolve("frames.csv")).get(0))
                .isEqualTo("frame,plane,time_s,dy_px,dx_px,distortion_px,uncertainty_px,correlation,correlation_before,"
                        + "usable,dark,lost_lines,poor_fit,at_limit");
    }

    @Test
    void oneRunsMeanIsAnothersReference() throws IOException {
        Path first = scratch.resolve("first");
        Path next = scratch.resolve("next");
        markovj("correct-motion", SAMPLE, "--out", first).assertDone();
        markovj(
                        "correct-motion",
                        SAMPLE,
                        "--reference",
                        first.resolve("mean.tif"),
                        "--roi",
                        "10,0,100,200",
                        "--out",
                        next)
                .assertDone();
        assertThat(Files.readAllLines(next.resolve("summary.csv"))).contains("motion,per-line", "poor_fit_frames,0");
    }

    @Test
    void aMovieGivenAsShiftsIsRefusedAndNothingIsSaved() {
        Path out = scratch.resolve("out");
        markovj("apply-shifts", SAMPLE, "--shifts", SAMPLE, "--out", out).assertRefused("not shifts");
        assertThat(out).doesNotExist();
    }
}
