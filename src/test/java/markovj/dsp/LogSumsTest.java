package markovj.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LogSumsTest {
    private static final double NOTHING = Double.NEGATIVE_INFINITY;

    @Test
    void termsTooSmallForADoubleAddUp() {
        double[] logs = {-1000, -1000 + Math.log(2), NOTHING, -1000 + Math.log(4)};

        assertThat(LogSums.of(logs[0], logs[1])).isCloseTo(-1000 + Math.log(3), within(1e-12));
        assertThat(LogSums.of(logs)).isCloseTo(-1000 + Math.log(7), within(1e-12));
    }

    @Test
    void zerosSumToZero() {
        assertThat(LogSums.of(NOTHING, NOTHING)).isEqualTo(NOTHING);
        assertThat(LogSums.of(new double[] {NOTHING, NOTHING})).isEqualTo(NOTHING);
    }
}
