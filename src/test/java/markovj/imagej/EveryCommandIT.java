package markovj.imagej;

import static markovj.host.Fixtures.assertSameResults;
import static markovj.host.Fixtures.namesIn;
import static markovj.host.Samples.CATALOG;
import static markovj.imagej.Installation.assertFitsALaptop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import markovj.cli.Call;
import markovj.data.Movie;
import markovj.host.CommandSpec;
import markovj.host.Samples;
import markovj.host.Setting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every command in ImageJ. A {@link TouringUser} tries them all in one start, from the menu. */
@ParameterizedClass
@MethodSource("commands")
class EveryCommandIT {
    @TempDir
    private static Path home;

    private static Samples samples;

    @Parameter
    private CommandSpec command;

    private Properties seen;

    static Stream<Named<CommandSpec>> commands() {
        return CATALOG.commands().stream().map(command -> named(command.name(), command));
    }

    @BeforeAll
    static void tour() throws Exception {
        Installation installation = Installation.in(home);
        samples = Samples.saveIn(home.resolve("day 1"));
        List<String> words = new ArrayList<>(List.of(TouringUser.class.getName()));
        for (CommandSpec command : CATALOG.commands()) {
            Path folder = Files.createDirectory(folderOf(command));
            try (Writer notes = Files.newBufferedWriter(folder.resolve("plan.properties"))) {
                planFor(command).store(notes, null);
            }
            words.add(folder.toString());
        }
        installation.imageJ(words.toArray(String[]::new));
    }

    @BeforeEach
    void readNotes() throws IOException {
        seen = Installation.seenIn(folderOf(command));
    }

    @Test
    void itsDialogFitsALaptop() {
        assertFitsALaptop(seen.getProperty("layout"));
    }

    @Test
    void theDialogItsRecordedLineABatchAndTheShellSaveTheSameBytes() throws IOException {
        Path folder = folderOf(command);
        List<String> words = new ArrayList<>(List.of(command.name(), "--out=" + folder.resolve("shell")));
        samples.brief(command).forEach((key, text) -> words.add("--" + key.replace('_', '-') + "=" + text));
        Call.of(CATALOG, words.toArray()).assertDone();

        assertThat(seen.getProperty("recorded"))
                .startsWith("run(\"" + command.menuLabel() + "\", \"")
                .hasLineCount(1);
        assertSameResults(folder.resolve("shell"), folder.resolve("dialog"));
        assertSameResults(folder.resolve("shell"), folder.resolve("macro"));
        if (command.mainInput().isPresent()) {
            String name = Path.of(samples.inputs(command)
                            .get(command.mainInput().get().key()))
                    .getFileName()
                    .toString();
            assertSameResults(
                    folder.resolve("shell"), folder.resolve("batch").resolve(name.replaceFirst("\\.\\w+$", "")));
        }
    }

    @Test
    void itsDialogInABatchFitsALaptopAndTheRecordedLineFindsTheWorkDone() {
        if (command.mainInput().isEmpty()) {
            assertThat(seen).doesNotContainKey("batch log");
        } else {
            assertFitsALaptop(seen.getProperty("batch layout"));
            assertThat(seen.getProperty("batch log")).containsSubsequence("1 done, 0 failed.", "1 done (1 kept");
        }
    }

    @Test
    void theSameWindowsOpenWithOrWithoutAFolderAndTheMainOneIsActive() {
        String main = command.outputs().get(0).name();
        assertThat(seen.getProperty("windows"))
                .contains(main, "summary", "report")
                .isEqualTo(seen.getProperty("windows without a folder"));
        assertThat(seen.getProperty("active")).contains(main);
    }

    @Test
    void cancelAndEscapeLeaveNoWindowAndNoFile() throws IOException {
        assertThat(seen).containsEntry("windows after Cancel", "").containsEntry("windows after Esc", "");
        assertThat(namesIn(folderOf(command))).doesNotContain("stopped");
    }

    @Test
    void aMissingFileIsNamedAndEndsTheMacro() {
        if (command.inputs().isEmpty()) {
            assertThat(seen).doesNotContainKey("error");
        } else {
            assertThat(seen.getProperty("error")).contains("absent.csv", "exist");
            assertThat(seen).containsEntry("windows after the error", "");
        }
    }

    private static Properties planFor(CommandSpec command) {
        Properties plan = new Properties();
        plan.put("menu", command.menu().substring(command.menu().lastIndexOf('>') + 1));
        plan.put("entry", command.menuLabel());
        plan.put("title", command.title());
        Map<String, String> settings = samples.brief(command);
        command.mainInput().ifPresent(main -> {
            plan.put("main label", main.label());
            plan.put("batch inputs", settings.get(main.key()));
        });
        command.mainInput()
                .filter(main -> main.type().dataClass() == Movie.class)
                .ifPresent(main -> plan.put("movie", settings.remove(main.key())));
        settings.put("out", folderOf(command).resolve("dialog").toString());
        settings.forEach((key, text) ->
                plan.put(TouringUser.FIELD + command.setting(key, Setting::key).label(), text));
        command.inputs().stream()
                .findFirst()
                .ifPresent(first ->
                        plan.put("missing", "run('%s', '%s=absent.csv');".formatted(command.menuLabel(), first.key())));
        return plan;
    }

    private static Path folderOf(CommandSpec command) {
        return samples.folder().resolve(command.name());
    }
}
