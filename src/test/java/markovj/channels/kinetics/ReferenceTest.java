package markovj.channels.kinetics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import markovj.SharedData;
import markovj.channels.Scheme;
import markovj.channels.kinetics.Gating.Component;
import markovj.data.kinetics.Conditions.BurstEnds;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Protocol;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mechanism of Colquhoun and Hawkes (1982), against SCALCS and HJCFIT. */
class ReferenceTest {
    static final Mechanism MECHANISM = Scheme.COLQUHOUN_HAWKES.mechanism();
    static final double CONCENTRATION = 1e-7;

    private JsonObject expected;

    @BeforeEach
    void load() throws IOException {
        expected = JsonParser.parseString(Files.readString(SharedData.path("reference/ch82.json")))
                .getAsJsonObject();
    }

    @Test
    void occupanciesAndIdealComponentsMatch() {
        Gating gating = Gating.of(MECHANISM, CONCENTRATION, 0, 0, 2);

        JsonArray states = expected.getAsJsonArray("states");
        for (int i = 0; i < states.size(); i++) {
            assertThat(gating.generator
                            .equilibrium()[MECHANISM.stateNamed(states.get(i).getAsString())])
                    .isCloseTo(numbers(expected.get("occupancies"))[i], withinPercentage(1e-6));
        }
        assertComponents(gating.components(1), expected.getAsJsonObject("ideal_open"));
        assertComponents(gating.components(0), expected.getAsJsonObject("ideal_shut"));
    }

    @Test
    void theIdealLikelihoodMatches() {
        assertThat(Likelihood.of(oneBurst(numbers(expected.get("dwells_s_open_first_open_last")), 0), MECHANISM, 2))
                .isCloseTo(expected.get("ideal_loglik_scipy").getAsDouble(), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"5e-05", "0.0001", "0.0002"})
    void apparentComponentsAndLikelihoodsMatch(String key) {
        JsonObject at = expected.getAsJsonObject("dead_time").getAsJsonObject(key);
        double deadTime = Double.parseDouble(key);
        double[] dwells = numbers(expected.get("dwells_s_open_first_open_last"));
        Gating gating = Gating.of(MECHANISM, CONCENTRATION, 0, deadTime, 2);
        Experiment whole = oneBurst(dwells, deadTime);
        Experiment bursts = experiment(dwells, deadTime, 0.004, BurstEnds.LONG_SHUT);

        assertComponents(gating.components(1), at.getAsJsonObject("asymptotic_open"));
        assertComponents(gating.components(0), at.getAsJsonObject("asymptotic_shut"));
        assertThat(Likelihood.of(whole, MECHANISM, 2))
                .isCloseTo(at.get("loglik").getAsDouble(), within(1e-8));
        assertThat(Likelihood.of(whole, MECHANISM, 1))
                .isCloseTo(at.get("loglik_hjcfit_default").getAsDouble(), within(1e-8));
        assertThat(Likelihood.of(bursts, MECHANISM, 2))
                .isCloseTo(at.get("loglik_bursts_CHS_tcrit_4ms").getAsDouble(), within(1e-8));
        assertThat(Likelihood.of(bursts, MECHANISM, 1))
                .isCloseTo(at.get("loglik_bursts_CHS_hjcfit_default").getAsDouble(), within(1e-8));
    }

    @Test
    void theLongSequenceMatches() throws IOException {
        Experiment sequence = longSequence(SharedData.path("reference/ch82_20001_dwells_tau100us.txt"));

        assertThat(Likelihood.of(sequence, MECHANISM, 1))
                .isCloseTo(
                        expected.getAsJsonObject("long_sequence").get("loglik").getAsDouble(), withinPercentage(1e-8));
    }

    static Experiment longSequence(Path file) throws IOException {
        return oneBurst(
                Files.readAllLines(file).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                1e-4);
    }

    static Experiment oneBurst(double[] dwells, double deadTime) {
        return experiment(dwells, deadTime, Double.MAX_VALUE, BurstEnds.EQUILIBRIUM);
    }

    private static Experiment experiment(double[] dwells, double deadTime, double criticalTime, BurstEnds ends) {
        DwellList.Builder list = new DwellList.Builder();
        for (int i = 0; i < dwells.length; i++) {
            list.add(1 - i % 2, dwells[i]);
        }
        Clamp clamp = new Clamp(CONCENTRATION, Protocol.constant(0), OptionalInt.empty());
        return new Experiment("", list.build(), clamp, deadTime, criticalTime, ends);
    }

    private static void assertComponents(List<Component> found, JsonObject reference) {
        double[] taus = numbers(reference.get("tau_s"));
        assertThat(found).hasSize(taus.length);
        for (int i = 0; i < taus.length; i++) {
            double tau = taus[i];
            Component nearest = found.stream()
                    .min(Comparator.comparingDouble(component -> Math.abs(component.tauSeconds() - tau)))
                    .orElseThrow();
            assertThat(nearest.tauSeconds()).isCloseTo(tau, withinPercentage(1e-4));
            assertThat(nearest.area()).isCloseTo(numbers(reference.get("area"))[i], withinPercentage(1e-4));
        }
    }

    private static double[] numbers(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }
}
