package markovj.cli;

import static markovj.host.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import markovj.data.Progress;
import markovj.host.Catalog;
import markovj.host.Fixtures;
import markovj.host.ScaleMovie;
import markovj.io.movie.MovieFile;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShellTest {
    static final Catalog CATALOG = new Catalog(List.of(ScaleMovie.class));

    @TempDir
    private Path folder;

    private Path movie;
    private Path out;

    @BeforeEach
    void saveAMovie() {
        movie = Fixtures.saveRamp(folder.resolve("a movie.tif"));
        out = folder.resolve("new/out");
    }

    @Test
    void aRunSavesItsOutputsUnderTheirFieldsNames() throws IOException {
        Call call = scale("--gain-factor", "-1.5", "--rows=2").assertDone();

        assertThat(namesIn(out))
                .containsExactly("report.png", "rows.csv", "run.json", "scaled_movie.tif", "summary.csv");
        assertThat(out.resolve("rows.csv")).hasContent("row\n0\n1\n");
        try (MovieFile saved =
                MovieFiles.open(out.resolve("scaled_movie.tif"), MovieReadOptions.DEFAULTS, Progress.SILENT)) {
            assertThat(saved.movie().read(5)).containsOnly(-9f);
        }
        assertThat(call.out()).contains("gain: -1.5", out.toString());
        assertThat(call.err()).isEmpty();
    }

    @Test
    void everyKindOfSettingReachesTheCommand() throws IOException {
        scale("--roi", "1, 2,3,4", "--note", "=1+1", "--seed", "7", "--threads", "3", "--gain_factor", "-5e-1")
                .assertDone();

        assertThat(Files.readAllLines(out.resolve("summary.csv")))
                .startsWith("name,value")
                .contains("roi,\"1,2,3,4\"", "note,'=1+1", "seed,7", "threads,3", "gain,-0.5", "dark_channels,");
    }

    @Test
    void readOptionsApplyToTheMainInputAlone() {
        assertThat(scale("--channels", "2", "--dark-image", movie).assertDone().out())
                .contains("channels: 2", "dark_channels: 1");
    }

    @Test
    void runJsonHoldsTheInputsEveryOptionAndTheWarnings() throws IOException {
        Call call = scale("--mishap", "None", "--note", "a \"b\"", "--warn").assertDone();

        JsonObject run = JsonParser.parseString(Files.readString(out.resolve("run.json")))
                .getAsJsonObject();
        assertThat(run.get("version").getAsString()).matches("\\d+\\.\\d+\\.\\d+.*");
        JsonObject input = run.getAsJsonObject("inputs").getAsJsonObject("movie");
        assertThat(input.get("name").getAsString()).isEqualTo("a movie.tif");
        assertThat(input.get("bytes").getAsLong()).isEqualTo(Files.size(movie));
        JsonObject options = run.getAsJsonObject("options");
        assertThat(options.remove("out").getAsString()).isEqualTo(out.toString());
        assertThat(options).isEqualTo(JsonParser.parseString("""
                {"gain_factor": 2, "rows": null, "warn": true, "note": "a \\"b\\"", "mishap": "none", "channels": null,
                 "planes": null, "dataset": null, "allow_truncated": false, "seed": 1, "threads": 0}"""));
        assertThat(run.get("warnings").getAsString()).isEqualTo("Mind the gain.");
        assertThat(call.err()).isEqualToIgnoringNewLines("markovj: warning: Mind the gain.");
    }

    @Test
    void aSwitchTakesAValueOnlyIfOneFollows() {
        assertThat(Call.of(CATALOG, "scale-movie", "--warn", movie, "--out", out)
                        .err())
                .contains("Mind the gain");
        assertThat(scale("--warn", "False").assertDone().err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --gain-factor 5           | --gain-factor must be from -4 to 4, not "5"
            --gain-factor NaN         | --gain-factor must be a number
            --gain-factor 1,5         | decimal point
            --gain-factor=            | --gain-factor must be a number
            --gain-factor             | --gain-factor needs a value
            --gain-factor --warn      | --gain-factor needs a value
            --rows 1.5                | --rows must be a whole number
            --rows 0                  | --rows must be at least 1
            --rows 1e12               | --rows must be a smaller whole number
            --seed 1e999999999        | --seed must be a smaller number
            --seed 1e-999999999       | --seed must be a whole number
            --rows 1 --rows 2         | --rows is given twice
            --warn=perhaps            | --warn must be true or false
            --mishap some             | one of none, bad-page, bug
            --gain-facter 1           | Did you mean --gain-factor?
            -x                        | no option -x
            second.tif                | takes one input
            --roi 1,2,3               | four whole numbers
            --roi 1,2,0,4             | positive width
            --dark-image absent.tif   | absent.tif does not exist
            --model pom.xml           | pom.xml is not a saved model
            --model src               | src is not a saved model
            --channels 4              | 6 pages do not make whole frames
            --threads -1              | --threads must be from 0
            --mishap bad_page         | The last page is bad.
            --mishap huge-array       | JAVA_OPTS=-Xmx
            """)
    void badInputGetsOneMessageAndLeavesNothing(String words, String message) throws IOException {
        scale((Object[]) words.split(" ")).assertRefused(message);

        assertThat(namesIn(folder)).containsExactly("a movie.tif");
    }

    @Test
    void badUsageIsRefused() {
        Call.of(CATALOG, "scale-movie", movie).assertRefused("--out <folder>");
        Call.of(CATALOG, "scale-movie", "--out", out).assertRefused("needs an input", "TIFF");
        Call.of(CATALOG, "scale_movi", movie).assertRefused("Did you mean scale-movie?");
        Call.of(CATALOG, "--out", out, "scale-movie").assertRefused("The command comes before --out");
        Call.of(CATALOG, "install").assertRefused("Fiji or ImageJ folder");
        assertThat(Call.of(CATALOG).status()).isEqualTo(2);
    }

    @Test
    void aBugEndsWithStatusOneAndItsStackTrace() {
        Call call = scale("--mishap", "bug");

        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err()).contains("A planted bug", "\tat ");
        assertThat(out).doesNotExist();
    }

    @Test
    void aTruncatedFileIsTakenOnlyOnRequest() throws IOException {
        byte[] bytes = Files.readAllBytes(movie);
        Files.write(movie, Arrays.copyOf(bytes, bytes.length * 2 / 3));

        scale().assertRefused("whole frame", "truncated");
        assertThat(scale("--allow-truncated").assertDone().err()).contains("warning", "whole frame");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16"})
    void aModelPassesThroughWhateverItsEncoding(String encoding) throws IOException {
        String json = "{\"format\": 1, \"unit\": \"µV\"}";
        Path model = Files.write(folder.resolve("saved.json"), json.getBytes(encoding));

        scale("--model", model).assertDone();

        assertThat(out.resolve("model.json"))
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(json);
    }

    @Test
    void helpComesFromTheFields() {
        String help = Call.of(CATALOG, "scale-movie", "--help").assertDone().out();

        assertThat(help.replaceAll("\\s+", " "))
                .contains(
                        "Usage: markovj scale-movie <movie> [options] --out <folder>",
                        "--gain-factor <number> Gain. What each pixel is multiplied by. (default 2; from -4 to 4)",
                        "--mishap <none|bad-page|bug|hang|huge-array>",
                        "--roi <x,y,width,height>",
                        "--channels <integer>",
                        "scaled_movie.tif");
        assertThat(help.lines()).allMatch(line -> line.length() <= 80);
        assertThat(Call.of(CATALOG, "help", "scale-movie").out()).isEqualTo(help);
        assertThat(Call.of(CATALOG, "--help").assertDone().out()).contains("Tests:", "Multiplies every pixel.");
    }

    private Call scale(Object... words) {
        return Call.of(
                CATALOG,
                Stream.concat(Stream.of("scale-movie", movie, "--out", out), Stream.of(words))
                        .toArray());
    }
}
