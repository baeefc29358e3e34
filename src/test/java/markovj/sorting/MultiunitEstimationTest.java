package markovj.sorting;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.SharedData;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.io.signal.SignalFile;
import markovj.io.signal.SignalReadOptions;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

class MultiunitEstimationTest {
    private static final MultiunitEstimation ESTIMATION = MultiunitEstimation.DEFAULTS;
    private static final RecordingSimulation PLAN = RecordingSimulation.DEFAULTS
            .withSeconds(5)
            .withSnr(5)
            .withFiringRate(30)
            .withSeed(7);

    @Test
    void learntWaveformsFindTheSpikesUnderFieldAndHum() {
        SimulatedRecording truth = PLAN.withField(5).withHum(2).simulate();

        MultiunitActivity found = ESTIMATION.estimate(truth.signal(), SILENT);

        assertThat(found.spikes()).isCloseTo(truth.spikes().size(), withinPercentage(6));
        assertThat(correlation(truth, found, 20)).isGreaterThan(0.9);
    }

    @Test
    void givenWaveformsPlaceSpikesToTheSample() {
        SimulatedRecording truth =
                PLAN.withUnits(1).withSnr(10).withNoiseMillis(0).simulate();

        MultiunitActivity found = ESTIMATION.estimate(truth.signal(), template(truth, 1), SILENT);

        assertThat(correlation(truth, found, 1)).isGreaterThan(0.85);
        assertThat(found.meanRateHz()).isCloseTo(truth.spikes().size() / 5.0, withinPercentage(2));
        assertThatThrownBy(() -> ESTIMATION.estimate(truth.signal(), template(truth, 1e-6), SILENT))
                .hasMessageContaining("recording's unit");
        assertThatThrownBy(() ->
                        ESTIMATION.estimate(truth.signal(), template(truth, 1).withRate(30_000), SILENT))
                .hasMessageContaining("sampled at 30000");
    }

    @Test
    void largeSpikesThatChangeShapeAreCountedOnceAndArtefactsNotAtAll() {
        SimulatedRecording truth = PLAN.withSnr(20)
                .withFiringRate(10)
                .withBursts(0.4)
                .withArtefacts(3)
                .simulate();

        MultiunitActivity found = ESTIMATION.estimate(truth.signal(), SILENT);

        assertThat(found.meanRateHz()).isCloseTo(truth.spikes().size() / 5.0, withinPercentage(6));
        int artefact = (int) ((truth.artefactTable().numbers("start_s")[0] + 0.02) / ESTIMATION.binSeconds());
        assertThat(found.rateTable().numbers("rate_hz")[artefact]).isNaN();
    }

    @Test
    void sweepsAreKeptApartAndAGapHasNoRate() {
        SimulatedRecording truth = PLAN.withUnits(1).withSnr(10).withSeconds(2).simulate();
        double[][] whole = truth.signal().read(0);
        double[][] broken = {whole[0].clone()};
        Arrays.fill(broken[0], 0, 30_000, Double.NaN);
        Signal signal =
                Signal.of(truth.signal().channels(), List.of(broken, whole)).withRate(20_000);

        Table rates = ESTIMATION.estimate(signal, SILENT).rateTable();

        double[] spikes = rates.numbers("spikes");
        assertThat(Arrays.stream(spikes, 0, 300)).allMatch(value -> value.isNaN());
        assertThat(Arrays.stream(spikes, 400, 800).sum())
                .isCloseTo(truth.spikes().size(), withinPercentage(2));
        assertThat(rates.numbers("time_s")[400]).isEqualTo(0.0025);
    }

    @Test
    void noiseAloneHasNoActivity() {
        MultiunitActivity found =
                ESTIMATION.estimate(PLAN.withUnits(0).simulate().signal(), SILENT);

        assertThat(found.waveforms()).isEmpty();
        assertThat(found.spikes()).isZero();
    }

    @Test
    void theRateRisesWithTheForceOfATouch() throws IOException {
        List<String> events = Files.readAllLines(SharedData.path("data/sorting/byb_rate_coding-events.txt"));
        double[] hertz;
        try (SignalFile file = SignalFile.open(
                SharedData.path("data/sorting/byb_rate_coding.wav"), SignalReadOptions.DEFAULTS, SILENT)) {
            hertz = ESTIMATION.estimate(file.signal(), SILENT).rateTable().numbers("rate_hz");
        }

        double last = Arrays.stream(hertz, 0, 1200).average().orElseThrow();
        for (String force : List.of("1,", "2,", "3,")) {
            double touched = events.stream()
                    .filter(line -> line.startsWith(force))
                    .mapToInt(line -> (int) (Double.parseDouble(line.substring(2)) / ESTIMATION.binSeconds()))
                    .mapToDouble(bin ->
                            Arrays.stream(hertz, bin, bin + 200).average().orElseThrow())
                    .average()
                    .orElseThrow();
            assertThat(touched).isGreaterThan(1.5 * last);
            last = touched;
        }
    }

    private static Signal template(SimulatedRecording truth, double scale) {
        return Signal.of(Arrays.stream(truth.templates()[0])
                .mapToDouble(sample -> scale * sample[0])
                .toArray());
    }

    /** Of the true and the expected spikes, in bins of so many samples. */
    private static double correlation(SimulatedRecording truth, MultiunitActivity found, int bin) {
        double[] probability = found.probability().read(0)[0];
        double[] expected = IntStream.range(0, probability.length / bin)
                .mapToDouble(
                        i -> Arrays.stream(probability, i * bin, (i + 1) * bin).sum())
                .toArray();
        double[] counts = new double[expected.length];
        truth.spikes().forEach(spike -> counts[(int) Math.round(spike.seconds() * 20_000) / bin]++);
        return new PearsonsCorrelation().correlation(expected, counts);
    }
}
