package markovj.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import markovj.data.InputException;
import markovj.host.Arguments;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Setting;
import markovj.host.UserPaths;
import markovj.io.FileFaults;
import markovj.io.VisibleFiles;

/** A short text that changes when the results would. Where the files lie, and the threads, are no part of it. */
final class Fingerprint {
    /** A file up to this size is known by its content. A larger one is known by this much of it and its date. */
    private static final int READ_BYTES = 4 << 20;

    private Fingerprint() {}

    /** Of a command, its options and the files that it is given. */
    static String of(CommandSpec command, Arguments arguments) {
        return digest(command, arguments, path -> ofData(Path.of(path)));
    }

    /** The same without a look at any file. */
    static String ofSettings(CommandSpec command, Arguments arguments) {
        return digest(command, arguments, path -> "");
    }

    /** Of a file, or of the names, sizes and dates of a folder's files. */
    static String ofData(Path path) {
        try {
            if (Files.isDirectory(path)) {
                List<String> lines = new ArrayList<>();
                for (Path file : VisibleFiles.files(path)) {
                    lines.add(file.getFileName() + " " + sizeAndDate(file));
                }
                return digest(lines);
            }
            UserPaths.requireExists(path);
            InputException.require(Files.isRegularFile(path), "%s is not a file that can be read.", path);
            try (InputStream in = Files.newInputStream(path)) {
                byte[] head = in.readNBytes(READ_BYTES);
                return UUID.nameUUIDFromBytes(head) + (in.read() < 0 ? "" : sizeAndDate(path));
            }
        } catch (IOException failure) {
            throw FileFaults.unreadable(path, failure);
        }
    }

    private static String digest(CommandSpec command, Arguments arguments, UnaryOperator<String> ofFile) {
        List<String> lines = new ArrayList<>(List.of(command.name()));
        for (Setting setting : command.settings()) {
            String text = setting instanceof Input<?> input
                    ? arguments.source(input).orElse("")
                    : arguments.text((Option<?>) setting);
            if (!text.isEmpty() && !setting.equals(CommandSpec.THREADS) && !setting.equals(CommandSpec.OUT)) {
                lines.add(setting.key() + "=" + (Settings.namesFile(setting, text) ? ofFile.apply(text) : text));
            }
        }
        return digest(lines);
    }

    /** In whole seconds, which is all that some file systems and copying programs keep. */
    private static String sizeAndDate(Path file) throws IOException {
        return Files.size(file) + " " + Files.getLastModifiedTime(file).to(TimeUnit.SECONDS);
    }

    private static String digest(List<String> lines) {
        return UUID.nameUUIDFromBytes(String.join("\0", lines).getBytes(UTF_8)).toString();
    }
}
