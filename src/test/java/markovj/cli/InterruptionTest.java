package markovj.cli;

import static markovj.host.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import markovj.host.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, a limit on file size, and a Java that cannot draw. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class InterruptionTest {
    @TempDir
    private Path folder;

    @TempDir
    private Path streams;

    /** The command line, with the test command in place of the real ones. */
    public static void main(String[] words) {
        System.exit(new Shell(() -> ShellTest.CATALOG, System.out, System.err, false).execute(List.of(words)));
    }

    @Test
    void terminationWhileSavingLeavesNothing() throws Exception {
        Process process = startHanging();

        process.destroy();

        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(namesIn(folder)).containsExactly("movie.tif");
    }

    @Test
    void theNextRunClearsWhatAKilledOneLeftButNotWhatALiveOneIsWriting() throws Exception {
        Process process = startHanging();
        Object[] again = {"scale-movie", folder.resolve("movie.tif"), "--out", out()};
        try {
            Call.of(ShellTest.CATALOG, again).assertDone();
            assertThat(namesIn(out())).anyMatch(name -> name.startsWith("."));
        } finally {
            process.destroyForcibly().waitFor();
        }

        Call.of(ShellTest.CATALOG, again).assertDone();

        assertThat(namesIn(out())).noneMatch(name -> name.startsWith("."));
    }

    @Test
    void aDiskThatFillsLeavesNothing() throws Exception {
        List<String> limited = new ArrayList<>(List.of("bash", "-c", "ulimit -f 64 && exec \"$@\"", "bash"));
        limited.addAll(command("-XX:-UsePerfData", "--rows", "100000"));

        Call.of(new ProcessBuilder(limited), streams).assertRefused("cannot be saved in " + out());

        assertThat(namesIn(folder)).containsExactly("movie.tif");
    }

    @Test
    void aJavaWithoutGraphicsStillSavesTheResults() throws Exception {
        Call call = Call.of(new ProcessBuilder(command("--limit-modules=java.base,java.logging")), streams);

        assertThat(call.assertDone().err()).contains("report.png could not be drawn");
        assertThat(namesIn(out())).containsExactly("run.json", "scaled_movie.tif", "summary.csv");
        assertThat(out().resolve("run.json")).content().doesNotContain("\"report.png\"");
    }

    @Test
    void aMachineWithoutFontsStillSavesTheResults() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command("-Duser.home=" + streams));
        Path noFonts = Files.writeString(streams.resolve("fonts.conf"), "<fontconfig></fontconfig>");
        builder.environment().put("FONTCONFIG_FILE", noFonts.toString());

        Call.of(builder, streams).assertDone();

        assertThat(namesIn(out())).contains("run.json", "scaled_movie.tif", "summary.csv");
    }

    private Process startHanging() throws IOException {
        Process process = new ProcessBuilder(command("-ea", "--mishap", "hang")).start();
        assertThat(process.errorReader().lines().anyMatch(line -> line.contains("Hanging")))
                .isTrue();
        return process;
    }

    private List<String> command(String javaFlag, String... options) {
        List<String> words = new ArrayList<>(
                Call.texts(Call.java(), javaFlag, "-XX:TieredStopAtLevel=1", "-Djava.awt.headless=true", "-cp"));
        words.addAll(List.of(System.getProperty("java.class.path"), InterruptionTest.class.getName(), "scale-movie"));
        words.addAll(Call.texts(Fixtures.saveRamp(folder.resolve("movie.tif")), "--out", out()));
        words.addAll(List.of(options));
        return words;
    }

    private Path out() {
        return folder.resolve("out");
    }
}
