package markovj.sorting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.sorting.SortingOptions.Decoding;
import markovj.sorting.SortingOptions.Learning;
import org.junit.jupiter.api.Test;

/** Sorts simulated recordings, and compares with the spikes that were put in. */
class SpikeSorterTest {
    private static final int RATE = 12_000;
    private static final RecordingSimulation PLAN = RecordingSimulation.DEFAULTS
            .withRate(RATE)
            .withSeconds(15)
            .withSnr(10)
            .withUnits(2);
    private static final SpikeSorter SORTER = new SpikeSorter(SortingOptions.DEFAULTS);

    private static Sorting sort(Signal signal) {
        return SORTER.sort(signal, Progress.SILENT);
    }

    /** Hits over hits, misses and false spikes, for the unit that matches best. */
    private static double accuracy(double[] truth, Sorting sorting) {
        return sorting.units().stream()
                .mapToDouble(unit -> accuracy(truth, unit, sorting))
                .max()
                .orElse(0);
    }

    private static double accuracy(double[] truth, SortedUnit unit, Sorting sorting) {
        double[] found = unit.spikes().stream().mapToDouble(sorting::seconds).toArray();
        long hits = Arrays.stream(truth)
                .filter(time -> Arrays.stream(found).anyMatch(other -> Math.abs(other - time) < 4e-4))
                .count();
        return (double) hits / (truth.length + found.length - hits);
    }

    private static void assertFinds(SimulatedRecording truth, int units, Sorting sorting, double least) {
        assertThat(sorting.units()).hasSize(units);
        for (int unit = 0; unit < units; unit++) {
            assertThat(accuracy(truth.times(unit), sorting)).as("unit %d", unit).isGreaterThan(least);
        }
    }

    /** White noise, with copies of a simulated unit's spike at the given samples. */
    private static Signal planted(int seconds, int[]... onsets) {
        double[][][] shapes = PLAN.withUnits(3).simulate().templates();
        double[] trace = new double[seconds * RATE];
        Random random = new Random(2);
        Arrays.setAll(trace, i -> SimulatedRecording.NOISE_MICROVOLTS * random.nextGaussian());
        for (int unit = 0; unit < onsets.length; unit++) {
            double[][] shape = shapes[2 - 2 * unit];
            for (int onset : onsets[unit]) {
                IntStream.range(0, shape.length).forEach(i -> trace[onset + i] += shape[i][0]);
            }
        }
        return Signal.of(trace).withRate(RATE);
    }

    private static double[] troughs(int[] onsets) {
        int trough = PLAN.simulate().troughSample();
        return Arrays.stream(onsets)
                .mapToDouble(onset -> (double) (onset + trough) / RATE)
                .toArray();
    }

    @Test
    void aWidebandTetrodeWithHumGivesItsUnitsAndTheirQuality() {
        SimulatedRecording truth =
                PLAN.withChannels(4).withUnits(4).withField(50).withHum(30).simulate();
        Sorting sorting = sort(truth.signal());

        assertFinds(truth, 4, sorting, 0.97);
        assertThat(sorting.humHertz().orElseThrow()).isCloseTo(50, within(0.3));
        assertThat(sorting.artefactTable().rows()).isZero();
        assertThat(sorting.units()).allSatisfy(unit -> {
            assertThat(unit.rateHz()).isCloseTo(10, within(3.0));
            assertThat(unit.snr()).isBetween(8.0, 26.0);
            assertThat(unit.violations()).isLessThan(0.01);
            assertThat(unit.presenceRatio()).isEqualTo(1);
            assertThat(unit.amplitudeCutoff()).isLessThan(0.01);
        });
    }

    @Test
    void neitherPolarityNorUnitsNorAnOffsetChangeTheSpikes() {
        Signal signal = PLAN.simulate().signal();
        double[] other = Arrays.stream(signal.read(0)[0])
                .map(value -> 3e-3 - 1e-9 * value)
                .toArray();

        assertThat(sort(Signal.of(other).withRate(RATE)).spikeTable().numbers("time_s"))
                .containsExactly(sort(signal).spikeTable().numbers("time_s"), within(2e-5));
    }

    @Test
    void noiseAloneGivesNoUnits() {
        for (int channels : new int[] {1, 4}) {
            Sorting sorting =
                    sort(PLAN.withUnits(0).withChannels(channels).simulate().signal());

            assertThat(sorting.units()).isEmpty();
            assertThat(sorting.toFigure().title()).contains("no units");
        }
    }

    @Test
    void overlapsAreResolvedAndFlagged() {
        SimulatedRecording truth = PLAN.withSeconds(6).withFiringRate(70).simulate();
        Sorting sorting = sort(truth.signal());

        assertFinds(truth, 2, sorting, 0.97);
        long close = Arrays.stream(truth.times(0))
                .filter(time -> Arrays.stream(truth.times(1)).anyMatch(other -> Math.abs(other - time) < 0.0015))
                .count();
        assertThat(sorting.spikes().stream().filter(SortedSpike::overlapping).count())
                .isCloseTo(2 * close, within(close / 4));
    }

    @Test
    void aNeuronThatFiresOnlyInOverlapsIsLearnt() {
        Random random = new Random(3);
        int[] host =
                IntStream.range(1, 300).map(i -> 500 * i + random.nextInt(200)).toArray();
        int[] guest = Arrays.stream(host)
                .filter(onset -> random.nextBoolean())
                .map(onset -> onset + random.nextInt(-RATE / 1000, RATE / 1000))
                .toArray();
        Sorting sorting = sort(planted(13, host, guest));

        assertThat(sorting.units()).hasSize(2);
        assertThat(accuracy(troughs(guest), sorting)).isGreaterThan(0.9);
    }

    @Test
    void aBurstingCellThatShrinksAndWidensStaysOneUnit() {
        SimulatedRecording truth =
                PLAN.withSnr(20).withBursts(0.7).withFiringRate(5).simulate();

        assertFinds(truth, 2, sort(truth.signal()), 0.88);
    }

    @Test
    void templatesFollowDrift() {
        SimulatedRecording truth = PLAN.withSeconds(100)
                .withChannels(2)
                .withDrift(0.7)
                .withFiringRate(5)
                .simulate();

        assertFinds(truth, 2, sort(truth.signal()), 0.97);
    }

    @Test
    void aUnitThatBeginsLateIsFoundAndIsPresentInPart() {
        int[] steady = IntStream.range(1, 2400).map(i -> 701 * i).toArray();
        int[] late = IntStream.range(0, 250).map(i -> 115 * RATE + 1237 * i).toArray();
        Sorting sorting = sort(planted(142, steady, late));

        assertThat(accuracy(troughs(late), sorting)).isGreaterThan(0.95);
        assertThat(sorting.units()).extracting(SortedUnit::presenceRatio).containsExactlyInAnyOrder(1.0, 0.2);
    }

    @Test
    void noSpikeIsLostOrDoubledAtASeam() {
        int block = (int) (1.25 * RATE);
        int[] onsets = IntStream.range(1, 80).map(i -> i * block - i + 10).toArray();

        assertThat(sort(planted(100, onsets)).spikeTable().numbers("time_s"))
                .containsExactly(troughs(onsets), within(2e-4));
    }

    @Test
    void artefactsAreListedAndGiveNoUnit() {
        SimulatedRecording truth = PLAN.withArtefacts(5).simulate();
        Sorting sorting = sort(truth.signal());

        assertFinds(truth, 2, sorting, 0.93);
        assertThat(sorting.artefactTable().numbers("start_s"))
                .containsExactly(truth.artefactTable().numbers("start_s"), within(0.012));
    }

    @Test
    void aGivenNumberOfUnitsKeepsTheLargest() {
        SimulatedRecording truth = PLAN.simulate();
        Sorting sorting = new SpikeSorter(SortingOptions.DEFAULTS.withUnits(1)).sort(truth.signal(), Progress.SILENT);

        assertThat(sorting.units()).hasSize(1);
        assertThat(accuracy(truth.times(1), sorting)).isGreaterThan(0.97);
    }

    @Test
    void sweepsAreSortedTogetherAndGapsArePassedOver() {
        Signal whole = PLAN.simulate().signal();
        double[] trace = whole.read(0)[0];
        Arrays.fill(trace, 5000, 5600, Double.NaN);
        List<double[][]> halves = List.of(
                new double[][] {Arrays.copyOf(trace, trace.length / 2)},
                new double[][] {Arrays.copyOfRange(trace, trace.length / 2, trace.length)});
        Sorting sorting = sort(Signal.of(whole.channels(), halves).withRate(RATE));

        assertThat(sorting.units()).hasSize(2);
        assertThat(sorting.spikes().size()).isCloseTo(PLAN.simulate().spikes().size(), within(5));
        assertThat(sorting.spikes()).extracting(SortedSpike::sweep).isSorted().containsOnly(0, 1);
    }

    @Test
    void theSlowerMethodsFindTheSameUnits() {
        SimulatedRecording truth = PLAN.withSeconds(2).withFiringRate(20).simulate();
        for (Learning learning : List.of(Learning.VARIATIONAL, Learning.EXACT)) {
            SortingOptions options = new SortingOptions(0, 0.0015, 2, false, learning, Decoding.EXACT, 1);

            assertFinds(truth, 2, new SpikeSorter(options).sort(truth.signal(), Progress.SILENT), 0.85);
        }
    }

    @Test
    void aSavedModelOfFormatOneSortsAnotherRecordingIntoTheSameUnits() throws IOException {
        SavedModel saved = new SavedModel(Files.readString(Path.of("test-data/models/sort-spikes-1.json")));
        SimulatedRecording other = PLAN.withSeconds(4).withSeed(2).simulate();
        for (SavedModel model : List.of(saved, sort(PLAN.simulate().signal()).model())) {
            Sorting sorting = SORTER.apply(model, other.signal(), Progress.SILENT);

            assertThat(accuracy(other.times(1), sorting.units().get(0), sorting))
                    .isGreaterThan(0.9);
            assertThat(accuracy(other.times(0), sorting.units().get(1), sorting))
                    .isGreaterThan(0.9);
        }
        assertThatThrownBy(() ->
                        SORTER.apply(saved, PLAN.withChannels(2).simulate().signal(), Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("channels");
    }

    @Test
    void aSavedUnitThatIsSilentHasNoShareOfViolations() throws IOException {
        SavedModel saved = new SavedModel(Files.readString(Path.of("test-data/models/sort-spikes-1.json")));
        SortingOptions steady = new SortingOptions(0, 0.0015, 4, false, Learning.VITERBI, Decoding.PRUNED, 1);
        Signal noise = PLAN.withSeconds(2).withUnits(0).simulate().signal();

        assertThat(new SpikeSorter(steady).apply(saved, noise, Progress.SILENT).units())
                .hasSize(2)
                .allSatisfy(unit -> {
                    assertThat(unit.spikes()).isEmpty();
                    assertThat(unit.violations()).isNaN();
                });
    }

    @Test
    void pulsesThatAreLeftWhereTheHumsPhaseJumpsAreNoUnit() {
        SimulatedRecording truth = PLAN.withUnits(1).withSnr(15).simulate();
        double[] trace = truth.signal().read(0)[0];
        Random random = new Random(4);
        double phase = 0;
        for (int i = 0; i < trace.length; i++) {
            phase += i % (2 * RATE) == 0 ? random.nextDouble() : 60.0 / RATE;
            trace[i] += 120 * Math.pow(Math.sin(Math.PI * phase), 2000);
        }
        Sorting sorting = sort(Signal.of(trace).withRate(RATE));

        assertThat(sorting.humHertz()).isPresent();
        assertFinds(truth, 1, sorting, 0.9);
    }

    @Test
    void aRecordingTooShortToLearnFromIsRefused() {
        assertThatThrownBy(() -> sort(PLAN.withSeconds(0.3).simulate().signal()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too short");
    }
}
