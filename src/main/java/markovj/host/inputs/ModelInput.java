package markovj.host.inputs;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import markovj.data.InputException;
import markovj.data.SavedModel;

/** A {@code model.json} from an earlier run. */
final class ModelInput implements InputType<SavedModel> {
    /** Far above any model, and low enough that a recording given by mistake is not loaded. */
    private static final long MAX_BYTES = 256L << 20;

    @Override
    public Class<SavedModel> dataClass() {
        return SavedModel.class;
    }

    @Override
    public String sources() {
        return "the model.json of an earlier run";
    }

    @Override
    public SavedModel open(String text, Reading reading) throws IOException {
        Path file = Path.of(text);
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
            throw notAModel(file);
        }
        String json = decode(Files.readAllBytes(file));
        try {
            if (JsonParser.parseString(json) instanceof JsonObject model && model.has("format")) {
                return new SavedModel(json);
            }
        } catch (JsonParseException malformed) {
            throw notAModel(file);
        }
        throw notAModel(file);
    }

    /** An editor on Windows may have added a byte order mark, or saved the file as UTF-16. */
    private static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE);
        String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static InputException notAModel(Path file) {
        return new InputException(
                file + " is not a saved model, or is damaged. Give the model.json that an earlier run wrote.");
    }
}
