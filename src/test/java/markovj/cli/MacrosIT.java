package markovj.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every macro in {@code macros}, on the sample that its own comment names, in one start of ImageJ. */
class MacrosIT {
    /** A macro that fails stops those after it. Each has its own copy of the samples, under a name with a space. */
    private static final String STEP = """
            call("ij.IJ.redirectErrorMessages");
            if (runMacro("%1$s", "%2$s") != "[aborted]")
                print("Ended %3$s");
            close("*");
            roiManager("reset");
            """;

    @TempDir
    private static Path home;

    private static String log = "";

    static List<String> macros() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("macros"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".ijm"))
                    .sorted()
                    .toList();
        }
    }

    @BeforeAll
    static void runThemAll() throws Exception {
        assumeTrue(System.getenv("DISPLAY") != null, "ImageJ needs a display: run the build under xvfb-run");
        StringBuilder all = new StringBuilder();
        for (String name : macros()) {
            Path macro = Path.of("macros", name).toAbsolutePath();
            Matcher usage = Pattern.compile("-batch macros/" + name + " (test-data\\S*)")
                    .matcher(Files.readString(macro));
            assertThat(usage.find())
                    .as("%s says how to run it on test-data", name)
                    .isTrue();
            Path sample = folderOf(name).resolve(usage.group(1));
            copy(Path.of(usage.group(1)), sample);
            all.append(STEP.formatted(macro, sample, name).replace('\\', '/'));
        }
        Path macro = Files.writeString(home.resolve("all.ijm"), all);
        List<String> command = Call.texts(
                Call.java(), "-Duser.home=" + home, "-jar", "target/markovj-cli.jar", "gui", "-batch", macro);
        Call call = Call.of(new ProcessBuilder(command), home).assertDone();
        log = call.out() + call.err();
    }

    @ParameterizedTest
    @MethodSource("macros")
    void eachRunsToItsEndAndSavesResults(String name) throws IOException {
        assertThat(log).contains("Ended " + name);
        try (Stream<Path> files = Files.walk(folderOf(name))) {
            assertThat(files).anyMatch(file -> file.endsWith("run.json"));
        }
    }

    @Test
    void theyFindWhatWasSimulated() {
        assertThat(log)
                .contains("simulated-movie.tif: 32 pages corrected", "Units found: 2", "States found: 3")
                .contains("Cells fitted: 3")
                .doesNotContain("NaN", "Exception");
    }

    private static Path folderOf(String name) {
        return home.resolve("for " + name);
    }

    /** Without what an earlier run in the checkout has left. */
    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to.resolveSibling(""));
        Files.copy(from, to);
        if (Files.isDirectory(from)) {
            try (Stream<Path> files = Files.list(from)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Files.copy(file, to.resolve(file.getFileName()));
                }
            }
        }
    }
}
