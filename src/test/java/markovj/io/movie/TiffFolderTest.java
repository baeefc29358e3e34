package markovj.io.movie;

import static markovj.io.movie.TestMovies.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import markovj.data.Calibration;
import markovj.data.MovieShape;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.io.movie.TestMovies.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TiffFolderTest {
    @TempDir
    private Path folder;

    @Test
    void filesAreJoinedInNaturalOrderWithoutTheStrays() throws IOException {
        save("scan10.tif", 4);
        save("scan2.TIF", 2, 3);
        save("scan1.tiff", 1);
        save("mean.tif", 99);
        Files.writeString(folder.resolve("._scan1.tif"), "resource fork");
        Files.writeString(folder.resolve("notes.txt"), "mouse 3");
        Files.createDirectory(folder.resolve("scan3.tif"));
        Read read = read(folder);
        assertThat(read.labels()).containsExactly(1, 2, 3, 4);
        assertThat(read.warnings()).singleElement().asString().contains("mean.tif");
    }

    @Test
    void twoSeriesAreListedAndOneCanBeChosen() throws IOException {
        save("before_1.tif", 1);
        save("before_2.tif", 2);
        save("after_1.tif", 3);
        save("after_2.tif", 4);
        assertThatThrownBy(() -> read(folder)).hasMessageContainingAll("before_1.tif", "after_1.tif", "dataset");
        assertThat(read(folder, new MovieReadOptions(0, 0, "after", false)).labels())
                .containsExactly(3, 4);
    }

    @Test
    void prairiesChannelsAreInterleavedAndItsCyclesFollowEachOther() throws IOException {
        savePrairie();
        Read read = read(folder);
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 2, 1, 4));
        assertThat(read.labels()).containsExactly(111, 112, 121, 122, 211, 212, 221, 222);
    }

    @Test
    void prairiesXmlMakesCyclesVolumesAndGivesTheScale() throws IOException {
        savePrairie();
        String cycle = "<Sequence type=\"TSeries ZSeries Element\" bidirectionalZ=\"True\">"
                + "<Frame absoluteTime=\"%1$d.25\"/><Frame absoluteTime=\"%1$d.5\"/></Sequence>";
        Files.writeString(
                folder.resolve("TSeries-001.xml"), """
                <PVScan><PVStateValue key="micronsPerPixel">
                  <IndexedValue index="XAxis" value="1.5" />
                  <IndexedValue index="YAxis" value="1.25" />
                  <IndexedValue index="ZAxis" value="20" />
                </PVStateValue>""" + cycle.formatted(1) + cycle.formatted(3) + "</PVScan>");
        Read read = read(folder);
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 2, 2, 2));
        assertThat(read.labels()).containsExactly(111, 112, 121, 122, 221, 222, 211, 212);
        assertThat(read.movie().calibration()).isEqualTo(new Calibration(1.5, 1.25, 20, "micron", 2));
    }

    @Test
    void anOldPrairieSeriesNamesItsSettingsAndHasAKeyForEachAxis() throws IOException {
        save("T_Cycle001_Baseline_Ch2_000001.tif", 1);
        save("T_Cycle002_Odour_Ch2_000001.tif", 2);
        save("T_Cycle002_Odour_Ch2_000002.tif", 3);
        String frame = "<Frame relativeTime=\"0\" absoluteTime=\"%s\">"
                + "<Key key=\"micronsPerPixel_XAxis\" permissions=\"Read\" value=\"0.75\" /></Frame>";
        Files.writeString(folder.resolve("T.xml"), frame.formatted("21") + frame.formatted("21.5"));
        Read read = read(folder);
        assertThat(read.labels()).containsExactly(1, 2, 3);
        assertThat(read.movie().calibration()).isEqualTo(new Calibration(0.75, 0.75, 1, "micron", 0.5));
    }

    @Test
    void aFileThatOneChannelLacksIsRefused() throws IOException {
        savePrairie();
        Files.delete(folder.resolve("TSeries-001_Cycle00002_Ch1_000002.ome.tif"));
        assertThatThrownBy(() -> read(folder)).hasMessageContainingAll("one channel ends", "3 whole frames");
        Files.delete(folder.resolve("TSeries-001_Cycle00001_Ch2_000001.ome.tif"));
        assertThatThrownBy(() -> read(folder)).hasMessageContaining("do not pair up");
    }

    @Test
    void aScanImageVolumeGoesOnInTheNextFile() throws IOException {
        TestTiff.counting(8).software(HeaderTest.FAST_STACK).save(folder.resolve("file_00001_00001.tif"));
        new TestTiff(8, 9, 10, 11).software(HeaderTest.FAST_STACK).save(folder.resolve("file_00001_00002.tif"));
        Read read = read(folder);
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 2, 3, 2));
        assertThat(read.labels()).isSorted();
    }

    @Test
    void aLastFileCutAnywhereLeavesTheFramesBeforeIt() throws IOException {
        save("f1.tif", 1);
        save("f2.tif", 2);
        byte[] last = new TestTiff(3).bytes();
        for (int length = 0; length < last.length; length++) {
            Files.write(folder.resolve("f3.tif"), Arrays.copyOf(last, length));
            assertThatThrownBy(() -> read(folder)).hasMessageContainingAll("f3.tif is truncated", "2 whole frames");
        }
        assertThat(read(folder, new MovieReadOptions(0, 0, "", true)).labels()).containsExactly(1, 2);
    }

    @Test
    void aFileOfAnotherSizeIsNamed() throws IOException {
        save("f1.tif", 1);
        new TestTiff(2).field(256, 2).save(folder.resolve("f2.tif"));
        assertThatThrownBy(() -> read(folder)).hasMessageContainingAll("f2.tif", "2 x 2", "3 x 2");
    }

    @Test
    void aFileWithOtherChannelsIsNamed() throws IOException {
        TestTiff.counting(4)
                .description("ImageJ=1.54\nimages=4\nchannels=2\nframes=2")
                .save(folder.resolve("f1.tif"));
        TestTiff.counting(4).description("ImageJ=1.54\nimages=4\nframes=4").save(folder.resolve("f2.tif"));
        assertThatThrownBy(() -> read(folder)).hasMessageContaining("f2.tif has other channels");
    }

    @Test
    void pagesSplitFromAStackKeepItsHeaderWhichIsIgnoredWithFewWarnings() throws IOException {
        for (int i = 0; i < 10; i++) {
            new TestTiff(i).description("ImageJ=1.54\nimages=10\nslices=10").save(folder.resolve(i + ".tif"));
        }
        Read read = read(folder);
        assertThat(read.labels()).hasSize(10).isSorted();
        assertThat(read.warnings()).hasSize(3);
    }

    @Test
    void manyFilesTakeFewHandles() throws IOException {
        assumeTrue(ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean, "counts on Unix");
        UnixOperatingSystemMXBean system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        for (int i = 0; i < 300; i++) {
            save(i + ".tif", i);
        }
        long before = system.getOpenFileDescriptorCount();
        try (MovieFile file = MovieFiles.open(folder, MovieReadOptions.DEFAULTS, Progress.SILENT)) {
            List<Float> labels = Parallel.map(300, page -> file.movie().read(page)[0] - page);
            assertThat(labels).containsOnly(0f);
            assertThat(system.getOpenFileDescriptorCount() - before).isLessThan(50);
        }
    }

    private void savePrairie() throws IOException {
        for (int label : new int[] {111, 112, 121, 122, 211, 212, 221, 222}) {
            save("TSeries-001_Cycle%05d_Ch%d_%06d.ome.tif".formatted(label / 100, label % 10, label / 10 % 10), label);
        }
    }

    private void save(String name, int... labels) throws IOException {
        new TestTiff(labels).save(folder.resolve(name));
    }
}
