package markovj.channels;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.SavedModel;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Dwells;
import markovj.data.kinetics.Dwells.Recording;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Protocol;
import markovj.data.kinetics.Rate;
import org.junit.jupiter.api.Test;

class KineticFittingTest {
    private static final double DEAD_TIME = 50e-6;

    @Test
    void theFiveStateMechanismIsRecoveredFromTwoConcentrationsDespiteMissedEvents() {
        Mechanism truth = Scheme.COLQUHOUN_HAWKES.mechanism();

        KineticFit fit = fit(
                scattered(truth),
                record(truth, new Conditions(1e-7, null, DEAD_TIME, null, null), 1, 15_000),
                record(truth, new Conditions(2e-6, null, DEAD_TIME, null, null), 1, 80));

        assertWithinErrors(truth, fit);
        // The last two rates join the open states, and are hardly ever used.
        assertThat(Arrays.copyOf(fit.rates().numbers("determined"), 8)).containsOnly(1);
    }

    @Test
    void burstsAloneGiveTheRatesOfAPatchWithSeveralChannels() {
        Mechanism one = Scheme.DEL_CASTILLO_KATZ.mechanism();
        Mechanism truth = new Mechanism(one.rates().stream()
                .map(rate -> rate.ligands() > 0 ? rate.fixed() : rate)
                .toList());
        Conditions conditions = new Conditions(1e-9, null, DEAD_TIME, 0.01, null);
        DwellList dwells = new ChannelSimulation(truth, conditions, "", 3, 1, 40_000, 1).dwells(SILENT);

        assertRecovered(truth, new Recording("", dwells, conditions));
    }

    @Test
    void voltageDependenceIsRecoveredFromSeveralVoltages() {
        Mechanism truth = Scheme.VOLTAGE_GATED.mechanism();

        assertRecovered(
                truth,
                Stream.of("-60", "0", "60")
                        .map(voltage -> record(truth, at(voltage), 1, 30))
                        .toArray(Recording[]::new));
    }

    @Test
    void tiedRatesAreRecoveredFromSweepsOfStepsAndARamp() {
        Mechanism truth = Scheme.FOUR_SENSORS.mechanism();

        assertRecovered(
                truth, record(truth, at("-80 for 0.005 then 60 for 0.03 then 20 to 10 for 0.03 then -30"), 400, 0.1));
    }

    @Test
    void subConductancesAreCorrectedToo() {
        Mechanism truth = new Mechanism(List.of(
                Rate.of("C", "S", 2000, 0),
                Rate.of("S", "C", 4000, 1),
                Rate.of("S", "O", 3000, 1),
                Rate.of("O", "S", 1000, 2)));

        assertRecovered(truth, record(truth, at("0"), 1, 4));
    }

    @Test
    void anInactivatingChannelIsFittedFromItsFirstState() {
        Mechanism truth =
                new Mechanism(List.of(Rate.of("C", "O", 500, 0), Rate.of("O", "C", 800, 1), Rate.of("O", "I", 200, 1)));
        DwellList dwells = new ChannelSimulation(truth, at("0"), "C", 1, 500, 0.05, 1).dwells(SILENT);

        assertWithinErrors(
                truth, new KineticFitting(scattered(truth), at("0"), "C", 1, 1).fit(Dwells.of("", dwells), SILENT));
    }

    @Test
    void aFullyObservedChainGetsItsJumpsOverItsTimes() {
        DwellList dwells = new DwellList.Builder()
                .add(0, 1)
                .add(1, 0.25)
                .add(0, 3)
                .add(1, 0.5)
                .build();

        KineticFit fit = new KineticFitting(Scheme.C_O.mechanism(), Conditions.NONE, "", 1, 1)
                .fit(Dwells.of("", dwells), SILENT);

        assertThat(fit.method()).isEqualTo("closed-form");
        assertThat(fit.rates().numbers("rate")).containsExactly(new double[] {2 / 4.0, 1 / 0.75}, within(1e-12));
        assertThat(fit.rates().numbers("rate_error")[0]).isCloseTo(0.5 / Math.sqrt(2), within(1e-12));
    }

    @Test
    void aStateTooManyIsFlagged() {
        Recording twoStates = record(Scheme.C_O.mechanism(), at("0"), 1, 30);

        assertThat(fit(Scheme.C_C_O.mechanism(), twoStates).undetermined()).isPositive();
    }

    @Test
    void aGuessInTheWrongDecadeIsBroughtToTheData() {
        Mechanism guess = Scheme.C_C_O.mechanism();
        double[] slower = new double[4];
        Arrays.fill(slower, Math.log(1e-3));
        Mechanism truth = guess.moved(slower, new double[4]);

        assertWithinErrors(truth, fit(guess, record(truth, at("0"), 1, 50_000)));
    }

    @Test
    void theSavedModelGivesTheSameLikelihoodAndTheHistogramsAddUp() {
        Recording recording = record(Scheme.C_O_C.mechanism(), at("0"), 1, 50);
        KineticFit fit = fit(Scheme.C_O_C.mechanism(), recording);

        KineticFit again = new KineticFitting(KineticFit.mechanismOf(fit.toModel()), Conditions.NONE, "", 1, 1)
                .evaluate(new Dwells(List.of(recording)), SILENT);

        assertThat(again.logLikelihood()).isEqualTo(fit.logLikelihood());
        assertThat(Arrays.stream(fit.histograms().numbers("predicted")).sum())
                .isCloseTo(Arrays.stream(fit.histograms().numbers("observed")).sum(), withinPercentage(0.5));
    }

    @Test
    void aModelOfTheFirstFormatStillOpens() throws IOException {
        Mechanism saved = KineticFit.mechanismOf(
                new SavedModel(Files.readString(Path.of("test-data/models/fit-kinetics-1.json"))));

        assertThat(saved.states()).containsExactly("C0", "C1", "C2", "C3", "O");
        assertThat(saved.rates().get(0).at(0, 10)).isCloseTo(4 * 191.8646 * Math.exp(0.196314), within(0.01));
    }

    @Test
    void aMissingConcentrationIsAskedFor() {
        Recording recording = record(Scheme.C_O.mechanism(), Conditions.NONE, 1, 1);

        assertThatThrownBy(() -> fit(Scheme.DEL_CASTILLO_KATZ.mechanism(), recording))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("option concentration");
    }

    private static void assertRecovered(Mechanism truth, Recording... recordings) {
        KineticFit fit = fit(scattered(truth), recordings);
        assertWithinErrors(truth, fit);
        assertThat(fit.undetermined()).isZero();
    }

    private static void assertWithinErrors(Mechanism truth, KineticFit fit) {
        assertThat(fit.converged()).isTrue();

        for (int row = 0; row < truth.rates().size(); row++) {
            Rate rate = truth.rates().get(row);
            Rate found = fit.mechanism().rates().get(row);
            assertThat(found.value())
                    .as(rate.name())
                    .isCloseTo(rate.value(), within(3 * fit.rates().numbers("rate_error")[row]));
            assertThat(found.perMillivolt())
                    .as(rate.name())
                    .isCloseTo(rate.perMillivolt(), within(3 * fit.rates().numbers("per_mv_error")[row]));
        }
    }

    private static Mechanism scattered(Mechanism truth) {
        Random random = new Random(7);
        double[] logs = truth.rates().stream()
                .mapToDouble(rate -> rate.constraint() == Rate.Constraint.FREE ? 0.7 * random.nextGaussian() : 0)
                .toArray();
        return truth.moved(
                logs,
                truth.rates().stream()
                        .mapToDouble(rate -> -rate.perMillivolt() / 2)
                        .toArray());
    }

    private static KineticFit fit(Mechanism guess, Recording... recordings) {
        return new KineticFitting(guess, Conditions.NONE, "", 1, 1).fit(new Dwells(List.of(recordings)), SILENT);
    }

    private static Conditions at(String voltage) {
        return new Conditions(null, Protocol.parse(voltage), DEAD_TIME, null, null);
    }

    private static Recording record(Mechanism truth, Conditions conditions, int sweeps, double seconds) {
        long seed = (long) seconds
                + (conditions.voltage() == null
                        ? 0
                        : (long) conditions.voltage().holding());
        return new Recording(
                "", new ChannelSimulation(truth, conditions, "", 1, sweeps, seconds, seed).dwells(SILENT), conditions);
    }
}
