package markovj.states;

import static markovj.states.StateFinderTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.SpikeTrains;
import markovj.data.TrialLabels;
import markovj.io.figure.FigureRenderer;
import markovj.states.DecoderOptions.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrialDecoderTest {
    private static final DecoderOptions QUICK = DecoderOptions.DEFAULTS.withPermutations(0);
    private static final SimulatedSpikes SAMPLE = stimuli(12, 40);
    private static final TrialLabels LABELS = SAMPLE.labels().orElseThrow();
    private static final TrialDecoding DECODED = decode(QUICK, SAMPLE.spikes(), LABELS);

    @ParameterizedTest
    @EnumSource(Kind.class)
    void everyKindTellsSimulatedStimuliApart(Kind kind) {
        TrialDecoding decoded = decode(QUICK.withKind(kind).withPermutations(9), SAMPLE.spikes(), LABELS);

        assertThat(decoded.accuracy()).isGreaterThan(0.85).isBetween(decoded.accuracyLow(), decoded.accuracyHigh());
        assertThat(decoded.pValue()).isEqualTo(0.1);
        assertThat(decoded.chance()).isCloseTo(0.5, within(0.1));
        assertThat(Arrays.stream(decoded.confusion().numbers("as_stimulus 1")).sum())
                .isEqualTo(decoded.predicted().stream()
                        .filter("stimulus 1"::equals)
                        .count());
    }

    @Test
    void labelsThatDifferOnlyInHowFastTheySwitchNeedTheHiddenStates() {
        SplittableRandom random = new SplittableRandom(1);
        double[][][] times = new double[60][2][];
        for (int trial = 0; trial < times.length; trial++) {
            DoubleStream.Builder[] trains = {DoubleStream.builder(), DoubleStream.builder()};
            int active = random.nextInt(2);
            for (double time = 0; time < 4; time += random.nextExponential() / 60) {
                active ^= random.nextDouble() < (trial % 2 == 0 ? 0.01 : 0.06) ? 1 : 0;
                trains[active].add(time);
            }
            Arrays.setAll(times[trial], unit -> trains[unit].build().toArray());
        }
        TrialLabels labels = labels(60, trial -> trial % 2 == 0 ? "slow" : "fast");

        TrialDecoding decoded =
                decode(QUICK, SpikeTrains.of(List.copyOf(labels.byTrial().keySet()), List.of("a", "b"), times), labels);

        assertThat(decoded.accuracy()).isGreaterThan(0.85);
        assertThat(decoded.simpleAccuracy()).isLessThan(0.7);
    }

    @Test
    void nothingIsLearntFromTheOtherTrialsOfATestFold() {
        // Trials 0, 1, 10, 11, ... are fold 0.
        SpikeTrains changed =
                changed((trial, train) -> trial > 0 && trial / 2 % 5 == 0 ? new double[] {0.1, 0.2, 0.21} : train);

        double[] after = decode(QUICK, changed, LABELS).toTable().numbers("p_stimulus 1");

        double[] before = DECODED.toTable().numbers("p_stimulus 1");
        assertThat(after[0]).isEqualTo(before[0]);
        assertThat(after[2]).isNotEqualTo(before[2]);
    }

    @Test
    void trialNumbersMatchHoweverTheyAreWritten() {
        Map<String, String> respelt = new LinkedHashMap<>();
        LABELS.byTrial().forEach((trial, label) -> respelt.put(trial + ".00e+00", label));

        assertThat(decode(QUICK, SAMPLE.spikes(), new TrialLabels(respelt)).predicted())
                .isEqualTo(DECODED.predicted());
        respelt.put("7", "stimulus 1");
        assertRefused(() -> decode(QUICK, SAMPLE.spikes(), new TrialLabels(respelt)), "one trial twice");
    }

    @Test
    void meaninglessLabelsAreNotSignificant() {
        TrialLabels unrelated = labels(40, trial -> trial / 2 % 2 == 0 ? "heads" : "tails");

        TrialDecoding decoded = decode(QUICK.withKind(Kind.TIMED).withPermutations(39), SAMPLE.spikes(), unrelated);

        assertThat(decoded.pValue()).isGreaterThan(0.05);
        assertThat(decoded.decisions(0.9).share()).isLessThan(0.1);
    }

    @Test
    void aProbabilityDependsOnNoLaterSpikeAndDecisionsFollowTheOnset() {
        SpikeTrains cut = changed((trial, train) ->
                Arrays.stream(train).filter(time -> time < 0.5).toArray());

        double[] whole = apply(DECODED.save(), SAMPLE.spikes()).courses().numbers("p_stimulus 2");
        double[] early = apply(DECODED.save(), cut).courses().numbers("p_stimulus 2");

        assertThat(Arrays.copyOf(early, 20)).isEqualTo(Arrays.copyOf(whole, 20));
        assertThat(early[39]).isNotEqualTo(whole[39]);
        TrialDecoding.Decisions decisions = DECODED.decisions(0.9);
        assertThat(decisions.accuracy()).isGreaterThan(0.9);
        assertThat(decisions.medianSeconds()).isBetween(0.2, 0.9);
    }

    @Test
    void aSavedModelNamesNewTrials() {
        SimulatedSpikes more = stimuli(12, 100);
        Map<String, String> fresh =
                new LinkedHashMap<>(more.labels().orElseThrow().byTrial());
        fresh.keySet().removeAll(LABELS.byTrial().keySet());

        TrialDecoding decoded = new TrialDecoder(DecoderOptions.DEFAULTS)
                .apply(DECODED.save(), more.spikes(), new TrialLabels(fresh), Progress.SILENT);

        assertThat(decoded.predicted()).hasSize(60);
        assertThat(decoded.accuracy()).isGreaterThan(0.9);
        assertThat(decoded.pValue()).isEqualTo(0.01);
    }

    @Test
    void aModelOfTheFirstFormatStillNamesItsTrials() throws IOException {
        SavedModel saved = new SavedModel(Files.readString(Path.of("test-data/models/decode-trials-1.json")));
        SimulatedSpikes truth = stimuli(3, 40);

        TrialDecoding decoded = new TrialDecoder(QUICK)
                .apply(saved, truth.spikes(), truth.labels().orElseThrow(), Progress.SILENT);

        assertThat(decoded.accuracy()).isGreaterThan(0.7);
        assertThat(FigureRenderer.toPng(apply(saved, truth.spikes()).toFigure()))
                .isNotEmpty();
        assertRefused(
                () -> apply(new SavedModel(saved.json().replace("\"stimulus 2\"", "\"a\",\"b\"")), truth.spikes()),
                "damaged");
    }

    @Test
    void emptyAndShortTrialsAndUnitsThatFireOnlyInATestGiveFiniteNumbers() {
        SpikeTrains changed = changed((trial, train) -> Arrays.stream(train)
                .filter(time -> trial != 3 && (trial != 4 || time < 0.3))
                .toArray());
        double[][][] times = new double[40][13][0];
        IntStream.range(0, 40)
                .forEach(trial ->
                        IntStream.range(0, 12).forEach(unit -> times[trial][unit] = changed.times(trial, unit)));
        times[7][12] = new double[] {0.9, 0.4, 0.4};
        List<String> units = IntStream.range(0, 13).mapToObj(unit -> "u" + unit).toList();

        TrialDecoding decoded = decode(QUICK, SpikeTrains.of(changed.trials(), units, times), LABELS);

        assertThat(decoded.courses().rows()).isLessThan(40 * 40);
        assertThat(Arrays.stream(Spikes.numbers(decoded.courses()))).allMatch(Double::isFinite);
        assertThat(decoded.accuracy()).isGreaterThan(0.8);
    }

    @Test
    void whatCannotBeDecodedIsRefusedByItsCause() {
        SpikeTrains spikes = SAMPLE.spikes();
        TrialLabels rare = labels(40, trial -> trial < 3 ? "rare" : "common");

        assertRefused(() -> decode(QUICK, spikes, rare), "\"rare\" has 3 trials, fewer than the 5 folds");
        assertRefused(() -> decode(QUICK, spikes, labels(40, trial -> "same")), "at least two");
        assertRefused(() -> decode(QUICK, spikes.withTrials(List.of("x")), LABELS), "Name them alike");
        assertRefused(() -> decode(QUICK, spikes.between(5, 6), LABELS), "no spikes");
        assertRefused(() -> apply(DECODED.save(), spikes.between(5, 6)), "from 0.0 s to 1.0 s");
        assertRefused(() -> new TrialDecoder(QUICK).apply(DECODED.save(), spikes, rare, Progress.SILENT), "knows only");
    }

    private static SimulatedSpikes stimuli(int units, int trials) {
        return new SpikeSimulation(
                        SpikeSimulation.Kind.STIMULI,
                        units,
                        2,
                        OptionalInt.of(trials),
                        OptionalDouble.empty(),
                        20,
                        1,
                        1)
                .run(Progress.SILENT);
    }

    private static SpikeTrains changed(BiFunction<Integer, double[], double[]> change) {
        SpikeTrains spikes = SAMPLE.spikes();
        double[][][] times = new double[spikes.trials().size()][spikes.units().size()][];
        IntStream.range(0, times.length)
                .forEach(trial -> Arrays.setAll(times[trial], unit -> change.apply(trial, spikes.times(trial, unit))));
        return SpikeTrains.of(spikes.trials(), spikes.units(), times).between(0, 1);
    }

    private static TrialLabels labels(int trials, IntFunction<String> label) {
        Map<String, String> byTrial = new LinkedHashMap<>();
        IntStream.range(0, trials).forEach(trial -> byTrial.put(Integer.toString(trial), label.apply(trial)));
        return new TrialLabels(byTrial);
    }

    private static TrialDecoding decode(DecoderOptions options, SpikeTrains spikes, TrialLabels labels) {
        return new TrialDecoder(options).crossValidate(spikes, labels, Progress.SILENT);
    }

    private static TrialDecoding apply(SavedModel saved, SpikeTrains spikes) {
        return new TrialDecoder(QUICK).apply(saved, spikes, Progress.SILENT);
    }
}
