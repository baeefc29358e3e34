package markovj.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import markovj.data.InputException;
import markovj.host.CommandSpec;
import markovj.imagej.MovieOpener;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MacroOptionsTest {
    private static final CommandSpec COMMAND = CommandSpec.of(MovieOpener.OpenMovie.class);

    @Test
    void valuesAreBareBracketedOrQuotedAndAKeyAloneIsTrue() {
        String options = " movie=[C:/day 1/scan [2] b.tif] allow_truncated  dataset='it''s' planes=3 ";
        assertThat(MacroOptions.parse(options, COMMAND))
                .containsExactly(
                        entry("movie", "C:/day 1/scan [2] b.tif"),
                        entry("allow_truncated", "true"),
                        entry("dataset", "it's"),
                        entry("planes", "3"));
    }

    @ParameterizedTest
    @CsvSource({
        "truncated=true, has no option truncated",
        "plane=2, Did you mean planes?",
        "planes=2 planes=3, given twice",
        "planes = 2, needs a value",
        "movie=[a b, does not end with ]",
        "=2, Write key=value"
    })
    void aMistakeIsNamed(String options, String message) {
        assertThatThrownBy(() -> MacroOptions.parse(options, COMMAND))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** The text passes through ImageJ's recorder, then its macro interpreter, then our parser. */
    @Property(seed = "1", tries = 3000)
    void anyTextIsReplayedAsItWasRecorded(
            @ForAll @StringLength(max = 8) @Chars({'a', '1', ' ', '[', ']', '=', '\'', '"', '\\', '\n', '$', 'ä', '日'})
                    String text) {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("movie", text);
        texts.put("planes", "2");
        texts.put("dataset", text);
        Recorder.resetCommandOptions();
        MacroOptions.record(texts);
        String line = Recorder.getCommandOptions();
        assertThat(line).matches("[ -~]+");
        assertThat(MacroOptions.parse(new Interpreter().run("return \"" + line + "\";", ""), COMMAND))
                .isEqualTo(texts);
    }

    @Test
    void aKeyIsRecordedBeforeAnyOfWhichItIsTheTail() {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("max_shift", "12");
        texts.put("shift", "3");
        texts.put("out", "my results");
        Recorder.resetCommandOptions();
        MacroOptions.record(texts);
        assertThat(Recorder.getCommandOptions()).isEqualTo("shift=3 max_shift=12 out=[my results]");
    }
}
