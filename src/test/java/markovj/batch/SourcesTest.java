package markovj.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import markovj.data.Progress;
import markovj.host.Catalog;
import markovj.host.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
    private static final Catalog CATALOG = Catalog.discover();

    private final Map<String, String> options = new HashMap<>();

    @TempDir
    private Path home;

    @Test
    void aFolderGivesMoviesAndSequencesInNaturalOrder() throws IOException {
        files("m10.TIF", "m2.h5", "m2.xml", "._m2.tif", ".trash/x.tif", "Thumbs.db", "run.1/f1.tif", "docs/a.pdf");
        files("out/m2/corrected.tif", "mean.tif");
        options.put("reference", home.resolve("mean.tif").toString());

        assertThat(folders("correct-motion", "")).containsExactly("m2", "m10", "run.1");
    }

    @Test
    void notesAndLabelsAreNotSignals() throws IOException {
        files("song.wav", "song.csv", "cell.abf", "trace.txt", "probe.bin", "probe.meta");
        write("cell.txt", "Cell 3\nThe seal was lost after 20 min.");

        assertThat(folders("fit-hmm", "")).containsExactly("cell", "song", "trace");
        options.put("sample_type", "int16");
        assertThat(folders("fit-hmm", "")).containsExactly("probe");
    }

    @Test
    void aPhyFolderIsOneInput() throws IOException {
        files("a/phy/spike_times.npy", "a/phy/cluster_group.tsv", "b/phy/spike_times.npy");

        assertThat(folders("find-states", "a/phy")).containsExactly("phy");
        assertThat(folders("find-states", "a")).containsExactly("phy");
        assertThat(folders("find-states", "*/phy")).containsExactly("a_phy", "b_phy");
    }

    @Test
    void noTwoInputsShareAFolder() throws IOException {
        files("1/scan.tif", "2/scan.tif", "2/x.tif", "2/X.h5", "2_x_tif.tif", "batch.csv.tif");

        assertThat(folders("correct-motion", "**/*.{tif,h5}"))
                .containsExactly("1_scan", "2_scan", "2_X_h5", "2_x_tif", "2_x_tif-2", "batch.csv-2");
    }

    @Test
    void aGlobSkipsThisCommandsResultsButTakesAnothers() throws IOException {
        files("day [1]/a.tif", "day [1]/old/a/corrected.tif", "out/.markovj-batch/a", "out/batch.csv");
        write("day [1]/old/a/run.json", "{\"command\": \"correct-motion\", \"inputs\": {}}");

        assertThat(folders("correct-motion", "day [1]/**/*.tif")).containsExactly("a");
        assertThat(folders("apply-shifts", "day [1]/**/*.tif")).containsExactly("a", "corrected");
        assertThat(folders("correct-motion", "day [1]/a.tif", "out")).containsExactly("a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aListFromWindowsReads(String encoding) throws IOException {
        files("day 1/a, b.tif", "day 1/c.tif");
        String text =
                "\uFEFF# Monday\r\n\"day 1\\a, b.tif\"\r\n\r\nday 1\\c.tif \r\nday 1/c.tif\r\nday 1\\gone.tif\r\n";
        Files.writeString(home.resolve("list.txt"), text, Charset.forName(encoding));

        assertThat(folders("correct-motion", "list.txt")).containsExactly("a, b", "c", "gone");
    }

    @Test
    void aTableIsAListOnlyIfItNamesFiles() throws IOException {
        files("a.csv", "b 1.csv");
        write("mice.csv", "mouse;File\n7;a.csv\n8;b 1.csv\n");
        write("plain.csv", "a.csv\n");

        assertThat(folders("fit-hmm", "mice.csv")).containsExactly("a", "b 1");
        assertThat(folders("fit-hmm", "plain.csv")).containsExactly("a");
        assertThat(folders("fit-hmm", "b 1.csv")).containsExactly("b 1");
    }

    @Test
    void findingNothingIsRefused() throws IOException {
        write("list.txt", "gone.tif\n");
        write("empty.csv", "");
        write("out/batch.csv", "list.txt\n");

        assertThatThrownBy(() -> folders("correct-motion", "")).hasMessageContaining("finds no input");
        assertThatThrownBy(() -> folders("correct-motion", "*.tif")).hasMessageContaining("Nothing matches");
        assertThatThrownBy(() -> folders("correct-motion", "[a")).hasMessageContaining("nor a glob");
        assertThatThrownBy(() -> folders("correct-motion", "gone")).hasMessageContaining("does not exist");
        assertThatThrownBy(() -> folders("correct-motion", "list.txt")).hasMessageContaining("\"gone.tif\"");
        assertThatThrownBy(() -> folders("fit-hmm", "empty.csv")).hasMessageContaining("lists no inputs");
        assertThatThrownBy(() -> folders("fit-hmm", "out/batch.csv")).hasMessageContaining("would replace");
    }

    private List<String> folders(String command, String... sources) {
        options.put("out", home.resolve("out").toString());
        Settings settings = new Settings(CATALOG.named(command), options, Setting::key);
        List<String> whole =
                Stream.of(sources).map(source -> home + "/" + source).toList();
        return Item.of(new Sources(settings, Progress.SILENT).find(whole)).stream()
                .map(Item::folder)
                .toList();
    }

    private void files(String... names) throws IOException {
        for (String name : names) {
            write(name, "v\n1\n2\n");
        }
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        Files.writeString(home.resolve(name), text);
    }
}
