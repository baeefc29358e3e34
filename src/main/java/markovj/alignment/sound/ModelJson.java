package markovj.alignment.sound;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import markovj.data.InputException;
import markovj.data.SavedModel;
import markovj.dsp.Spectrogram;

/** The fields of a saved model, with those that every model of songs has: its format, its command and its grid. */
public final class ModelJson {
    private static final int FORMAT = 1;
    private static final Gson GSON = new Gson();

    private final JsonObject fields;

    private ModelJson(JsonObject fields) {
        this.fields = fields;
    }

    /** Begins a model that the named command made. */
    public static ModelJson of(String command, Spectrogram grid) {
        return new ModelJson(new JsonObject())
                .with("format", FORMAT)
                .with("command", command)
                .with("step_s", grid.stepSeconds())
                .with("window_s", grid.windowSeconds())
                .with("low_hz", grid.lowHz())
                .with("high_hz", grid.highHz())
                .with("bands", grid.bands());
    }

    /** Builds a model of the named command. Whatever goes wrong on the way is the file's fault. */
    public static <M> M read(SavedModel saved, String command, Function<ModelJson, M> builder) {
        try {
            ModelJson json = new ModelJson(JsonParser.parseString(saved.json()).getAsJsonObject());
            InputException.require(
                    json.fields.has("command")
                            && json.get("command", String.class).equals(command),
                    "The model was not made by %s. Give the model.json that it wrote.",
                    command);
            InputException.require(
                    json.get("format", Integer.class) <= FORMAT,
                    "The model was saved by a later release. Update MarkovJ.");
            return builder.apply(json);
        } catch (InputException explained) {
            throw explained;
        } catch (RuntimeException damage) {
            throw new InputException("The model is damaged (" + damage.getMessage() + "). Train it again.", damage);
        }
    }

    public ModelJson with(String name, Object value) {
        fields.add(name, GSON.toJsonTree(value));
        return this;
    }

    public <T> T get(String name, Class<T> type) {
        return Objects.requireNonNull(GSON.fromJson(fields.get(name), type), "it lacks " + name);
    }

    public Spectrogram grid() {
        return new Spectrogram(
                get("step_s", Double.class),
                get("window_s", Double.class),
                get("low_hz", Double.class),
                get("high_hz", Double.class),
                get("bands", Integer.class));
    }

    /** The text, with a line for each field and for each row of numbers. */
    public SavedModel save() {
        return new SavedModel(fields.entrySet().stream()
                .map(field -> "  \"" + field.getKey() + "\": " + text(field.getValue()))
                .collect(Collectors.joining(",\n", "{\n", "\n}\n")));
    }

    private static String text(JsonElement value) {
        boolean nested = value instanceof JsonArray rows
                && !rows.isEmpty()
                && rows.get(0).isJsonArray();
        return nested
                ? value.getAsJsonArray().asList().stream()
                        .map(ModelJson::text)
                        .collect(Collectors.joining(",\n    ", "[", "]"))
                : value.toString();
    }
}
