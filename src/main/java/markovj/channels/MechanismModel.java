package markovj.channels;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import markovj.data.InputException;
import markovj.data.SavedModel;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Rate;

/** A mechanism as {@code model.json}: its table, with an object for each row. */
final class MechanismModel {
    private static final int FORMAT = 1;
    private static final String KIND = "mechanism";
    private static final String FOREIGN = "The model is not one that Fit Kinetics saved, or is damaged.";

    private MechanismModel() {}

    static SavedModel save(Mechanism mechanism) {
        JsonArray rates = new JsonArray();
        for (Rate rate : mechanism.rates()) {
            JsonObject row = new JsonObject();
            row.addProperty("name", rate.name());
            row.addProperty("from", rate.from());
            row.addProperty("to", rate.to());
            row.addProperty("rate", rate.value());
            row.addProperty("open", mechanism.level(mechanism.stateNamed(rate.from())));
            row.addProperty("ligands", rate.ligands());
            row.addProperty("per_mv", rate.perMillivolt());
            row.addProperty("constraint", rate.constraint().name().toLowerCase(Locale.ROOT));
            row.addProperty("tied_to", rate.tiedTo());
            rates.add(row);
        }
        JsonObject model = new JsonObject();
        model.addProperty("format", FORMAT);
        model.addProperty("kind", KIND);
        model.add("rates", rates);
        return new SavedModel(new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(model) + "\n");
    }

    static Mechanism load(SavedModel saved) {
        List<Rate> rates = new ArrayList<>();
        try {
            JsonElement model = JsonParser.parseString(saved.json());
            InputException.require(member(model, "kind").getAsString().equals(KIND), FOREIGN);
            InputException.require(
                    member(model, "format").getAsInt() <= FORMAT, "The model needs a later version of MarkovJ.");
            for (JsonElement row : member(model, "rates").getAsJsonArray()) {
                rates.add(new Rate(
                        member(row, "name").getAsString(),
                        member(row, "from").getAsString(),
                        member(row, "to").getAsString(),
                        member(row, "rate").getAsDouble(),
                        member(row, "open").getAsInt(),
                        member(row, "ligands").getAsInt(),
                        member(row, "per_mv").getAsDouble(),
                        Rate.Constraint.valueOf(
                                member(row, "constraint").getAsString().toUpperCase(Locale.ROOT)),
                        member(row, "tied_to").getAsString()));
            }
        } catch (JsonParseException
                | IllegalStateException
                | UnsupportedOperationException
                | IllegalArgumentException damaged) {
            throw new InputException(FOREIGN, damaged);
        }
        return new Mechanism(rates, row -> "The model's rate " + (row + 1));
    }

    private static JsonElement member(JsonElement object, String name) {
        InputException.require(object.getAsJsonObject().has(name), FOREIGN);
        return object.getAsJsonObject().get(name);
    }
}
