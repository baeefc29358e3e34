package markovj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
    private long seconds;

    @Test
    void aTerminalGetsABarWithTheTimeLeftWhichIsErasedAtTheEnd() {
        try (ProgressDisplay display = display(true)) {
            display.report("Fitting", 0);
            seconds = 25;
            display.report("Fitting", 0.25);
            assertThat(shown.toString()).endsWith("\r[#####---------------] Fitting: 25%, 1 min 15 s left");
        }
        assertThat(shown.toString()).matches("(?s).*\r {52}\r").doesNotContain("\n");
    }

    @Test
    void eachStageIsTimedFromItsOwnStart() {
        ProgressDisplay display = display(true);
        display.report("Fitting", 0);
        seconds = 1000;
        display.report("Saving", 0);
        seconds = 1004;
        display.report("Saving", 0.5);

        assertThat(shown.toString()).contains("Saving: 50%, 4 s left");
    }

    @Test
    void aLogGetsNothingFromAShortRunAndFewLinesFromALongOne() {
        ProgressDisplay display = display(false);
        int night = 8 * 3600;
        for (seconds = 0; seconds < night; seconds++) {
            display.report("Fitting", (double) seconds / night);
            assertThat(shown.size() == 0).isEqualTo(seconds < 10);
        }

        assertThat(shown.toString().lines()).hasSizeBetween(50, 150).contains("Fitting: 0%, 7 h 59 min left");
    }

    private ProgressDisplay display(boolean terminal) {
        return new ProgressDisplay(new PrintStream(shown), terminal, () -> TimeUnit.SECONDS.toNanos(seconds));
    }
}
