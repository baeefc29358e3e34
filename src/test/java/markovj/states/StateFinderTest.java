package markovj.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import markovj.Warnings;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.io.figure.FigureRenderer;
import markovj.states.SpikeSimulation.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StateFinderTest {
    @ParameterizedTest
    @CsvSource({"POISSON, POISSON, 3", "POISSON, CONTINUOUS, 3", "RENEWAL, RENEWAL, 2", "UP_DOWN, UP_DOWN, 2"})
    void eachModelFindsItsOwnStatesAndTheirNumber(Kind simulated, StateKind kind, int states) {
        SimulatedSpikes truth = Spikes.simulated(simulated, 8, states, 100, 3);

        NeuralStates found = fit(StateOptions.DEFAULTS.withKind(kind), truth.spikes());

        assertThat(found.states()).isEqualTo(states);
        assertThat(found.outcome()).contains(Outcome.CONVERGED);
        assertThat(Spikes.accuracy(found, truth)).isGreaterThan(0.9);
        double[] rates = truth.rates().orElseThrow().numbers("rate_hz");
        double[] fitted = found.rates().numbers("rate_hz");
        IntStream.range(0, rates.length)
                .forEach(i -> assertThat(fitted[i]).isCloseTo(rates[i], within(1 + Math.sqrt(rates[i]) / 2)));
        Arrays.stream(found.occupancy().numbers("mean_dwell_s"))
                .forEach(dwell -> assertThat(dwell).isCloseTo(1, withinPercentage(45)));
    }

    @Test
    void steadyNeuronsHaveOneState() {
        SpikeTrains spikes = Spikes.simulated(Kind.POISSON, 5, 1, 100, 1).spikes();

        assertThat(fit(StateOptions.DEFAULTS, spikes).states()).isEqualTo(1);
    }

    @Test
    void exactTimesRecoverSwitchesThatAreFasterThanTheBin() {
        SimulatedSpikes truth = new SpikeSimulation(
                        Kind.POISSON, 4, 2, OptionalInt.empty(), OptionalDouble.of(60), 100, 0.05, 1)
                .run(Progress.SILENT);

        NeuralStates found = fit(
                StateOptions.DEFAULTS
                        .withKind(StateKind.CONTINUOUS)
                        .withStates(2)
                        .withBin(0.1),
                truth.spikes());

        assertThat(found.switching(0, 1)).isCloseTo(20, withinPercentage(15));
        assertThat(found.switching(1, 0)).isCloseTo(20, withinPercentage(15));
    }

    @Test
    void explicitDurationsAreRecoveredAndBeatAMarkovChainOnSparseSpikes() {
        SimulatedSpikes truth = new SpikeSimulation(
                        Kind.UP_DOWN, 1, 2, OptionalInt.empty(), OptionalDouble.of(400), 10, 1, 4)
                .run(Progress.SILENT);
        StateOptions options = StateOptions.DEFAULTS.withStates(2).withBin(0.05);

        NeuralStates explicit = fit(options.withKind(StateKind.UP_DOWN), truth.spikes());

        assertThat(explicit.occupancy().numbers("spread")).containsExactly(new double[] {0.35, 0.35}, within(0.1));
        assertThat(Spikes.accuracy(explicit, truth))
                .isGreaterThan(Spikes.accuracy(fit(options, truth.spikes()), truth));
    }

    @ParameterizedTest
    @EnumSource(StateKind.class)
    void awkwardTrialsAndTooManyStatesGiveOnlyFiniteNumbers(StateKind kind) {
        double[] steady = IntStream.range(0, 200).mapToDouble(i -> i / 100.0).toArray();
        double[][][] times = {
            {steady, {1.5, 0.2, 0.2, 0.2}, {}}, {{}, {}, {}}, {Arrays.copyOf(steady, 50), {0.2}, {}}, {{0}, {}, {}}
        };
        SpikeTrains spikes =
                SpikeTrains.of(List.of("long", "empty", "short", "=1"), List.of("a", "b b", "silent"), times);
        for (StateOptions.Path path : StateOptions.Path.values()) {
            StateOptions options = StateOptions.DEFAULTS
                    .withKind(kind)
                    .withBin(0.1)
                    .withPath(path)
                    .withStates(kind == StateKind.UP_DOWN ? 2 : 6);
            Warnings warnings = new Warnings(new ArrayList<>());

            NeuralStates found = new StateFinder(options).fit(spikes, warnings);

            assertThat(IntStream.range(0, 4).map(trial -> found.path(trial).length))
                    .containsExactly(20, 20, 5, 20);
            assertThat(warnings.all()).singleElement().asString().contains("last spike: short.");
            assertThat(found.logLikelihood()).isFinite();
            assertThat(Arrays.stream(found.dwells().numbers("duration_s")).sum())
                    .isCloseTo(6.46, within(1e-9));
            for (Table table : List.of(
                    found.toTable(), found.rates(), found.occupancy(), found.transitions(), found.intervals())) {
                assertThat(Arrays.stream(Spikes.numbers(table))).allMatch(Double::isFinite);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(StateKind.class)
    void oneSpikeIsEnoughForAReport(StateKind kind) throws IOException {
        NeuralStates found = fit(StateOptions.DEFAULTS.withKind(kind), Spikes.of(1, new double[] {0.5}));

        assertThat(found.logLikelihood()).isFinite();
        assertThat(FigureRenderer.toPng(found.toFigure())).isNotEmpty();
    }

    @ParameterizedTest
    @EnumSource(StateKind.class)
    void aSavedModelDecodesAsTheFitDidWhateverTheOrderOfTheUnits(StateKind kind) {
        SpikeTrains spikes = Spikes.simulated(Kind.UP_DOWN, 3, 2, 20, 1).spikes();
        NeuralStates found = fit(StateOptions.DEFAULTS.withKind(kind).withStates(2), spikes);

        NeuralStates again = apply(found.save(), spikes.withUnits(List.of("2", "0", "1")));

        assertThat(again.path(0)).isEqualTo(found.path(0));
        assertThat(again.logLikelihood()).isCloseTo(found.logLikelihood(), within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(StateKind.class)
    void modelsOfTheFirstFormatStillFindTheUpState(StateKind kind) throws IOException {
        SavedModel saved = new SavedModel(released(kind));
        SimulatedSpikes truth = Spikes.simulated(Kind.UP_DOWN, 3, 2, 20, 1);

        assertThat(Spikes.accuracy(apply(saved, truth.spikes()), truth)).isGreaterThan(0.7);
    }

    @Test
    void whatCannotBeDoneIsRefusedByItsCause() {
        SpikeTrains spikes = Spikes.of(1, new double[] {0.2, 0.5});
        SavedModel saved = fit(StateOptions.DEFAULTS, spikes).save();

        assertRefused(() -> fit(StateOptions.DEFAULTS, spikes.between(0.6, 1)), "no spikes");
        assertRefused(() -> fit(StateOptions.DEFAULTS.withBin(1e-12), spikes), "Widen the bin");
        assertRefused(() -> StateOptions.DEFAULTS.withBin(0), "above 0");
        assertRefused(() -> StateOptions.DEFAULTS.withKind(StateKind.UP_DOWN).withStates(3), "two states");
        assertRefused(() -> apply(saved, spikes.withUnitsOrSilent(List.of("x"))), "none of the model's units");
        assertRefused(() -> apply(new SavedModel(saved.json().replace("initial", "x")), spikes), "lacks initial");
    }

    @ParameterizedTest
    @EnumSource(names = {"POISSON", "CONTINUOUS", "RENEWAL"})
    void aModelWhoseFirstStatesAreNoDistributionIsDamaged(StateKind kind) throws IOException {
        SavedModel changed =
                new SavedModel(released(kind).replaceFirst("\"initial\": \\[.*]", "\"initial\": [0.5,0.9]"));

        assertRefused(() -> apply(changed, Spikes.of(1, new double[] {0.5})), "damaged");
    }

    static void assertRefused(Runnable action, String cause) {
        assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    private static NeuralStates fit(StateOptions options, SpikeTrains spikes) {
        return new StateFinder(options).fit(spikes, Progress.SILENT);
    }

    private static NeuralStates apply(SavedModel saved, SpikeTrains spikes) {
        return new StateFinder(StateOptions.DEFAULTS).apply(saved, spikes, Progress.SILENT);
    }

    private static String released(StateKind kind) throws IOException {
        String name = "find-states-1-" + kind.name().toLowerCase(Locale.ROOT).replace('_', '-') + ".json";
        return Files.readString(Path.of("test-data", "models", name));
    }
}
