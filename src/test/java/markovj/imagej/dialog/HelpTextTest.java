package markovj.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import markovj.host.CommandSpec;
import markovj.host.ScaleMovie;
import markovj.host.Setting;
import org.junit.jupiter.api.Test;

class HelpTextTest {
    @Test
    void theSelectionIsOfferedOnlyWhereWindowsAreWhichInABatchTheyAreNot() {
        CommandSpec command = CommandSpec.of(ScaleMovie.class);
        Setting region = command.setting("roi", Setting::key);
        Form alone = new Form(command, List.of(region), Map.of(), Map.of("roi", List.of()));
        Form inBatch = new Form(command, List.of(region), Map.of(), Map.of());

        assertThat(HelpText.of(region, alone)).startsWith("The selection, or x,y,width,height");
        assertThat(HelpText.of(region, inBatch)).startsWith("x,y,width,height").doesNotContain("selection");
    }
}
