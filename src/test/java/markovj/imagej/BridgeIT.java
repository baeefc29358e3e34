package markovj.imagej;

import static markovj.io.movie.TestMovies.pages;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.io.movie.MovieFile;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;
import markovj.io.movie.TestMovies;
import markovj.io.signal.SignalFile;
import markovj.io.signal.SignalReadOptions;
import markovj.motion.MovieSimulation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar, installed into plain ImageJ. */
class BridgeIT {
    @TempDir
    private Path home;

    private Installation installation;
    private Path movies;
    private Path scan;

    @BeforeEach
    void install() throws Exception {
        installation = Installation.in(home);
        movies = Files.createDirectory(home.resolve("day 1"));
        scan = movies.resolve("scan.tif");
        MovieFiles.write(new MovieSimulation(64, 48, 12, 8, 5, 1, 1).run().movie(), scan, Progress.SILENT);
    }

    @Test
    void aRecordedDialogReplaysWithTheSamePixels() throws Exception {
        Properties seen = installation.play(ScriptedUser.class, movies);
        assertThat(seen.getProperty("recorded"))
                .startsWith("run(\"Correct Motion...\", \"roi=selection max_shift=7 ")
                .hasLineCount(1)
                .doesNotContain("scan");
        assertThat(pixels("replayed.tif")).containsExactlyElementsOf(pixels("from dialog.tif"));
        assertThat(pixels("input afterwards.tif")).containsExactlyElementsOf(pixels("scan.tif"));
        assertThat(pixels("from dialog.tif").get(5))
                .isNotEqualTo(pixels("scan.tif").get(5));
        assertThat(seen.getProperty("windows")).contains("scan_shifts", "scan_report", "scan_frames", "scan_summary");
        assertThat(seen)
                .containsEntry("active", "scan_corrected")
                .containsEntry("typed after a mistake", "far")
                .containsEntry("remembered", "7")
                .containsEntry("windows after the refusals", "")
                .containsEntry("windows after Esc", "");
        assertThat(movies.resolve("defaults/run.json")).content().containsPattern("\"max_shift\": ?0");
        assertThat(seen.getProperty("refusal of shift=3")).contains("has no option shift");
        assertThat(seen.getProperty("refusal of max_shift=-1")).startsWith("max_shift must be");
        assertThat(seen.getProperty("refusal of reference_channel=5"))
                .startsWith(scan + ": ")
                .containsOnlyOnce("scan.tif");
    }

    @Test
    void theSampleMacroGivesTheCommandLinesFilesForEachMovie() throws Exception {
        Files.copy(scan, movies.resolve("second [2].tif"));
        installation.java(
                "-jar",
                Installation.CLI,
                "correct-motion",
                scan.toString(),
                "--out",
                home.resolve("shell").toString());
        installation.imageJ(
                "ij.ImageJ",
                "-port0",
                "-batch",
                Path.of("macros/correct_folder.ijm").toAbsolutePath().toString(),
                movies.toString());
        for (String file : List.of("corrected.tif", "shifts.tif", "frames.csv")) {
            assertThat(movies.resolve("corrected/scan").resolve(file))
                    .hasSameBinaryContentAs(home.resolve("shell").resolve(file));
            assertThat(movies.resolve("corrected/second [2]").resolve(file))
                    .hasSameBinaryContentAs(home.resolve("shell").resolve(file));
        }
    }

    @Test
    void aResultLargerThanMemoryIsAVirtualStackThatOutlivesItsInput() throws Exception {
        MovieShape shape = new MovieShape(512, 512, 150);
        Movie large = TestMovies.noise(shape, PixelType.FLOAT32);
        MovieFiles.write(large, scan, Progress.SILENT);
        Path macro = Files.writeString(home.resolve("large.ijm"), """
                folder = getArgument();
                run("Open Movie...", "movie=[" + folder + "/scan.tif]");
                newImage("still", "32-bit black", 512, 150, 2);
                run("Apply Shifts...", "movie=scan.tif shifts=still channels=1");
                close("scan.tif");
                selectImage("scan_corrected");
                setSlice(150);
                print("virtual " + is("Virtual Stack") + ", pixel " + round(getPixel(300, 200)));
                """);
        String output =
                installation.imageJ("-Xmx128m", "ij.ImageJ", "-port0", "-batch", macro.toString(), movies.toString());
        assertThat(output).contains("virtual 1, pixel " + Math.round(large.read(149)[200 * 512 + 300]));
    }

    @Test
    void aRecordedImportOfRoisReplaysWithTheSameTrace() throws Exception {
        assertThat(installation.play(TraceUser.class, movies).getProperty("recorded"))
                .startsWith("run(\"Import Signal...\", \"signal=[ROI Manager] rate=8 ")
                .hasLineCount(1);
        assertThat(movies.resolve("replayed.csv")).hasSameTextualContentAs(movies.resolve("from dialog.csv"));
        assertThat(signal("replayed.csv").rate()).hasValue(8);
        assertThat(signal("replayed.csv").totalSamples()).isEqualTo(12);
    }

    @Test
    void roisGiveWhatMultiMeasureGivesWhetherItsTableIsOpenOrSaved() throws Exception {
        Path macro = Files.writeString(home.resolve("traces.ijm"), """
                folder = getArgument() + "/";
                setBatchMode(true);
                open(folder + "scan.tif");
                makeOval(5, 5, 20, 14); roiManager("add");
                makePolygon(30, 10, 60, 20, 40, 44); roiManager("add");
                run("Import Signal...", "signal=selection out=[" + folder + "selection]");
                selectImage("scan.tif");
                run("Import Signal...", "signal=[ROI Manager] out=[" + folder + "rois]");
                selectImage("scan.tif");
                run("Set Measurements...", "mean display decimal=9");
                roiManager("deselect");
                roiManager("Multi Measure");
                run("Summarize");
                saveAs("Results", folder + "Results.csv");
                saveAs("Results", folder + "Results.txt");
                run("Import Signal...", "signal=Results out=[" + folder + "table]");
                run("Import Signal...", "signal=Results rate=20000");
                Table.save(folder + "fast.csv", "Results-1_signal");
                """);
        installation.imageJ("ij.ImageJ", "-port0", "-batch", macro.toString(), movies.toString());
        double[][] ours = signal("rois/signal.csv").read(0);
        assertThat(ours).hasDimensions(2, 12);
        assertThat(signal("fast.csv").rate()).hasValue(20_000);
        assertThat(signal("selection/signal.csv").read(0)[0]).isEqualTo(ours[1]);
        for (String measured : List.of("table/signal.csv", "Results.csv", "Results.txt")) {
            double[][] theirs = signal(measured).read(0);
            assertThat(theirs).as(measured).hasDimensions(2, 12);
            // ImageJ rounds what it saves.
            double tolerance = measured.startsWith("Results") ? 1e-4 : 1e-9;
            assertThat(theirs[0]).containsExactly(ours[0], within(tolerance));
            assertThat(theirs[1]).containsExactly(ours[1], within(tolerance));
        }
    }

    @Test
    void aMacroThatNamesNoInputGetsTheTableOrImageThatSuitsTheCommand() throws Exception {
        Path macro = Files.writeString(home.resolve("implied.ijm"), """
                folder = getArgument() + "/";
                run("Simulate Channels...", "duration=1");
                run("Fit Kinetics...", "out=[" + folder + "kinetics]");
                run("Simulate Spike Trains...", "units=3 duration=1");
                run("Compare Spike Trains...", "out=[" + folder + "trains]");
                newImage("pupil", "32-bit noise", 60, 20, 1);
                newImage("tutor", "32-bit noise", 50, 20, 1);
                run("Align Songs...", "second=pupil out=[" + folder + "songs]");
                """);
        installation.imageJ("ij.ImageJ", "-port0", "-batch", macro.toString(), movies.toString());
        assertThat(movies.resolve("kinetics/run.json"))
                .content()
                .contains("\"true_dwells\"")
                .doesNotContain("true_mechanism");
        assertThat(movies.resolve("trains/run.json")).content().contains("\"name\": \"1_spikes\"");
        assertThat(movies.resolve("songs/run.json")).content().containsSubsequence("\"tutor\"", "\"pupil\"");
    }

    private Signal signal(String name) {
        try (SignalFile file = SignalFile.open(movies.resolve(name), SignalReadOptions.DEFAULTS, Progress.SILENT)) {
            return file.signal();
        }
    }

    private List<float[]> pixels(String name) {
        try (MovieFile file = MovieFiles.open(movies.resolve(name), MovieReadOptions.DEFAULTS, Progress.SILENT)) {
            return pages(file.movie());
        }
    }
}
