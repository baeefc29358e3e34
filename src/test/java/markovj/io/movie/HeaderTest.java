package markovj.io.movie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import markovj.data.Calibration;
import markovj.data.MovieShape;
import markovj.io.movie.TestMovies.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderTest {
    static final String FAST_STACK = """
            SI.hChannels.channelSave = [1;3]
            SI.hFastZ.enable = true
            SI.hFastZ.discardFlybackFrames = true
            SI.hFastZ.numDiscardFlybackFrames = 1
            SI.hStackManager.numSlices = 2
            SI.hRoiManager.scanFrameRate = 24
            """;

    @TempDir
    private Path folder;

    static String ome(String order, String tiffData) {
        return "<?xml version='1.0'?><OME UUID='urn:uuid:1'><Image><Pixels DimensionOrder='" + order
                + "' SizeC='2' SizeZ='2' SizeT='2' PhysicalSizeX='500' PhysicalSizeXUnit='nm' PhysicalSizeY='0.25'"
                + " TimeIncrement='125' TimeIncrementUnit='ms'>" + tiffData + "</Pixels></Image></OME>";
    }

    @ParameterizedTest
    @CsvSource({
        "XYCZT, '[0, 1, 2, 3, 4, 5, 6, 7]'",
        "XYZCT, '[0, 2, 1, 3, 4, 6, 5, 7]'",
        "XYTZC, '[0, 4, 2, 6, 1, 5, 3, 7]'",
        "XYCTZ, '[0, 1, 4, 5, 2, 3, 6, 7]'"
    })
    void omePagesAreMappedToOurOrder(String order, String pages) throws IOException {
        Read read = read(TestTiff.counting(8).description(ome(order, "<TiffData/>")));
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 2, 2, 2));
        assertThat(read.labels()).hasToString(pages);
        assertThat(read.movie().calibration()).isEqualTo(new Calibration(0.5, 0.25, 1, "micron", 0.125));
    }

    @Test
    void oneFileOfAnOmeSetGivesItsOwnPagesInTheListedOrder() throws IOException {
        StringBuilder listed = new StringBuilder();
        for (int i = 0; i < 8; i++) {
            listed.append("<TiffData IFD='%d' FirstZ='%d' FirstT='%d' FirstC='%d'><UUID>urn:uuid:%d</UUID></TiffData>"
                    .formatted(3 - i % 4, i % 2, i / 2 % 2, i / 4, i / 4));
        }
        Read read = read(TestTiff.counting(4).description(ome("XYCZT", listed.toString())));
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 1, 2, 2));
        assertThat(read.labels()).containsExactly(3, 2, 1, 0);
    }

    @Test
    void aFastScanImageStackKeepsItsFlybackAsAPlaneAndDropsAnUnfinishedVolume() throws IOException {
        Read read = read(TestTiff.counting(14).software(FAST_STACK));
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 2, 3, 2));
        assertThat(read.movie().calibration().frameSeconds()).isEqualTo(3 / 24.0);
        assertThat(read.warnings()).singleElement().asString().contains("2 pages");
    }

    @ParameterizedTest
    @CsvSource({
        "state.acq., numberOfChannelsSave=1, numberOfZSlices=2, numberOfFrames=3, frameRate=8",
        "scanimage.SI4., channelsSave = 2, stackNumSlices = 2, acqNumFrames = 3, scanFrameRate = 8",
        "scanimage.SI5., channelsSave = 2, stackNumSlices = 2, acqNumFrames = 3, scanFramePeriod = 0.125",
        "SI., hChannels.channelSave = 2, hStackManager.actualNumSlices = 2, hStackManager.framesPerSlice = 3,"
                + " hRoiManager.scanFrameRate = 8"
    })
    void aSlowScanImageStackHasAllFramesOfOnePlaneFirst(
            String prefix, String channels, String slices, String frames, String rate) throws IOException {
        String header = prefix + String.join("\r" + prefix, channels, slices, frames, rate);
        Read read = read(TestTiff.counting(6).description(header));
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 1, 2, 3));
        assertThat(read.labels()).containsExactly(0, 3, 1, 4, 2, 5);
        assertThat(read.movie().calibration().frameSeconds()).isEqualTo(0.125);
    }

    @Test
    void aScanImageStackThatIsSwitchedOffIsOnePlane() throws IOException {
        Read read = read(TestTiff.counting(12).software(FAST_STACK + "SI.hStackManager.enable = false"));
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 2, 1, 6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "ImageJ=1.54|images=12|slices=12; 1; 1; 12",
                "ImageJ=1.54|images=12|channels=12; 1; 1; 12",
                "ImageJ=1.54|images=12|channels=2|slices=6; 2; 1; 6",
                "ImageJ=1.54|images=12|channels=2|slices=3|frames=2; 2; 3; 2",
                "ImageJ=1.54|images=40|channels=2|frames=20; 1; 1; 12",
                "{\"shape\": [6, 2, 2, 3]}; 2; 1; 6",
                "{\"shape\": [2, 6, 2, 3]}; 1; 6; 2",
                "{\"shape\": [2, 3, 2, 3], \"axes\": \"TZYX\"}; 1; 3; 4",
                "{\"shape\": [2, 3]}; 1; 1; 12",
                "{\"shape\": \"round\"}; 1; 1; 12"
            })
    void axesOfImageJAndTifffileAreReadAsTheyAreMeant(String header, int channels, int planes, int frames)
            throws IOException {
        Read read = read(TestTiff.counting(12).description(header.replace('|', '\n')));
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, channels, planes, frames));
        assertThat(read.labels()).isSorted();
    }

    @Test
    void theUsersChannelsAndPlanesSplitPlainPages() throws IOException {
        Path file = TestTiff.counting(12).save(folder.resolve("plain.tif"));
        Read read = TestMovies.read(file, new MovieReadOptions(2, 3, "", false));
        assertThat(read.shape()).isEqualTo(new MovieShape(3, 2, 2, 3, 2));
        assertThat(read.warnings()).isEmpty();
        assertThatThrownBy(() -> TestMovies.read(file, new MovieReadOptions(5, 0, "", false)))
                .hasMessageContaining("12 pages do not make whole frames");
    }

    private Read read(TestTiff tiff) throws IOException {
        return TestMovies.read(tiff.save(folder.resolve("movie.tif")));
    }
}
