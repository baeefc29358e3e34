package markovj.host;

import static markovj.data.Progress.SILENT;
import static markovj.host.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import markovj.commands.AnalysisCommand;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.data.SortedSpikes;
import markovj.data.SpikeTrains;
import markovj.io.song.WavWriter;
import markovj.io.spikes.PhyFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

class PhyOutputTest {
    private static final CommandSpec COMMAND = CommandSpec.of(SortEvenly.class);
    private static final Map<String, String> RAW = Map.of("rate", "1000", "channels", "4", "sample_type", "int16");

    @TempDir
    private Path folder;

    private Path raw;
    private Path out;
    private Path phy;

    /** Puts a spike at every tenth sample, and gives them to two units in turn. */
    @Plugin(type = Command.class, name = "sort-evenly", visible = false, menuPath = "Tests>Sort Evenly...")
    static final class SortEvenly extends AnalysisCommand {
        @Parameter
        private Signal signal;

        @Parameter
        private int count = 5;

        @Parameter(type = ItemIO.OUTPUT)
        private SortedSpikes phy;

        @Override
        public void run() {
            phy = new SortedSpikes(
                    signal,
                    LongStream.range(0, count).map(i -> 10 * i).toArray(),
                    IntStream.range(0, count).map(i -> i % 2).toArray(),
                    DoubleStream.generate(() -> 1).limit(count).toArray(),
                    new double[Math.min(2, count)][7][signal.channels().size()]);
        }
    }

    @BeforeEach
    void saveRecording() throws IOException {
        raw = Files.write(folder.resolve("cell.raw"), new byte[800]);
        out = folder.resolve("out");
        phy = out.resolve("phy");
    }

    @Test
    void theReaderGetsTheSpikesBackAndPhyTheChosenChannels() throws IOException {
        sort(raw, RAW, "columns", "4,2");

        SpikeTrains trains = PhyFolder.read(phy, SILENT);
        assertThat(trains.times(0, 0)).containsExactly(0, 0.02, 0.04);
        assertThat(trains.times(0, 1)).containsExactly(0.01, 0.03);
        assertThat(phy.resolve("params.py"))
                .content()
                .contains("dat_path = '" + raw + "'\nn_channels_dat = 4\ndtype = 'int16'\noffset = 0\n");
        assertThat(Files.readAllBytes(phy.resolve("channel_map.npy"))).endsWith(3, 0, 0, 0, 1, 0, 0, 0);
    }

    @Test
    void oneSpikeIsReadBackAndItsTemplateIsPadded() throws IOException {
        sort(raw, RAW, "count", "1");

        assertThat(PhyFolder.read(phy, SILENT).spikes()).isOne();
        assertThat(Files.readAllBytes(phy.resolve("templates.npy"))).hasSize(128 + 2 * 7 * 4 * Float.BYTES);
    }

    @Test
    void aFileNameStaysAString() throws IOException {
        sort(Files.move(raw, folder.resolve("it's \\\nrange(2).dat")), RAW, "count", "0");

        assertThat(Files.readAllLines(phy.resolve("params.py")).get(0))
                .isEqualTo("dat_path = '" + folder + "/it\\u0027s \\\\\\u000arange\\u00282\\u0029.dat'");
    }

    @Test
    void aWavIsReachedThroughALinkThatASecondRunDoesNotFollow() throws IOException {
        Path wav = folder.resolve("cell.wav");
        WavWriter.writeFloats(Signal.of(new double[100]).withRate(1000), wav, SILENT);
        sort(wav, Map.of(), "count", "4");
        sort(wav, Map.of(), "count", "3");

        assertThat(phy.resolve("params.py")).content().contains("'recording.dat'", "'float32'", "offset = 44");
        assertThat(phy.resolve("recording.dat").toRealPath()).isEqualTo(wav.toRealPath());
        assertThat(namesIn(out)).containsExactly("phy", "run.json", "summary.csv");
        assertThat(PhyFolder.read(phy, SILENT).spikes()).isEqualTo(3);
    }

    @Test
    void curationIsKeptUnderANewName() throws IOException {
        sort(raw, RAW, "count", "4");
        for (String name : List.of("cluster_group.tsv", "spike_clusters.npy")) {
            Files.writeString(phy.resolve(name), "curated");
            sort(raw, RAW, "count", "3");
        }

        assertThat(out.resolve("phy-earlier-1/cluster_group.tsv")).hasContent("curated");
        assertThat(out.resolve("phy-earlier-2/spike_clusters.npy")).hasContent("curated");
        assertThat(phy.resolve("cluster_group.tsv")).doesNotExist();
        assertThat(out.resolve("run.json")).content().contains("kept as phy-earlier-2");
    }

    @Test
    void anInputWithinTheFolderIsRefused() throws IOException {
        Path inside = Files.move(raw, Files.createDirectories(phy).resolve("cell.raw"));

        assertThatThrownBy(() -> sort(inside, RAW, "count", "4"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("would replace the input");
        assertThat(namesIn(phy)).containsExactly("cell.raw");
    }

    private void sort(Path input, Map<String, String> layout, String key, String value) {
        Map<String, String> texts = new HashMap<>(layout);
        texts.putAll(Map.of("signal", input.toString(), "out", out.toString(), key, value));
        try (Run run = new Run(COMMAND, Arguments.parse(COMMAND, texts, Setting::key), SILENT)) {
            run.execute();
        }
    }
}
