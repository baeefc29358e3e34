package markovj.states.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import markovj.SharedData;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.SpikeTrains;
import markovj.states.GlmFit;
import markovj.states.GlmHmm;
import markovj.states.GlmOptions;
import markovj.states.Nonlinearity;
import markovj.states.glm.design.Basis;
import markovj.states.glm.design.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the GLM-HMM to other programs' results on public recordings. */
class ReferenceTest {
    @ParameterizedTest
    @ValueSource(strings = {"grasshopper1", "grasshopper2"})
    void oneStateHasTheCoefficientsAndErrorsOfStatsmodels(String cell) throws IOException {
        JsonObject reference = json("glm.json").getAsJsonObject(cell);
        JsonObject expected = reference.getAsJsonObject("full_fit");
        double[] level = rows(cell + "_stimulus.csv")
                .mapToDouble(row -> Math.log(Double.parseDouble(row[1])))
                .toArray();
        GlmOptions options = new GlmOptions(
                1,
                false,
                OptionalDouble.of(0.001),
                OptionalDouble.empty(),
                1,
                15,
                Optional.of(List.of(0.002, 0.005, 0.02)),
                Nonlinearity.EXPONENTIAL,
                0,
                5,
                1);

        GlmFit fit = new GlmHmm(options)
                .fit(spikes(cell + "_spikes.csv", "0", 10), Signal.of(level).withRate(1000), Progress.SILENT);

        double[] weights = fit.firingFilters().numbers("weight");
        weights[0] += Math.log((double) fit.spikes() / fit.steps());
        assertThat(weights).containsExactly(numbers(expected, "coef"), within(1e-4));
        assertThat(fit.firingFilters().numbers("standard_error"))
                .containsExactly(numbers(expected, "se"), within(1e-4));
        assertThat(fit.logLikelihood()).isCloseTo(expected.get("loglik").getAsDouble(), within(1e-6));
        assertThat(fit.heldOutBitsPerSpike())
                .isCloseTo(
                        reference
                                .getAsJsonObject("stim_hist")
                                .get("statsmodels")
                                .getAsDouble(),
                        within(0.002));
    }

    @Test
    void withoutFiltersItIsTheSwitchingPoissonProcess() throws IOException {
        JsonObject expected = json("switching_poisson_continuous.json");
        SpikeTrains spikes = spikes("cockroach_spont_spikes.csv", "1", 60);

        assertThat(logLikelihood(spikes, true, 0.001))
                .isCloseTo(expected.get("loglik_continuous").getAsDouble(), within(1e-6));
        for (String bin : List.of("0.01", "0.001", "0.0001")) {
            double seconds = Double.parseDouble(bin);
            double binned = expected.getAsJsonObject("discrete_eq26_minus_n_log_dt")
                    .get(bin)
                    .getAsDouble();
            assertThat(logLikelihood(spikes, false, seconds)).as(bin).isCloseTo(binned, within(1e-6));
        }
    }

    /** Without the terms of the bin's width and of the order of its spikes. */
    private static double logLikelihood(SpikeTrains spikes, boolean continuous, double bin) {
        Basis basis = new Basis(continuous, bin, bin, 0, 1, List.of(), List.of());
        double[][][] filters = {{{Math.log(3)}, {Math.log(3)}}, {{Math.log(10)}, {Math.log(80)}}};
        Design design = Cases.design(basis, spikes, null);
        return new Objective(design, design.trials(), Prior.first(0))
                .logLikelihood(new Weights(basis, Nonlinearity.EXPONENTIAL, 1, filters, new double[2]));
    }

    private static SpikeTrains spikes(String file, String unit, double end) throws IOException {
        return Cases.train(
                end,
                rows(file)
                        .filter(row -> row[1].equals(unit))
                        .mapToDouble(row -> Double.parseDouble(row[2]))
                        .toArray());
    }

    private static Stream<String[]> rows(String file) throws IOException {
        return Files.readAllLines(SharedData.path("data/states/" + file)).stream()
                .skip(1)
                .map(line -> line.split(",", -1));
    }

    private static JsonObject json(String name) throws IOException {
        return JsonParser.parseString(Files.readString(SharedData.path("reference/" + name)))
                .getAsJsonObject();
    }

    private static double[] numbers(JsonObject object, String name) {
        return new Gson().fromJson(object.get(name), double[].class);
    }
}
