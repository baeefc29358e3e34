package markovj.host;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import markovj.host.inputs.Origin;
import org.jspecify.annotations.Nullable;

/** {@code run.json}: what it takes to repeat a run. */
record RunRecord(
        CommandSpec command,
        Arguments arguments,
        Map<String, Origin> origins,
        List<String> outputs,
        List<String> warnings,
        @Nullable String fingerprint) {
    private static final int FORMAT = 1;

    void save(Path file) throws IOException {
        try (JsonWriter json = new JsonWriter(Files.newBufferedWriter(file))) {
            json.setIndent("  ");
            json.beginObject();
            json.name("format").value(FORMAT);
            json.name("version").value(Version.number());
            json.name("command").value(command.name());
            json.name("inputs").beginObject();
            for (Map.Entry<String, Origin> origin : origins.entrySet()) {
                write(json.name(origin.getKey()), origin.getValue());
            }
            json.endObject().name("options").beginObject();
            for (Setting setting : command.settings()) {
                if (setting instanceof Option<?> option) {
                    write(json.name(option.key()), option);
                }
            }
            json.endObject();
            write(json.name("outputs"), outputs);
            write(json.name("warnings"), warnings);
            if (fingerprint != null) {
                json.name("fingerprint").value(fingerprint);
            }
            json.endObject();
        }
    }

    private static void write(JsonWriter json, List<String> texts) throws IOException {
        json.beginArray();
        for (String text : texts) {
            json.value(text);
        }
        json.endArray();
    }

    private void write(JsonWriter json, Option<?> option) throws IOException {
        if (arguments.find(option).isEmpty()) {
            json.nullValue();
        } else if (option.kind() == Option.Kind.CHOICE || option.kind() == Option.Kind.TEXT) {
            json.value(arguments.text(option));
        } else {
            json.jsonValue(arguments.text(option));
        }
    }

    private static void write(JsonWriter json, Origin origin) throws IOException {
        json.beginObject().name("name").value(origin.name());
        Path file = origin.file();
        if (file != null) {
            json.name("path").value(file.toAbsolutePath().toString());
            json.name("bytes").value(bytesOf(file));
        }
        json.endObject();
    }

    /** A folder's size is that of the files directly in it. One that has since been moved away counts as empty. */
    private static long bytesOf(Path path) throws IOException {
        try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
