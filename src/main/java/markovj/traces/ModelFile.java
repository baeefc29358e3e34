package markovj.traces;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Signal.Channel;
import markovj.dsp.Matrices;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.emission.Autoregressive;
import markovj.hmm.emission.Bernoulli;
import markovj.hmm.emission.Categorical;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.FullGaussian;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.GaussianMixture;
import markovj.hmm.emission.Poisson;
import markovj.hmm.emission.Spread;
import markovj.hmm.learning.Hmm;

/**
 * Writes and reads {@code model.json}, whose fields docs/fit-hmm.md lists. Every format ever written must open. The
 * file names its command as {@code kind}, so it is not one that {@link markovj.data.ModelFields} reads.
 */
final class ModelFile {
    private static final int FORMAT = 1;
    private static final String KIND = "fit-hmm";
    private static final Gson GSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private final JsonObject json;

    private ModelFile(JsonObject json) {
        this.json = json;
    }

    static String write(TraceModel model) {
        ModelFile file = new ModelFile(new JsonObject());
        file.put("format", FORMAT);
        file.put("kind", KIND);
        file.put("family", word(model.family()));
        file.put("equal_noise", model.equalNoise());
        file.put("columns", model.columns().stream().map(Channel::name).toList());
        file.put("units", model.columns().stream().map(Channel::unit).toList());
        file.put("symbols", model.columns().get(0).categories());
        file.put("labels", model.labels());
        model.rate().ifPresent(rate -> file.put("rate_hz", rate));
        file.put("initial", model.hmm().chain().initial());
        file.put("transitions", model.hmm().chain().transitions().matrix(0));
        file.putEmissions(model.hmm().emissions());
        return GSON.toJson(file.json) + "\n";
    }

    static TraceModel read(String text) {
        try {
            JsonElement parsed = JsonParser.parseString(text);
            InputException.require(
                    parsed instanceof JsonObject object && new JsonPrimitive(KIND).equals(object.get("kind")),
                    "The model was not made by Fit HMM. Give the model.json that a run of Fit HMM wrote.");
            ModelFile file = new ModelFile(parsed.getAsJsonObject());
            String format = file.get("format", String.class);
            InputException.require(
                    format.equals(Integer.toString(FORMAT)),
                    "The model has format %s, and this release of MarkovJ reads only format %d. Update MarkovJ.",
                    format,
                    FORMAT);
            return file.model();
        } catch (JsonParseException malformed) {
            throw damaged("It is not valid JSON", malformed);
        } catch (IllegalArgumentException invalid) {
            throw damaged(String.valueOf(invalid.getMessage()), invalid);
        }
    }

    private TraceModel model() {
        String name = get("family", String.class);
        Family family = Arrays.stream(Family.values())
                .filter(one -> word(one).equals(name))
                .findFirst()
                .orElse(Family.AUTO);
        boolean equalNoise = get("equal_noise", Boolean.class);
        Chain chain =
                new Chain(get("initial", double[].class), new DenseTransitions(get("transitions", double[][].class)));
        Hmm<?> hmm = join(chain, family, equalNoise ? Spread.TIED : Spread.FREE);
        List<String> names = words("columns");
        List<String> units = words("units");
        List<String> symbols = words("symbols");
        List<String> labels = words("labels");
        check(names.size() == hmm.emissions().dimensions() && units.size() == names.size(), "columns");
        check(
                labels.isEmpty()
                        || (labels.size() == hmm.states()
                                && labels.stream().distinct().count() == labels.size()),
                "labels");
        check(
                symbols.isEmpty()
                        || (hmm.emissions() instanceof Categorical table && table.symbols() <= symbols.size()),
                "symbols");
        OptionalDouble rate =
                json.has("rate_hz") ? OptionalDouble.of(get("rate_hz", Double.class)) : OptionalDouble.empty();
        check(rate.orElse(1) > 0 && Double.isFinite(rate.orElse(1)), "rate_hz");
        List<Channel> columns = IntStream.range(0, names.size())
                .mapToObj(i -> new Channel(names.get(i), units.get(i), symbols))
                .toList();
        return new TraceModel(family, equalNoise, hmm, columns, labels, rate);
    }

    private Hmm<?> join(Chain chain, Family family, Spread spread) {
        return switch (family) {
            case AUTO -> throw new IllegalArgumentException("Its \"family\" is unknown");
            case GAUSSIAN -> new Hmm<>(chain, gaussian(spread));
            case MIXTURE -> new Hmm<>(chain, new GaussianMixture(table("weights"), gaussian(spread)));
            case FULL_GAUSSIAN ->
                new Hmm<>(chain, new FullGaussian(table("means"), tables("covariances")).withSpread(spread));
            case AUTOREGRESSIVE ->
                new Hmm<>(chain, new Autoregressive(tables("coefficients"), tables("covariances")).withSpread(spread));
            case POISSON -> new Hmm<>(chain, new Poisson(table("rates")));
            case BERNOULLI -> new Hmm<>(chain, new Bernoulli(table("probabilities")));
            case CATEGORICAL -> new Hmm<>(chain, new Categorical(table("probabilities")));
        };
    }

    private Gaussian gaussian(Spread spread) {
        return new Gaussian(table("means"), table("variances")).withSpread(spread);
    }

    private void putEmissions(Emissions<?> emissions) {
        int states = emissions.states();
        int size = emissions.dimensions();
        if (emissions instanceof Gaussian gaussian) {
            put("means", Matrices.of(states, size, gaussian::mean));
            put("variances", Matrices.of(states, size, gaussian::variance));
        } else if (emissions instanceof GaussianMixture mixture) {
            put("weights", Matrices.of(states, mixture.componentsPerState(), mixture::weight));
            putEmissions(mixture.components());
        } else if (emissions instanceof FullGaussian full) {
            put("means", Matrices.of(states, size, full::mean));
            put("covariances", each(states, state -> Matrices.of(size, size, (i, j) -> full.covariance(state, i, j))));
        } else if (emissions instanceof Autoregressive regression) {
            put("coefficients", each(states, regression::coefficients));
            put(
                    "covariances",
                    each(states, state -> Matrices.of(size, size, (i, j) -> regression.covariance(state, i, j))));
        } else if (emissions instanceof Poisson poisson) {
            put("rates", Matrices.of(states, size, poisson::rate));
        } else if (emissions instanceof Bernoulli bernoulli) {
            put("probabilities", Matrices.of(states, size, bernoulli::probability));
        } else if (emissions instanceof Categorical categorical) {
            put("probabilities", Matrices.of(states, categorical.symbols(), categorical::probability));
        }
    }

    private void put(String field, Object value) {
        json.add(field, GSON.toJsonTree(value));
    }

    private <T> T get(String field, Class<T> type) {
        check(json.has(field) && isFilled(json.get(field)), field);
        try {
            return GSON.fromJson(json.get(field), type);
        } catch (JsonParseException | NumberFormatException wrongType) {
            throw new IllegalArgumentException("Its \"" + field + "\" is not of the right form", wrongType);
        }
    }

    private List<String> words(String field) {
        return List.of(get(field, String[].class));
    }

    private double[][] table(String field) {
        return get(field, double[][].class);
    }

    private double[][][] tables(String field) {
        return get(field, double[][][].class);
    }

    /** Whether there is no null at any depth. */
    private static boolean isFilled(JsonElement element) {
        List<JsonElement> level = List.of(element);
        while (!level.isEmpty() && level.stream().noneMatch(JsonElement::isJsonNull)) {
            level = level.stream()
                    .filter(JsonElement::isJsonArray)
                    .flatMap(array -> array.getAsJsonArray().asList().stream())
                    .toList();
        }
        return level.isEmpty();
    }

    private static void check(boolean valid, String field) {
        if (!valid) {
            throw new IllegalArgumentException("Its \"" + field + "\" is missing or does not fit the rest");
        }
    }

    private static List<double[][]> each(int states, IntFunction<double[][]> table) {
        return IntStream.range(0, states).mapToObj(table).toList();
    }

    private static String word(Family family) {
        return family.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static InputException damaged(String reason, RuntimeException cause) {
        return new InputException("The model is damaged. " + reason + ". Give an unchanged model.json.", cause);
    }
}
