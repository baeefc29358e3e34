package markovj.batch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import markovj.data.InputException;
import markovj.host.Run;
import org.jspecify.annotations.Nullable;

/**
 * What a folder's {@code run.json} says. That file is the last of a run to get its name, and the first to lose it, so
 * it speaks of the results beside it wherever a process was killed.
 *
 * @param input the path of the main input, or empty
 */
record SavedRun(Path folder, String command, String fingerprint, String input, List<String> outputs, String warnings) {
    /** Empty if there is no such file, or it is damaged. */
    static Optional<SavedRun> in(Path folder) {
        try {
            JsonObject run = JsonParser.parseString(Files.readString(folder.resolve(Run.RECORD_NAME)))
                    .getAsJsonObject();
            String input = run.getAsJsonObject("inputs").asMap().values().stream()
                    .findFirst()
                    .map(main -> text(main.getAsJsonObject().get("path")))
                    .orElse("");
            return Optional.of(new SavedRun(
                    folder,
                    text(run.get("command")),
                    text(run.get("fingerprint")),
                    input,
                    texts(run.get("outputs")),
                    String.join(" ", texts(run.get("warnings")))));
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    /** Whether these are the results of the work with this fingerprint, and none has been removed. */
    boolean isComplete(String wanted) {
        return fingerprint.equals(wanted)
                && outputs.stream().map(folder::resolve).allMatch(Files::exists);
    }

    /** Refuses to let Tuesday's {@code scan.tif} replace the results of Monday's. */
    void requireReplaceableBy(Path file) {
        Path other = Path.of(input);
        InputException.require(
                input.isEmpty()
                        || !Files.exists(other)
                        || Folders.isSame(other, file)
                        || Fingerprint.ofData(other).equals(Fingerprint.ofData(file)),
                "%s holds the results of another input, %s. Remove that folder, or choose another for this batch.",
                folder,
                other);
    }

    private static String text(@Nullable JsonElement value) {
        return value == null ? "" : value.getAsString();
    }

    private static List<String> texts(@Nullable JsonElement array) {
        return array == null
                ? List.of()
                : array.getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsString)
                        .toList();
    }
}
