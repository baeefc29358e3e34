package markovj.hmm.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import markovj.SharedData;
import markovj.data.Progress;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.Categorical;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.Observations;
import markovj.hmm.emission.Poisson;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds inference and Baum-Welch to hmmlearn's results. */
class ReferenceTest {
    private static final Offset<Double> CLOSE = within(1e-9);
    private static final Gson GSON = new Gson();

    @ParameterizedTest
    @ValueSource(strings = {"gaussian_2state", "gaussian_3state_3sequences_structural_zeros"})
    void gaussianModelsAgree(String name) throws IOException {
        compare(
                name,
                json -> new Gaussian(table(json, "means"), table(json, "variances")),
                (json, found) -> Math.max(
                        error(table(json, "means"), found::mean), error(table(json, "variances"), found::variance)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"poisson_2state", "poisson_3state_3cells_2sequences"})
    void poissonModelsAgree(String name) throws IOException {
        compare(
                name,
                json -> new Poisson(table(json, "lambdas")),
                (json, found) -> error(table(json, "lambdas"), found::rate));
    }

    @Test
    void categoricalModelsAgree() throws IOException {
        compare(
                "categorical_3state_4symbols",
                json -> new Categorical(table(json, "emissionprob")),
                (json, found) -> error(table(json, "emissionprob"), found::probability));
    }

    @Test
    void theSwitchingPoissonModelOfCockroachNeuronsAgrees() throws IOException {
        JsonObject expected = read("switching_poisson.json");
        List<Observations> trials = cockroachCounts();
        Hmm<Poisson> model = new Hmm<>(chain(expected, "pi", "A"), new Poisson(table(expected, "lam_per_bin")));
        assertThat(model.logLikelihood(trials)).isCloseTo(expected.get("loglik").getAsDouble(), CLOSE);
        assertThat(viterbiScore(model, trials))
                .isCloseTo(expected.get("viterbi_logp").getAsDouble(), CLOSE);
        assertThat(model.decode(trials.get(0)).states())
                .isEqualTo(GSON.fromJson(expected.get("viterbi_trial0"), int[].class));
        assertThat(Arrays.stream(model.posteriors(trials.get(0)))
                        .mapToDouble(row -> row[1])
                        .toArray())
                .containsExactly(GSON.fromJson(expected.get("posterior1_trial0"), double[].class), CLOSE);
        JsonObject after = expected.getAsJsonObject("after10");
        Fit<Hmm<Poisson>> fit = Training.baumWelch().withLimits(10, 0).fit(model, trials, Progress.SILENT);
        assertFit(fit, after, chain(after, "pi", "A"));
        assertThat(error(table(after, "lam"), fit.model().emissions()::rate)).isCloseTo(0, CLOSE);
    }

    private static <E extends Emissions<E>> void compare(
            String name, Function<JsonObject, E> family, ToDoubleBiFunction<JsonObject, E> error) throws IOException {
        JsonObject expected = read("hmmlearn.json").getAsJsonObject("cases").getAsJsonObject(name);
        Observations all = Observations.ofRows(table(expected, "observations"));
        List<Observations> sequences = new ArrayList<>();
        int first = 0;
        for (int length : GSON.fromJson(expected.get("lengths"), int[].class)) {
            sequences.add(all.slice(first, first + length));
            first += length;
        }
        JsonObject start = expected.getAsJsonObject("start");
        Hmm<E> model = new Hmm<>(chain(start, "startprob", "transmat"), family.apply(start));
        assertThat(model.logLikelihood(sequences))
                .isCloseTo(expected.get("loglik").getAsDouble(), CLOSE);
        List<double[]> posteriors = sequences.stream()
                .flatMap(one -> Arrays.stream(model.posteriors(one)))
                .toList();
        assertThat(error(
                        table(expected, "posteriors"),
                        (step, state) -> posteriors.get(step)[state]))
                .isCloseTo(0, CLOSE);
        assertThat(viterbiScore(model, sequences))
                .isCloseTo(expected.get("viterbi_logprob").getAsDouble(), CLOSE);
        assertThat(sequences.stream()
                        .flatMapToInt(one -> Arrays.stream(model.decode(one).states()))
                        .toArray())
                .isEqualTo(GSON.fromJson(expected.get("viterbi_path"), int[].class));
        for (int updates : new int[] {1, 10}) {
            JsonObject after = expected.getAsJsonObject("em_" + updates);
            Fit<Hmm<E>> fit = Training.baumWelch().withLimits(updates, 0).fit(model, sequences, Progress.SILENT);
            assertFit(fit, after, chain(after, "startprob", "transmat"));
            assertThat(error.applyAsDouble(after, fit.model().emissions())).isCloseTo(0, CLOSE);
        }
    }

    private static void assertFit(Fit<? extends Hmm<?>> fit, JsonObject expected, Chain chain) {
        assertThat(fit.logLikelihood()).isCloseTo(expected.get("loglik").getAsDouble(), CLOSE);
        assertThat(fit.model().chain().initial()).containsExactly(chain.initial(), CLOSE);
        double[][] found = fit.model().chain().transitions().matrix(0);
        assertThat(error(chain.transitions().matrix(0), (from, to) -> found[from][to]))
                .isCloseTo(0, CLOSE);
    }

    /** Trials 0 to 19 of three units, in 50 ms bins over the first two seconds. */
    private static List<Observations> cockroachCounts() throws IOException {
        double[][][] counts = new double[20][3][40];
        Files.readAllLines(SharedData.path("data/states/cockroach_spikes.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .filter(spike -> spike[0] < 20 && spike[2] >= 0 && spike[2] < 2)
                .forEach(spike -> counts[(int) spike[0]][(int) spike[1]][(int) (spike[2] * 20)]++);
        return Arrays.stream(counts).map(Observations::ofColumns).toList();
    }

    private static double viterbiScore(Hmm<?> model, List<Observations> sequences) {
        return sequences.stream()
                .mapToDouble(one -> model.decode(one).logProbability())
                .sum();
    }

    private static double error(double[][] expected, ToDoubleBiFunction<Integer, Integer> found) {
        double largest = 0;
        for (int row = 0; row < expected.length; row++) {
            for (int column = 0; column < expected[row].length; column++) {
                largest = Math.max(largest, Math.abs(expected[row][column] - found.applyAsDouble(row, column)));
            }
        }
        return largest;
    }

    private static Chain chain(JsonObject json, String initial, String matrix) {
        return new Chain(GSON.fromJson(json.get(initial), double[].class), new DenseTransitions(table(json, matrix)));
    }

    private static double[][] table(JsonObject json, String name) {
        return GSON.fromJson(json.get(name), double[][].class);
    }

    private static JsonObject read(String name) throws IOException {
        return JsonParser.parseString(Files.readString(SharedData.path("reference/" + name)))
                .getAsJsonObject();
    }
}
