package markovj.imagej.dialog;

import static markovj.host.Samples.CATALOG;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import markovj.host.Arguments;
import markovj.host.CommandSpec;
import markovj.host.Option;
import markovj.host.Setting;
import markovj.imagej.MovieOpener.OpenMovie;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Users' macros must run in every later release, so lines are added to the file and never changed. */
class RecordedLinesTest {
    private static final String BATCH = "run(\"Batch...\"";

    static List<String> lines() throws IOException {
        return allLines().filter(line -> !line.startsWith(BATCH)).toList();
    }

    private static Stream<String> allLines() throws IOException {
        return Files.readAllLines(Path.of("test-data", "recorded-lines.ijm")).stream()
                .filter(line -> line.startsWith("run("));
    }

    @Test
    void aBatchsLineIsStillAccepted() throws IOException {
        String line =
                allLines().filter(each -> each.startsWith(BATCH)).findFirst().orElseThrow();
        BatchRequest request = BatchRequest.fromMacro(CATALOG, line.split("\"")[3]);

        assertThat(request.inputs()).isEqualTo("day 1");
        assertThat(request.settings().command().name()).isEqualTo("correct-motion");
    }

    @Test
    void everyCommandHasALine() throws IOException {
        assertThat(lines())
                .map(line -> line.split("\"")[1])
                .containsAll(
                        CATALOG.commands().stream().map(CommandSpec::menuLabel).toList());
    }

    @ParameterizedTest
    @MethodSource("lines")
    void itsEntryKeysAndValuesAreStillAccepted(String line) {
        String[] parts = line.split("\"");
        CommandSpec command = Stream.concat(CATALOG.commands().stream(), Stream.of(CommandSpec.of(OpenMovie.class)))
                .filter(each -> each.menuLabel().equals(parts[1]))
                .findFirst()
                .orElseThrow();
        Map<String, String> texts = MacroOptions.parse(parts[3], command);
        Arguments arguments = Arguments.parse(command, texts, Setting::key);

        assertThat(texts).isNotEmpty();
        texts.forEach((key, text) -> {
            if (command.setting(key, Setting::key) instanceof Option<?> option) {
                assertThat(arguments.text(option)).isEqualTo(text);
            }
        });
    }
}
