package markovj.io.spikes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import markovj.data.SpikeTrains;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpikeFilesTest {
    @TempDir
    private Path folder;

    @Test
    void identifiersAreKeptTimesSortedAndEmptyTrainsDeclared() throws IOException {
        SpikeTrains spikes = parsed(table("Trial,Unit,Spike time (ms)\n10,007,250\n10,007,-125\n2.0,b,500\n3,b,\n"));

        assertThat(spikes.trials()).containsExactly("2", "3", "10");
        assertThat(spikes.units()).containsExactly("007", "b");
        assertThat(spikes.times(2, 0)).containsExactly(-0.125, 0.25);
        assertThat(spikes.times(1, 1)).isEmpty();
        assertThat(List.of(spikes.startSeconds(), spikes.endSeconds())).containsExactly(-0.125, 0.5);
        assertThat(spikes.between(0, 0.25).spikes()).isEqualTo(1);
        assertThat(spikes.withUnits(List.of("b")).times(0, 0)).containsExactly(0.5);
        assertThatThrownBy(() -> spikes.withUnits(List.of("7"))).hasMessageContaining("[007, b]");
    }

    @Test
    void faultsAreRefusedByTheirPlace() {
        assertThatThrownBy(() -> parsed(table("trial,when\n1,0.5\n"))).hasMessageContaining("no column time");
        assertThatThrownBy(() -> parsed(table("trial,time\n1,0.5\n1,soon\n2,0.1\n2,0.2\n2,0.3\n")))
                .hasMessageContaining("line 3: \"soon\"");
        assertThatThrownBy(() -> parsed(table("trial,time\n1,0.5\n,0.6\n2,0.1\n")))
                .hasMessageContaining("line 3: the cell under trial is empty");
        assertThatThrownBy(() -> SpikeTables.labels(table("trial,label\n1,a\n1,b\n")))
                .hasMessageContaining("line 3");
    }

    @Test
    void trialsKeepTheirLabels() throws IOException {
        assertThat(SpikeTables.labels(table("trial,label\n1,0.10\n2,\n3,mix\n")).byTrial())
                .isEqualTo(Map.of("1", "0.10", "3", "mix"));
    }

    @Test
    void aPhyFolderGivesItsClustersWithoutNoise() throws IOException {
        npy("spike_times.npy", "(4, 1)", 15_000, 30_000, 45_000, 60_000);
        npy("spike_clusters.npy", "(4,)", 12, 3, 5, 12);
        assertThatThrownBy(() -> PhyFolder.read(folder, SILENT)).hasMessageContaining("no params.py");
        Files.writeString(folder.resolve("params.py"), "dtype = 'int16'\nsample_rate = 30000.\n");
        Files.writeString(folder.resolve("cluster_group.tsv"), "cluster_id\tgroup\n3\tgood\n5\tnoise\n");

        SpikeTrains spikes = PhyFolder.read(folder, SILENT);

        assertThat(spikes.units()).containsExactly("3", "12");
        assertThat(spikes.times(0, 1)).containsExactly(0.5, 2);
    }

    @Test
    void spacesAfterTheCommasAreNoSeparator() throws IOException {
        SpikeTrains spikes = parsed(table("trial, unit, time\n1, a, 0.5\n1, b, 0.7\n2, a, 0.1\n2, b, 0.2\n"));

        assertThat(spikes.trials()).containsExactly("1", "2");
        assertThat(spikes.units()).containsExactly("a", "b");
    }

    private static SpikeTrains parsed(Records table) {
        return SpikeTables.spikes(table, SILENT);
    }

    private Records table(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("table.csv"), text);
        return Records.read(file, SpikeTables.IDENTIFIERS, TextOptions.DEFAULTS, SILENT);
    }

    private void npy(String name, String shape, long... values) throws IOException {
        String header = "{'descr': '<u8', 'fortran_order': False, 'shape': " + shape + ", }\n";
        ByteBuffer bytes =
                ByteBuffer.allocate(10 + header.length() + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(ISO_8859_1)).asLongBuffer().put(values);
        Files.write(folder.resolve(name), bytes.array());
    }
}
