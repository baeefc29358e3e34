package markovj.host;

import static markovj.host.Samples.CATALOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import markovj.data.InputException;
import markovj.data.Progress;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that is not a command's main input has none of the reader's options but the encoding. */
class SecondInputTest {
    private static final String SPIKES = "trial,time\n1,0.1\n1,0.2\n2,0.8\n2,0.9\n3,0.12\n3,0.21\n4,0.79\n4,0.92\n";
    private static final String TRIALS = "trial,label\n1,左侧\n2,右侧\n3,左侧\n4,右侧\n";

    @TempDir
    private Path folder;

    private Map<String, String> settings;

    @BeforeEach
    void saveSpikes() throws IOException {
        settings = Samples.settings("folds=2");
        settings.put("spikes", save("spikes.csv", SPIKES, "UTF-8"));
        settings.put("out", folder.resolve("out").toString());
    }

    @Test
    void trialsAreReadInTheEncodingThatIsGiven() throws IOException {
        settings.put("trials", save("trials.csv", TRIALS, "GBK"));
        settings.put("encoding", "GBK");
        run("decode-trials");
        assertThat(Files.readString(folder.resolve("out/predictions.csv"))).contains("左侧", "右侧");
    }

    @Test
    void trialsInAnUnknownEncodingAreWarnedOf() throws IOException {
        settings.put("trials", save("trials.csv", TRIALS, "GBK"));
        run("decode-trials");
        assertThat(Files.readString(folder.resolve("out/run.json")))
                .contains("trials.csv is not UTF-8", "set the option encoding");
    }

    @Test
    void aCommandWithNoEncodingAdvisesSavingTheFileAgain() throws IOException {
        settings = Samples.settings("duration=0.1");
        settings.put("out", folder.resolve("out").toString());
        settings.put("mechanism", save("scheme.csv", "from,to,rate,open\n关闭,开放,100,0\n开放,关闭,100,1\n", "GBK"));
        run("simulate-channels");
        assertThat(Files.readString(folder.resolve("out/run.json")))
                .contains("save it as UTF-8")
                .doesNotContain("option encoding");
    }

    @Test
    void aStimulusThatNeedsAnOptionIsSentThroughImportSignal() throws IOException {
        settings.put("stimulus", save("light.csv", "time,light\n0,1\n0.1,2\n0.37,1\n0.4,3\n0.95,2\n", "UTF-8"));
        assertThatThrownBy(() -> run("fit-glm-hmm"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("light.csv", "Import Signal's option rate")
                .hasMessageNotContaining("the option");
    }

    private void run(String command) {
        Samples.run(CATALOG.named(command), settings, Progress.SILENT);
    }

    private String save(String name, String text, String encoding) throws IOException {
        return Files.writeString(folder.resolve(name), text, Charset.forName(encoding))
                .toString();
    }
}
