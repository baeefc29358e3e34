package markovj.cli;

import static markovj.host.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The two zips, unpacked away from the checkout as a user would. */
@EnabledOnOs(OS.LINUX)
@EnabledIfSystemProperty(named = "archives", matches = ".+", disabledReason = "-Dquick makes no archives")
class ArchivesIT {
    private static final String NAME = System.getProperty("archives");
    private static final Path BUILT = Path.of("target").toAbsolutePath();

    @TempDir
    private Path home;

    private Path unpacked;

    @BeforeEach
    void unpackTheCommandLine() throws Exception {
        bash("unzip -q \"$BUILT/%s-cli.zip\" -d 'my tools'; ln -s 'my tools'/*/markovj .".formatted(NAME))
                .assertDone();
        unpacked = home.resolve("my tools").resolve(NAME);
    }

    @Test
    void bothCorrectTheSampleMovieAlike() throws Exception {
        bash("""
                mkdir 'day 1'; cp 'my tools'/*/test-data/simulated-movie.tif 'day 1/scan.tif'
                LC_ALL=C ./markovj correct-motion 'day 1/scan.tif' --out $'M\\xc3\\xa4rz'
                mv $'M\\xc3\\xa4rz' shell
                """).assertDone();
        assertThat(home.resolve("shell/summary.csv")).content().contains("per-line");
        assertThat(home.resolve("shell/report.png")).isNotEmptyFile();

        assumeTrue(System.getenv("DISPLAY") != null, "ImageJ needs a display: run the build under xvfb-run");
        bash("""
                mkdir -p Fiji/jars; cp "$BUILT"/host/* Fiji/jars; unzip -q "$BUILT/%s-fiji.zip" -d Fiji
                "$JAVA_HOME/bin/java" -Duser.home="$PWD" -Dplugins.dir="$PWD/Fiji" -cp 'Fiji/jars/*' ij.ImageJ \\
                    -port0 -batch "$PWD/Fiji/macros/MarkovJ/correct_folder.ijm" "$PWD/day 1"
                """.formatted(NAME)).assertDone();
        assertThat(home.resolve("day 1/corrected/scan/corrected.tif"))
                .hasSameBinaryContentAs(home.resolve("shell/corrected.tif"));
    }

    @Test
    void theFijiZipHasOnlyWhatIsOursWithEveryMacroAndLicence() throws Exception {
        List<String> files = bash("unzip -Z1 \"$BUILT/%s-fiji.zip\" | grep -v /$".formatted(NAME))
                .out()
                .lines()
                .toList();

        assertThat(files).allMatch(name -> name.contains("MarkovJ"));
        assertThat(files).filteredOn(name -> name.endsWith(".jar")).containsExactly("plugins/MarkovJ_.jar");
        assertThat(files)
                .map(name -> Path.of(name).getFileName().toString())
                .containsAll(MacrosIT.macros())
                .contains("spikes_to_states.groovy")
                .containsAll(namesIn(BUILT.resolve("classes/META-INF/markovj/licences")))
                .contains("LICENSE", "THIRD-PARTY.txt");
    }

    @Test
    void theCommandLineInstallsThePluginAndCarriesTheLicences() throws Exception {
        bash("mkdir -p ImageJ/plugins; ./markovj install ImageJ").assertDone();

        assertThat(home.resolve("ImageJ/plugins/MarkovJ_.jar")).hasSameBinaryContentAs(BUILT.resolve("MarkovJ_.jar"));
        assertThat(namesIn(unpacked)).contains("LICENSE", "THIRD-PARTY.txt");
        assertThat(namesIn(unpacked.resolve("licences")))
                .containsAll(namesIn(unpacked.resolve("lib/host")).stream()
                        .map(jar -> jar.replace(".jar", ".txt"))
                        .toList());
    }

    @Test
    void theLauncherTakesJavaOptsAndNamesWhatIsWrong() throws Exception {
        assertThat(bash("JAVA_OPTS='-XX:+UseSerialGC -XX:+PrintCommandLineFlags' ./markovj --version")
                        .assertDone()
                        .out())
                .contains("UseSerialGC", "MarkovJ ");
        bash("./markovj correct-motion absent.tif --out out").assertRefused("absent.tif");
        bash("JAVA_HOME=/absent ./markovj --version").assertRefused("/absent/bin/java", "JAVA_HOME");
        bash("SPARK_HOME=/absent ./markovj batch correct-motion 'my tools/*/*/*.tif' --spark 'local[1]' --out out")
                .assertRefused("SPARK_HOME is /absent");
        bash("cp markovj moved; ./moved --version").assertRefused("markovj-cli.jar is missing");
    }

    @Test
    void theLaunchersGiveJavaTheSameFlags() throws IOException {
        List<String> flags = flagsIn(Path.of("markovj"));

        assertThat(flagsIn(unpacked.resolve("markovj"))).isNotEmpty().isEqualTo(flags);
        assertThat(flagsIn(unpacked.resolve("markovj.cmd"))).isEqualTo(flags);
        assertThat(unpacked.resolve("markovj.cmd")).content().doesNotContainPattern("(?<!\r)\n");
    }

    /** All but the one that is for Maven. */
    private static List<String> flagsIn(Path launcher) throws IOException {
        return Pattern.compile("-XX:(?!Tiered)[+-]?\\w{4,}(=\\d+)?")
                .matcher(Files.readString(launcher))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private Call bash(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-ec", script).directory(home.toFile());
        builder.environment().put("BUILT", BUILT.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return Call.of(builder, home);
    }
}
