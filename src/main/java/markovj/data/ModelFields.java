package markovj.data;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The fields of a {@link SavedModel}, while it is written or read. Each names its format and its command. */
public final class ModelFields {
    private static final int FORMAT = 1;
    private static final Gson GSON = new Gson();

    private final JsonObject fields;

    private ModelFields(JsonObject fields) {
        this.fields = fields;
    }

    /** Begins a model that the named command made. */
    public static ModelFields of(String command) {
        return new ModelFields(new JsonObject()).with("format", FORMAT).with("command", command);
    }

    /** Builds a model of the named command. Whatever goes wrong on the way is the file's fault. */
    public static <M> M read(SavedModel saved, String command, Function<ModelFields, M> builder) {
        try {
            ModelFields json =
                    new ModelFields(JsonParser.parseString(saved.json()).getAsJsonObject());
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

    /** Adds a number, a text, an array or a record of those. */
    public ModelFields with(String name, Object value) {
        fields.add(name, GSON.toJsonTree(value));
        return this;
    }

    public <T> T get(String name, Class<T> type) {
        return Objects.requireNonNull(GSON.fromJson(fields.get(name), type), "it lacks " + name);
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
                        .map(ModelFields::text)
                        .collect(Collectors.joining(",\n    ", "[", "]"))
                : value.toString();
    }
}
