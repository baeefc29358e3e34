package markovj.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import org.junit.jupiter.api.Test;

class PluginsConfigTest {
    @Test
    void everyCommandHasItsLineAndEveryBridgeLineItsCommand() throws IOException {
        List<String> bridged = Files.readAllLines(Path.of("plugins.config")).stream()
                .filter(line -> !line.startsWith("#") && line.contains("markovj.imagej.Bridge"))
                .toList();
        List<String> expected = Catalog.discover().commands().stream()
                .map(PluginsConfigTest::lineOf)
                .toList();

        assertThat(bridged).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void theLinesOfAMenuStandTogether() throws IOException {
        List<String> menus = Files.readAllLines(Path.of("plugins.config")).stream()
                .filter(line -> line.startsWith("Plugins"))
                .map(line -> line.substring(0, line.indexOf(',')))
                .toList();
        assertThat(menus).isSortedAccordingTo(Comparator.comparingInt(menus::indexOf));
    }

    private static String lineOf(CommandSpec command) {
        return "%s, \"%s\", markovj.imagej.Bridge(\"%s\")"
                .formatted(
                        command.menu(),
                        command.menuLabel(),
                        command.commandClass().getName());
    }
}
