package markovj.batch;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.host.Arguments;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Run;
import markovj.host.Setting;
import markovj.host.UserPaths;
import markovj.host.inputs.MovieRegions;

/** What a batch gives its command for every input. A path may hold placeholders, to name a file for each. */
public final class Settings {
    private static final String NAME = "{name}";
    private static final String FOLDER = "{folder}";

    private final CommandSpec command;
    private final Map<String, String> texts;
    private final Arguments arguments;

    /**
     * Checks the options.
     *
     * @param texts by key, with {@code out} and without the main input
     * @param spelling how messages name a setting
     */
    public Settings(CommandSpec command, Map<String, String> texts, Function<Setting, String> spelling) {
        InputException.require(
                command.mainInput().isPresent(),
                "%s takes no input, so there is nothing to run it over. Run it by itself.",
                command.title());
        String main = command.mainInput().orElseThrow().key();
        InputException.require(
                !texts.containsKey(main),
                "A batch takes its inputs from a folder, a glob or a list, so leave out %s.",
                spelling.apply(command.mainInput().orElseThrow()));
        this.command = command;
        this.texts = Map.copyOf(texts);
        this.arguments = Arguments.parse(command, texts, spelling);
        InputException.require(
                arguments.find(CommandSpec.OUT).isPresent(),
                "A batch needs a folder for its results. Give %s.",
                spelling.apply(CommandSpec.OUT));
    }

    static boolean namesFile(Setting setting, String text) {
        return !text.isBlank()
                && (setting instanceof Input<?> input
                        ? input.type().isFile()
                        : setting.equals(MovieRegions.OPTION) && !MovieRegions.areRectangles(text));
    }

    public CommandSpec command() {
        return command;
    }

    boolean has(String key) {
        return !texts.getOrDefault(key, "").isBlank();
    }

    Path out() {
        return UserPaths.of(arguments.get(CommandSpec.OUT));
    }

    String fingerprint() {
        return Fingerprint.ofSettings(command, arguments);
    }

    /** Refuses a further input, such as a model, that would fail every job. */
    void checkFurtherInputs(Progress progress) {
        try (Run run = new Run(command, arguments, progress)) {
            for (Input<?> input : command.inputs()) {
                Optional<String> text = arguments.source(input);
                if (!input.main() && text.filter(Settings::variesWithInput).isEmpty()) {
                    run.check(input);
                }
            }
        }
        arguments
                .find(MovieRegions.OPTION)
                .filter(text -> namesFile(MovieRegions.OPTION, text) && !variesWithInput(text))
                .ifPresent(text -> Fingerprint.ofData(UserPaths.of(text)));
    }

    /** The other files that the command is given for this input. */
    List<Path> furtherFiles(Path input) {
        return paths().map(key -> pathFor(key, input)).toList();
    }

    Job job(Item item) {
        Map<String, String> options = new HashMap<>(texts);
        options.remove(CommandSpec.OUT.key());
        paths().forEach(key -> options.put(key, pathFor(key, item.path()).toString()));
        Path folder = out().toAbsolutePath().resolve(item.folder());
        return new Job(command.name(), options, item.path().toString(), folder.toString());
    }

    /** The keys of the settings that name files. */
    private Stream<String> paths() {
        return command.settings().stream()
                .filter(setting -> namesFile(setting, texts.getOrDefault(setting.key(), "")))
                .map(Setting::key);
    }

    private Path pathFor(String key, Path input) {
        String text = Objects.requireNonNull(texts.get(key))
                .replace(NAME, Folders.stemOf(input))
                .replace(FOLDER, String.valueOf(input.getParent()));
        return UserPaths.of(text).toAbsolutePath();
    }

    private static boolean variesWithInput(String text) {
        return text.contains(NAME) || text.contains(FOLDER);
    }
}
