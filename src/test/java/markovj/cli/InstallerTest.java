package markovj.cli;

import static markovj.host.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import markovj.data.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class InstallerTest {
    @TempDir
    private Path build;

    @TempDir
    private Path home;

    private Installer installer;

    @BeforeEach
    void build() throws IOException {
        fill(build, "new", "MarkovJ_.jar", "host/ij-1.54p.jar", "host/imglib2-8.0.0.jar");
        installer = new Installer(Distribution.in(build), line -> {});
    }

    @Test
    void plainImageJGetsTheHostLibraries() throws IOException {
        fill(home, "theirs", "ij.jar");

        installer.install(home);

        assertThat(namesIn(home.resolve("plugins"))).containsExactly("MarkovJ_.jar");
        assertThat(namesIn(home.resolve("jars"))).containsExactly("imglib2-8.0.0-markovj.jar");
    }

    @Test
    void fijiKeepsItsOwnLibraries() throws IOException {
        fill(home, "theirs", "plugins/Other_.jar", "jars/imglib2-7.1.4.jar");

        installer.install(home);

        assertThat(namesIn(home.resolve("jars"))).containsExactly("imglib2-7.1.4.jar");
    }

    @Test
    void anEarlierReleaseIsReplacedAndNothingElseIsTouched() throws IOException {
        fill(home, "old", "plugins/MarkovJ_.jar", "plugins/Tools/MarkovJ_-0.0.1.jar", "jars/imglib2-7.0.0-markovj.jar");
        fill(home, "theirs", "plugins/MarkovJ_Extras.jar", "plugins/Tools/a.ijm", "jars/imglib2-roi-0.15.jar");

        installer.install(home);

        assertThat(home.resolve("plugins/MarkovJ_.jar")).hasContent("new");
        assertThat(namesIn(home.resolve("plugins"))).containsExactly("MarkovJ_.jar", "MarkovJ_Extras.jar", "Tools");
        assertThat(namesIn(home.resolve("plugins/Tools"))).containsExactly("a.ijm");
        assertThat(namesIn(home.resolve("jars"))).containsExactly("imglib2-8.0.0-markovj.jar", "imglib2-roi-0.15.jar");
    }

    @Test
    void namesThatOnlyResembleOursAreKept() throws IOException {
        List<String> theirs = List.of(
                "plugins/my-markovj.jar",
                "plugins/tools-1.0-markovj.jar",
                "jars/lab-markovj.jar",
                "plugins/MarkovJ_.jar.bak",
                "plugins/MarkovJ_-0.0.1.jar/notes.txt",
                "macros/MarkovJ/edited.ijm");
        fill(home, "theirs", theirs.toArray(String[]::new));
        fill(home, "old", "plugins/MarkovJ_ (1).jar");

        installer.install(home);

        assertThat(theirs).allSatisfy(name -> assertThat(home.resolve(name)).hasContent("theirs"));
        assertThat(home.resolve("plugins/MarkovJ_ (1).jar")).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkedFolderDoesNotMakeTheNewPluginPassForAnEarlierOne() throws IOException {
        fill(home, "old", "plugins/MarkovJ_.jar");
        Files.createSymbolicLink(home.resolve("jars"), Path.of("plugins"));

        installer.install(home);

        assertThat(home.resolve("plugins/MarkovJ_.jar")).hasContent("new");
    }

    @Test
    void aFailedCopyLeavesTheEarlierRelease() throws IOException {
        fill(home, "old", "plugins/MarkovJ_.jar", "jars/imglib2-7.0.0-markovj.jar");
        Files.delete(build.resolve("MarkovJ_.jar"));

        assertThatThrownBy(() -> installer.install(home)).isInstanceOf(InputException.class);

        assertThat(home.resolve("plugins/MarkovJ_.jar")).hasContent("old");
        assertThat(namesIn(home.resolve("jars"))).containsExactly("imglib2-7.0.0-markovj.jar");
    }

    @Test
    void anotherFolderIsRefused() {
        assertThatThrownBy(() -> installer.install(home))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not a Fiji or ImageJ folder");
        assertThat(home).isEmptyDirectory();
    }

    private static void fill(Path folder, String content, String... names) throws IOException {
        for (String name : names) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), content);
        }
    }
}
