package markovj.sorting;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.data.Signal;
import markovj.hmm.ExpectationMaximization.Outcome;
import org.junit.jupiter.api.Test;

class SpikeDetectionTest {
    private static final RecordingSimulation PLAN = RecordingSimulation.DEFAULTS
            .withSeconds(4)
            .withRate(10_000)
            .withUnits(1)
            .withFiringRate(40)
            .withSeed(5);

    @Test
    void smallSpikesAreFoundInAnyUnitAndOfEitherSign() {
        SimulatedRecording truth = PLAN.withSnr(5.5).withArtefacts(1).simulate();
        double[] volts = Arrays.stream(truth.signal().read(0)[0])
                .map(microvolts -> 0.01 - 1e-6 * microvolts)
                .toArray();

        DetectedSpikes found = SpikeDetection.DEFAULTS.detect(Signal.of(volts).withRate(10_000), SILENT);

        double[] times = found.toTable().numbers("time_s");
        assertThat(shareNear(truth.times(0), times)).isGreaterThan(0.93);
        assertThat(shareNear(times, truth.times(0))).isGreaterThan(0.97);
        assertThat(found.outcome()).contains(Outcome.CONVERGED);
    }

    @Test
    void noSpikeIsLostOrDoubledAtASeam() {
        double[] voltage = PLAN.withSeconds(5).withUnits(0).simulate().signal().read(0)[0];
        double[][] template = PLAN.withSnr(12).simulate().templates()[0];
        // The blocks meet at every 50th of these, give or take a sample.
        SplittableRandom random = new SplittableRandom(1);
        long[] troughs = IntStream.range(1, 200)
                .mapToLong(i -> 250L * i + (i % 50 == 0 ? i / 50 - 2 : random.nextInt(-100, 100)))
                .toArray();
        for (long trough : troughs) {
            for (int i = 0; i < template.length; i++) {
                voltage[(int) trough - 10 + i] += template[i][0];
            }
        }

        DetectedSpikes found = SpikeDetection.DEFAULTS.detect(Signal.of(voltage).withRate(10_000), SILENT);

        assertThat(found.spikes().stream()
                        .mapToLong(DetectedSpikes.Spike::sample)
                        .toArray())
                .isEqualTo(troughs);
    }

    @Test
    void noIntervalIsWithinTheRefractoryPeriodHoweverDenseTheSpikes() {
        Signal dense = PLAN.withSeconds(3)
                .withUnits(6)
                .withSnr(5)
                .withFiringRate(100)
                .simulate()
                .signal();

        double[] times = new SpikeDetection(OptionalDouble.of(0.003))
                .detect(dense, SILENT)
                .toTable()
                .numbers("time_s");

        assertThat(times).hasSizeGreaterThan(300);
        assertThat(IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]))
                .allMatch(interval -> interval > 0.003);
    }

    @Test
    void noiseAloneHasNoSpikes() {
        assertThat(SpikeDetection.DEFAULTS
                        .detect(PLAN.withUnits(0).withChannels(2).simulate().signal(), SILENT)
                        .spikes())
                .isEmpty();
    }

    private static double shareNear(double[] times, double[] others) {
        return Arrays.stream(times)
                        .filter(time -> Arrays.stream(others).anyMatch(other -> Math.abs(other - time) < 0.0004))
                        .count()
                / (double) times.length;
    }
}
