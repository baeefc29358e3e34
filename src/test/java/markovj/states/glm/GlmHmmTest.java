package markovj.states.glm;

import static markovj.states.glm.AttentiveNeuron.ATTENTIVE;
import static markovj.states.glm.AttentiveNeuron.IGNORING;
import static markovj.states.glm.AttentiveNeuron.LAGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.states.GlmFit;
import markovj.states.GlmHmm;
import markovj.states.GlmOptions;
import markovj.states.Nonlinearity;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlmHmmTest {
    private static final AttentiveNeuron BRIEF = AttentiveNeuron.simulate(20, 1);
    private static final GlmHmm QUICK = new GlmHmm(Cases.options(2, false, 0.01, 0));

    @Test
    void theAttentiveAndIgnoringNeuronIsRecovered() {
        AttentiveNeuron neuron = AttentiveNeuron.simulate(1000, 1);
        GlmOptions options = new GlmOptions(
                2,
                true,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                0,
                LAGS - 1,
                Optional.of(List.of()),
                Nonlinearity.EXPONENTIAL,
                1,
                0,
                1);

        GlmFit fit = new GlmHmm(options).fit(neuron.spikes(), neuron.stimulus(), Progress.SILENT);

        assertThat(fit.converged()).isTrue();
        double[] misses = new double[2 * LAGS];
        for (int state : new int[] {IGNORING, ATTENTIVE}) {
            assertThat(correlation(
                            lags(fit.transitionFilters(), "weight", state), AttentiveNeuron.leavingFilter(state)))
                    .isGreaterThan(0.95);
            for (int lag = 0; lag < LAGS; lag++) {
                double miss =
                        lags(fit.firingFilters(), "weight", state)[lag] - AttentiveNeuron.firingFilter(state)[lag];
                misses[state * LAGS + lag] = miss / lags(fit.firingFilters(), "standard_error", state)[lag];
            }
        }
        assertThat(correlation(lags(fit.firingFilters(), "weight", ATTENTIVE), AttentiveNeuron.firingFilter(ATTENTIVE)))
                .isGreaterThan(0.99);
        assertThat(Arrays.stream(misses).map(z -> z * z).average().orElseThrow())
                .isBetween(0.4, 2.0);
        double[] times = fit.path().numbers("time_s");
        double[] states = fit.path().numbers("state");
        double[] switches = neuron.switchTimes();
        assertThat(IntStream.range(0, times.length)
                        .filter(i -> states[i] == stateAt(times[i], switches))
                        .count())
                .isGreaterThan((long) (0.9 * times.length));
        Table average = fit.spikeTriggeredAverage();
        assertThat(average.numbers("predicted")).containsExactly(average.numbers("observed"), within(0.03));
    }

    @Test
    void aStimulusOfAnotherRecordingEarnsNoHeldOutBits() {
        GlmHmm glm = new GlmHmm(Cases.options(1, false, 0.01, 4));

        GlmFit right = glm.fit(BRIEF.spikes(), BRIEF.stimulus(), Progress.SILENT);
        GlmFit blind = glm.fit(BRIEF.spikes(), null, Progress.SILENT);
        GlmFit wrong = glm.fit(BRIEF.spikes(), AttentiveNeuron.simulate(20, 2).stimulus(), Progress.SILENT);

        assertThat(right.heldOutBitsPerSpike()).isGreaterThan(blind.heldOutBitsPerSpike());
        assertThat(wrong.heldOutBitsPerSpike()).isLessThan(blind.heldOutBitsPerSpike());
        assertThat(wrong.bitsPerSpike()).isGreaterThan(blind.bitsPerSpike());
        assertThat(right.folds().numbers("duration_s")).containsExactly(new double[] {5, 5, 5, 5}, within(1e-9));
    }

    @Test
    void theUnitsAndTheSamplingOfTheStimulusDoNotMatter() {
        double[] frames = BRIEF.stimulus().read(0)[0];
        double[] volts = IntStream.range(0, 7 * frames.length)
                .mapToDouble(i -> 3 + 1e-4 * frames[i / 7])
                .toArray();

        GlmFit fit = QUICK.fit(BRIEF.spikes(), Signal.of(volts).withRate(700), Progress.SILENT);

        assertThat(fit.logLikelihood())
                .isCloseTo(
                        QUICK.fit(BRIEF.spikes(), BRIEF.stimulus(), Progress.SILENT)
                                .logLikelihood(),
                        within(0.01));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void awkwardTrainsGiveNoNaN(boolean continuous) {
        double[][][] times = {{{0.9, 0.1, 0.1, 0, 2}, {}}, {{}, {}}, {{0.5}, {}}};
        SpikeTrains spikes = SpikeTrains.of(List.of("a", "empty", "c"), List.of("cell", "silent"), times);
        Signal flat = Signal.of(new double[] {1, 1, Double.NaN, 1}).withRate(4);

        for (String unit : spikes.units()) {
            GlmFit fit = new GlmHmm(Cases.options(3, continuous, 0.02, 2))
                    .fit(spikes.withUnits(List.of(unit)).between(0, 2), flat, Progress.SILENT);

            assertThat(fit.logLikelihood() + fit.heldOutBitsPerSpike() + fit.bitsPerSpike())
                    .isFinite();
            for (Table table : List.of(
                    fit.path(),
                    fit.parameters(),
                    fit.firingFilters(),
                    fit.transitionFilters(),
                    fit.spikeTriggeredAverage(),
                    fit.folds())) {
                table.columns().stream()
                        .filter(column -> column instanceof Table.Numbers)
                        .forEach(column -> assertThat(Arrays.stream(table.numbers(column.name()))
                                        .sum())
                                .as(column.name())
                                .isFinite());
            }
        }
    }

    @Test
    void eachTrialTakesItsOwnSweepAndStartsWithoutHistory() {
        AttentiveNeuron other = AttentiveNeuron.simulate(20, 2);
        SavedModel model =
                QUICK.fit(BRIEF.spikes(), BRIEF.stimulus(), Progress.SILENT).save();
        double[][][] times = {{BRIEF.spikes().times(0, 0)}, {other.spikes().times(0, 0)}};
        SpikeTrains both =
                SpikeTrains.of(List.of("1", "2"), List.of("0"), times).between(0, 20);
        Signal sweeps = Signal.of(
                        other.stimulus().channels(),
                        List.of(BRIEF.stimulus().read(0), other.stimulus().read(0)))
                .withRate(100);

        assertThat(QUICK.apply(model, both, sweeps, Progress.SILENT).logLikelihood())
                .isCloseTo(applied(model, BRIEF) + applied(model, other), within(1e-8));
        assertThatThrownBy(() -> QUICK.fit(BRIEF.spikes(), sweeps, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2 sweeps");
    }

    @Test
    void aSavedModelGivesTheLikelihoodOfItsFit() {
        GlmFit fit = QUICK.fit(BRIEF.spikes(), BRIEF.stimulus(), Progress.SILENT);

        assertThat(applied(fit.save(), BRIEF)).isEqualTo(fit.logLikelihood());
        assertThatThrownBy(() -> QUICK.apply(fit.save(), BRIEF.spikes(), null, Progress.SILENT))
                .hasMessageContaining("needs a stimulus");
        assertThatThrownBy(() -> applied(new SavedModel(fit.save().json().replace("\"lags\":16", "\"lags\":3")), BRIEF))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void theFirstFormatOfModelIsRead() throws IOException {
        SavedModel saved = new SavedModel(Files.readString(Path.of("test-data/models/fit-glm-hmm-1.json")));

        GlmFit fit = QUICK.apply(saved, BRIEF.spikes(), BRIEF.stimulus(), Progress.SILENT);

        assertThat(fit.save()).isEqualTo(saved);
        assertThat(fit.bitsPerSpike()).isGreaterThan(0.2);
    }

    @Test
    void aStimulusThatCannotBePlacedInTimeIsRefused() {
        assertThatThrownBy(() -> QUICK.fit(BRIEF.spikes(), Signal.of(new double[9]), Progress.SILENT))
                .hasMessageContaining("stimulus_rate");
        assertThatThrownBy(() -> QUICK.fit(
                        BRIEF.spikes().between(10, 20), Signal.of(new double[9]).withRate(9), Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("one clock");
    }

    private static int stateAt(double seconds, double[] switches) {
        int place = Arrays.binarySearch(switches, seconds);
        return (place >= 0 ? place + 1 : -place - 1) % 2;
    }

    private static double applied(SavedModel model, AttentiveNeuron neuron) {
        return QUICK.apply(model, neuron.spikes(), neuron.stimulus(), Progress.SILENT)
                .logLikelihood();
    }

    /** One of two filters that have a constant and the stimulus alone. */
    private static double[] lags(Table filters, String column, int state) {
        return Arrays.copyOfRange(filters.numbers(column), state * (LAGS + 1) + 1, (state + 1) * (LAGS + 1));
    }

    private static double correlation(double[] first, double[] second) {
        return new PearsonsCorrelation().correlation(first, second);
    }
}
