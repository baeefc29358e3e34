package markovj.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a project of its own, whose Maven only copies the jars that are already built. */
@EnabledOnOs(OS.LINUX)
class LauncherIT {
    private static final String MAVEN = """
            #!/usr/bin/env bash
            echo build >>"$HOME/builds"
            sleep 0.3
            [[ ! -e $HOME/broken ]] || { echo "it does not compile"; exit 1; }
            cp -r "$BUILT"/{host,MarkovJ_.jar,markovj-cli.jar} "$HOME/the project/target"
            """;

    @TempDir
    private Path home;

    private Path project;

    @BeforeEach
    void makeAProject() throws IOException {
        project = home.resolve("the project");
        Files.createDirectories(project.resolve("src/main"));
        Files.createFile(project.resolve("pom.xml"));
        Files.createFile(project.resolve("plugins.config"));
        Files.copy(Path.of("markovj"), project.resolve("markovj"), COPY_ATTRIBUTES);
        Path bin = Files.createDirectory(home.resolve("bin"));
        Files.createSymbolicLink(bin.resolve("markovj"), Path.of("../the project/markovj"));
        Files.setPosixFilePermissions(
                Files.writeString(bin.resolve("mvn"), MAVEN), PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void twoAtOnceBuildOnceAndOnlyAChangeBuildsAgain() throws Exception {
        Call both = bash("markovj --version & markovj --version; wait $!").assertDone();
        assertThat(both.out().lines()).hasSize(2).allMatch(line -> line.startsWith("MarkovJ "));
        assertThat(bash("markovj --version").assertDone().err()).isEmpty();
        assertThat(home.resolve("builds")).hasContent("build");

        Files.setLastModifiedTime(project.resolve("src/main"), FileTime.from(Instant.now()));
        bash("markovj --version").assertDone();

        assertThat(home.resolve("builds")).hasContent("build\nbuild");
    }

    @Test
    void aFailedOrKilledBuildIsDoneAgain() throws Exception {
        Call failed = bash("touch broken; markovj --version");
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("it does not compile");

        bash("""
                rm broken; cd "the project/target"; mkdir host; touch MarkovJ_.jar markovj-cli.jar
                bash -c 'echo $$' >launcher.lock
                markovj --version""").assertDone();

        assertThat(home.resolve("builds")).hasContent("build\nbuild");
    }

    @Test
    void namesBeyondAsciiWorkInTheCLocaleAndJavaOptsComeLast() throws Exception {
        Call call = bash("""
                export LC_ALL=C JAVA_OPTS='-XX:+UseSerialGC -XX:MaxRAMPercentage=5 -XX:+PrintCommandLineFlags'
                name=$'M\\xc3\\xa4rz \\xe8\\x84\\xb3'
                markovj simulate-movie --width 32 --height 32 --frames 4 --out "$name" &&
                markovj apply-shifts "$name/movie.tif" --shifts "$name/true_shifts.tif" --out out &&
                grep -qF "$name" out/run.json && rm -r "$name"
                """);

        assertThat(call.assertDone().out()).contains("MaxRAMPercentage=5.0", "März 脳");
    }

    @Test
    void aWrongJavaHomeIsNamed() throws Exception {
        bash("JAVA_HOME=/absent markovj --version").assertRefused("/absent/bin/java", "JAVA_HOME");
    }

    private Call bash(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script).directory(home.toFile());
        builder.environment()
                .putAll(Map.of(
                        "HOME", home.toString(),
                        "BUILT", Path.of("target").toAbsolutePath().toString(),
                        "JAVA_HOME", System.getProperty("java.home"),
                        "PATH", home.resolve("bin") + ":" + System.getenv("PATH")));
        return Call.of(builder, home);
    }
}
