package markovj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Setting;
import org.junit.jupiter.api.Test;

/** Makes the reference page from the commands' fields, and holds the saved page to it. */
class ReferencePageTest {
    private static final Path PAGE = Path.of("docs", "commands.md");
    private static final String REGENERATE = "mvn -q test -Dquick -Dtest=ReferencePageTest -Dregenerate";
    private static final String INTRODUCTION = """
            <!-- Made from the commands' fields. To bring it up to date: %s -->
            # Commands

            The tables give each setting's key in a macro (`max_shift=12`). In the shell the same setting is a flag with
            hyphens (`--max-shift 12`). [The shell](shell.md) covers exit codes and the files that every command saves.
            """.formatted(REGENERATE);

    @Test
    void thePageIsCurrent() throws IOException {
        String page = pageOf(Catalog.discover().commands());
        if (System.getProperty("regenerate") != null) {
            Files.writeString(PAGE, page);
        }
        assertThat(Files.readString(PAGE).equals(page))
                .withFailMessage("%s is out of date. Run: %s", PAGE, REGENERATE)
                .isTrue();
    }

    private static String pageOf(List<CommandSpec> commands) {
        List<String> lines = new ArrayList<>(List.of(INTRODUCTION));
        lines.addAll(header("Command", "What it does"));
        for (CommandSpec command : commands) {
            lines.add(row("[%1$s](#%1$s)".formatted(command.name()), command.description()));
        }
        commands.stream().limit(1).forEach(first -> {
            lines.add("\nEvery command also takes:\n");
            lines.addAll(settings(first.commonOptions()));
        });
        commands.forEach(command -> lines.addAll(section(command)));
        return String.join("\n", lines) + "\n";
    }

    private static List<String> section(CommandSpec command) {
        List<String> lines = new ArrayList<>();
        lines.add("\n## " + command.name() + "\n");
        lines.add(command.description() + "\n");
        lines.add("Menu: " + command.menu().replace(">", " > ") + " > " + command.menuLabel() + "\n");
        lines.add("    " + Help.usage(command) + "\n");
        lines.addAll(settings(command.settings().stream()
                .filter(setting -> !command.commonOptions().contains(setting))
                .toList()));
        lines.add("");
        lines.addAll(header("Output", "What it holds"));
        command.outputs().forEach(output -> lines.add(row(code(output.fileName()), Help.explain(output))));
        return lines;
    }

    private static List<String> settings(List<? extends Setting> settings) {
        List<String> lines = new ArrayList<>(header("Key", "Value", "Default", "Meaning"));
        for (Setting setting : settings) {
            String value = setting.placeholder().replace("|", ", ");
            String fallback = setting instanceof Input<?> input && input.required() ? "required" : "";
            if (setting instanceof Option<?> option) {
                value += option.limits().isEmpty() ? "" : ", " + option.limits();
                fallback = code(option.defaultText());
            }
            lines.add(row(code(setting.key()), value, fallback, Help.meaning(setting)));
        }
        return lines;
    }

    private static List<String> header(String... names) {
        return List.of(row(names), "|---".repeat(names.length) + "|");
    }

    private static String row(String... cells) {
        return Stream.of(cells).map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |"));
    }

    private static String code(String text) {
        return text.isEmpty() ? "" : "`" + text + "`";
    }
}
