package markovj.sorting;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import markovj.data.Signal;
import markovj.io.signal.SignalFile;
import markovj.io.signal.SignalReadOptions;
import markovj.io.song.WavWriter;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingSimulationTest {
    private static final RecordingSimulation STEREO =
            RecordingSimulation.DEFAULTS.withChannels(2).withSeconds(4);

    private static final RecordingSimulation HARD =
            STEREO.withBursts(0.5).withDrift(0.3).withField(5).withHum(2).withArtefacts(9);

    @Test
    void aStretchIsTheSameHoweverItIsRead() {
        Signal signal = HARD.simulate().signal();
        double[] whole = signal.read(0)[1];
        double[][] block = new double[1][777];
        for (int first = 0; first + 777 <= whole.length; first += 777) {
            signal.select(1).read(0, first, 777, block);
            assertThat(block[0]).isEqualTo(Arrays.copyOfRange(whole, first, first + 777));
        }
    }

    @Test
    void theNoiseHasItsSizeAndColour() {
        double[][] noise = STEREO.withUnits(0).simulate().signal().read(0);
        PearsonsCorrelation pearson = new PearsonsCorrelation();
        double[] earlier = Arrays.copyOf(noise[0], noise[0].length - 2);
        double[] later = Arrays.copyOfRange(noise[0], 2, noise[0].length);

        assertThat(Math.sqrt(StatUtils.variance(noise[1]))).isCloseTo(10, within(0.2));
        assertThat(pearson.correlation(earlier, later)).isCloseTo(Math.exp(-1), within(0.02));
        assertThat(pearson.correlation(noise[0], noise[1])).isCloseTo(0.3, within(0.02));
    }

    @Test
    void theMeanAroundAUnitsSpikesIsItsTemplate() {
        SimulatedRecording recording = STEREO.withSeconds(20).withUnits(2).simulate();
        double[] voltage = recording.signal().read(0)[1];
        double[][] template = recording.templates()[1];
        int trough = recording.troughSample();

        assertThat(template[trough][1]).isCloseTo(-160, within(1e-9));
        for (int sample = 0; sample < template.length; sample++) {
            int lag = sample - trough;
            double mean = Arrays.stream(recording.times(1))
                    .map(time -> voltage[(int) Math.round(time * 20_000) + lag])
                    .average()
                    .orElseThrow();
            assertThat(mean).isCloseTo(template[sample][1], within(4.0));
        }
    }

    @Test
    void anHourKeepsTheRateAndTheRefractoryPeriod() {
        double[] times = STEREO.withSeconds(3600).withUnits(1).simulate().times(0);
        double[] bursting = HARD.withSeconds(600).simulate().times(0);

        assertThat(times.length / 3600.0).isCloseTo(10, within(0.2));
        assertThat(bursting.length / 600.0).isCloseTo(19, within(1.0));
        for (int i = 1; i < bursting.length; i++) {
            assertThat(bursting[i] - bursting[i - 1]).isGreaterThan(RecordingSimulation.REFRACTORY_SECONDS);
        }
    }

    @Test
    void theSavedFileHasTheSamplesAndTheRate(@TempDir Path folder) throws IOException {
        Signal signal = HARD.simulate().signal();
        WavWriter.writeFloats(signal, folder.resolve("a.wav"), SILENT);

        try (SignalFile file = SignalFile.open(folder.resolve("a.wav"), SignalReadOptions.DEFAULTS, SILENT)) {
            assertThat(file.signal().rate()).hasValue(20_000);
            assertThat(file.signal().read(0)[1]).containsExactly(signal.read(0)[1], within(1e-4));
        }
    }
}
