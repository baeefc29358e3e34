package markovj.sorting.voltage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import markovj.Warnings;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.dsp.Rows;
import org.junit.jupiter.api.Test;

class VoltageTest {
    private static final int RATE = 10_000;
    private static final Stretch MIDDLE = new Stretch(0, RATE, RATE);

    private static double[] noise(long seed) {
        Random random = new Random(seed);
        return trace(i -> random.nextGaussian());
    }

    private static double[] trace(IntToDoubleFunction value) {
        double[] trace = new double[5 * RATE];
        Arrays.setAll(trace, value);
        return trace;
    }

    private static Voltage voltage(double[]... channels) {
        return Voltage.of(Signal.of(channels).withRate(RATE), Progress.SILENT);
    }

    @Test
    void offsetFieldPotentialAndMainsPulsesLeaveOnlyTheNoise() {
        double[] noise = noise(1);
        Voltage clean = voltage(noise);
        Voltage dirty = voltage(trace(i -> 1e-6
                * (noise[i]
                        + 5000
                        + 100 * Math.sin(2 * Math.PI * 7 * i / RATE)
                        + 20 * Math.pow(Math.sin(2 * Math.PI * 59.97 * i / RATE), 100))));

        assertThat(clean.humHertz()).isEmpty();
        assertThat(dirty.humHertz().orElseThrow()).isCloseTo(59.97, within(0.03));
        assertThat(dirty.noise(0)).isCloseTo(1e-6, within(5e-8));
        float[] difference = dirty.filtered(MIDDLE).samples()[0];
        Rows.addScaled(difference, -1, clean.filtered(MIDDLE).samples()[0]);
        assertThat(Rows.dot(difference, difference) / RATE).isLessThan(0.03f);
    }

    @Test
    void spikesThatAStimulusDrivesAtASteadyRateAreNotHum() {
        double[] noise = noise(7);
        for (int period : new int[] {RATE / 10, RATE / 20, RATE / 40, 584}) {
            assertThat(voltage(trace(i -> noise[i] - 20 * Math.exp(-Math.pow((i % period - 50) / 3.0, 2))))
                            .humHertz())
                    .isEmpty();
        }
    }

    @Test
    void whitenedNoiseIsUncorrelatedInTimeAndBetweenChannels() {
        double[] shared = noise(2);
        double[] own = noise(3);
        Voltage voltage = voltage(
                trace(i -> shared[i] + 0.5 * shared[Math.max(0, i - 1)]), trace(i -> 40 * (shared[i] + own[i])));
        float[][] white = voltage.whitened(MIDDLE).samples();

        assertThat(Rows.dot(white[0], white[0]) / RATE).isCloseTo(0.95f, within(0.1f));
        assertThat(Rows.dot(white[0], white[1]) / RATE).isCloseTo(0, within(0.08f));
        assertThat(Rows.dot(Arrays.copyOfRange(white[0], 1, RATE), white[0]) / RATE)
                .isCloseTo(0, within(0.08f));
        assertThat(voltage.whitener().colour(white)[1])
                .containsExactly(voltage.filtered(MIDDLE).samples()[1], within(1e-3f));
    }

    @Test
    void aSampleDoesNotDependOnTheStretchThatItIsReadIn() {
        Voltage voltage = voltage(noise(4));

        assertThat(Arrays.copyOfRange(voltage.filtered(MIDDLE.widened(500)).samples()[0], 500, 500 + RATE))
                .containsExactly(voltage.filtered(MIDDLE).samples()[0], within(1e-4f));
    }

    @Test
    void gapsBlankedStretchesAndSamplesPastTheEndsAreMissing() {
        double[] trace = noise(5);
        Arrays.fill(trace, 100, 110, Double.NaN);
        Arrays.fill(trace, 300, 400, 0);
        Chunk chunk = voltage(trace).whitened(new Stretch(0, -20, 1000));

        assertThat(chunk.missing().cardinality()).isEqualTo(20 + 10 + 100);
        assertThat(chunk.samples()[0]).doesNotContain(Float.NaN);
    }

    @Test
    void flatAndClippedChannelsAreNamed() {
        double[] noise = noise(6);
        List<String> warnings = new ArrayList<>();
        Progress listener = new Warnings(warnings);
        Voltage.of(Signal.of(trace(i -> Math.min(1.8, noise[i]))).withRate(RATE), listener);

        assertThat(warnings).singleElement().asString().contains("Channel 1", "clipped");
        assertThatThrownBy(() -> voltage(noise, trace(i -> 3)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Channel 2", "flat");
        assertThatThrownBy(() -> voltage(noise, trace(i -> Double.NaN)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Channel 2", "empty");
        assertThatThrownBy(() -> voltage(trace(i -> Math.min(0, noise[i]))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("clipped");
    }
}
