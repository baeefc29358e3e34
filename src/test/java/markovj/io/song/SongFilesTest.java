package markovj.io.song;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.LabelTracks;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.io.table.Records;
import markovj.io.table.TextOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SongFilesTest {
    private static final LabelTrack TRACK =
            new LabelTrack(List.of(new Label(0.5, 0.75, "01"), new Label(1, 1.25, "-")));

    @TempDir
    private Path folder;

    @BeforeEach
    void saveSounds() throws IOException {
        Song stereo = Song.of(
                "", Signal.of(new double[] {0.5, -2}, new double[] {0, 0.25}).withRate(32_000));
        WavWriter.write(stereo, folder.resolve("song10.WAV"), SILENT);
        WavWriter.write(stereo, folder.resolve("song2.wav"), SILENT);
    }

    @Test
    void aFolderGivesItsSoundsInNaturalOrderWithoutStrayFiles() throws IOException {
        Files.writeString(folder.resolve("._song2.wav"), "resource fork");
        Files.writeString(folder.resolve("notes.txt"), "sang well");

        List<Song> songs = SongFiles.open(folder, SILENT).all();

        assertThat(songs).extracting(Song::name).containsExactly("song2.wav", "song10.WAV");
        assertThat(songs.get(0).<double[][]>read(sound -> sound.read(0)))
                .isDeepEqualTo(new double[][] {{0.5, -1}, {0, 0.25}});
        assertThat(songs.get(0).labels()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "onset_s,offset_s,label\n0.5,0.75,01\n1,1.25,-\n",
                "Label;Start (s);End (s)\r\n-;1;1,25\r\n01;0,5;0,75\r\n",
                "file,onset_s,offset_s,label\nsong2.wav,0.5,0.75,01\nother.wav,2,3,x\nsong2.wav,1,1.25,-\n",
                "0,500000\t0,750000\t01\r\n\\\t500.0\t8000.0\r\n1.000000\t1.250000\t\r\n"
            })
    void labelsAreReadAsPeopleSaveThem(String text) throws IOException {
        Files.writeString(folder.resolve("song2.txt"), text, UTF_16);

        assertThat(first().labels()).hasValue(TRACK);
    }

    @Test
    void aFaultyLabelIsRefusedByItsLine() throws IOException {
        Files.writeString(folder.resolve("song2.txt"), "0.1\t0.2\ta\n0.5\t0.4\tb\n");
        assertThatThrownBy(first()::labels).hasMessageContaining("song2.txt, line 2");
        Files.writeString(folder.resolve("song2.csv"), "onset_s,offset_s,label\n0.1,0.2,a\n0.3,0.4,a\n0.6,,b\n");
        assertThatThrownBy(first()::labels).hasMessageContaining("song2.csv, line 4");
    }

    @Test
    void tracksAreWrittenInAudacitysForm() throws IOException {
        String expected = "0.500000\t0.750000\t01\n1.000000\t1.250000\t-\n";

        LabelFiles.write(TRACK, folder.resolve("one.txt"), SILENT);
        LabelFiles.writeAll(new LabelTracks(Map.of("song2.wav", TRACK)), folder.resolve("all.zip"), SILENT);

        assertThat(folder.resolve("one.txt")).hasContent(expected);
        try (ZipFile zip = new ZipFile(folder.resolve("all.zip").toFile())) {
            assertThat(new String(zip.getInputStream(zip.getEntry("song2.txt")).readAllBytes(), UTF_8))
                    .isEqualTo(expected);
        }
    }

    @Test
    void pairsAreFoundFromTheTablesFolderOrRefusedByLine() throws IOException {
        Path table = Files.writeString(folder.resolve("pairs.csv"), "first,second\nsong2.wav,.\\song10.WAV\n");
        assertThat(SongFiles.pairs(records(table), folder, SILENT)
                        .all()
                        .get(0)
                        .second()
                        .name())
                .isEqualTo("song10.WAV");

        Files.writeString(table, "first,second\nsong2.wav,song2.wav\nsong2.wav,gone.wav\n");
        assertThatThrownBy(() -> SongFiles.pairs(records(table), folder, SILENT))
                .hasMessageContaining("line 3: there is no file gone.wav");
    }

    private static Records records(Path table) {
        return Records.read(table, SongFiles.PAIR_COLUMNS, TextOptions.DEFAULTS, SILENT);
    }

    private Song first() throws IOException {
        return SongFiles.open(folder, SILENT).all().get(0);
    }
}
