package markovj.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import markovj.host.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarsIT {
    private static final Path PLUGIN = Path.of("target", "MarkovJ_.jar");

    @TempDir
    private Path folder;

    @Test
    void thePluginHasNoClassThatCouldClashWithTheHosts() throws IOException {
        try (ZipFile jar = new ZipFile(PLUGIN.toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .as("classes that need a relocation in pom.xml")
                    .filteredOn(name -> !name.startsWith("markovj/"))
                    .isEmpty();
            assertThat(jar.stream().map(ZipEntry::getName))
                    .noneMatch(name -> name.matches("markovj/shaded/(ij|net/imglib2|org/scijava)/.*"));
        }
    }

    @Test
    void thePluginKeepsItsMenuIndexServicesAndLicences() throws IOException {
        try (ZipFile jar = new ZipFile(PLUGIN.toFile())) {
            assertThat(text(jar, "plugins.config")).isEqualTo(Files.readString(Path.of("plugins.config")));
            String index = text(jar, "META-INF/json/org.scijava.plugin.Plugin");
            Catalog.discover()
                    .commands()
                    .forEach(command -> assertThat(index)
                            .containsOnlyOnce(command.commandClass().getName() + '"'));
            String provider = text(jar, "META-INF/services/markovj.shaded.org.slf4j.spi.SLF4JServiceProvider");
            assertThat(jar.getEntry(provider.strip().replace('.', '/') + ".class"))
                    .isNotNull();
            assertThat(text(jar, "META-INF/NOTICE.txt")).contains("Apache Commons Math", "Apache Commons Lang");
            assertThat(text(jar, "META-INF/markovj/LICENSE")).isEqualTo(Files.readString(Path.of("LICENSE")));
        }
    }

    @Test
    void thePluginRegistersNothingWithTheHostUnderALibrarysOwnName() throws IOException {
        try (ZipFile jar = new ZipFile(PLUGIN.toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .filteredOn(name -> name.matches("META-INF/(services|maven)/.+"))
                    .isNotEmpty()
                    .allMatch(name -> name.matches("META-INF/\\w+/markovj[./].*"));
        }
    }

    @Test
    void everyBundledLibraryHasItsCopyrightNoticeAndItsTerms() throws IOException {
        try (ZipFile standAlone = new ZipFile("target/markovj-cli.jar");
                ZipFile plugin = new ZipFile(PLUGIN.toFile())) {
            List<String> libraries = librariesIn(standAlone);
            assertThat(libraries).hasSizeGreaterThan(15);
            for (ZipFile jar : List.of(standAlone, plugin)) {
                for (String library : libraries) {
                    String file = library.startsWith("gson-") ? "THIRD-PARTY.txt" : "licences/" + library + ".txt";
                    assertThat(text(jar, "META-INF/markovj/" + file))
                            .as(library)
                            .containsPattern("(?i)copyright (\\(c\\) )?\\d{4}|written by Tatu Saloranta")
                            .containsAnyOf("Redistributions in binary", "hereby granted", "Apache License");
                }
            }
        }
    }

    /** As the names of their jars, from the project files that they bring. */
    private static List<String> librariesIn(ZipFile jar) throws IOException {
        List<String> libraries = new ArrayList<>();
        for (ZipEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().matches("META-INF/maven/(?!markovj/).*/pom.properties")) {
                Properties pom = new Properties();
                pom.load(jar.getInputStream(entry));
                libraries.add(pom.getProperty("artifactId") + "-" + pom.getProperty("version"));
            }
        }
        return libraries;
    }

    @Test
    void theStandAloneJarNeedsNothingBesideIt() throws Exception {
        Path alone = Files.copy(Path.of("target", "markovj-cli.jar"), folder.resolve("alone.jar"));
        Path out = folder.resolve("out");

        run(alone, "simulate-movie", "--width=32", "--height=32", "--frames=4", "--out", out)
                .assertDone();

        assertThat(out.resolve("report.png")).isNotEmptyFile();
        run(alone, "install", folder).assertRefused("beside the stand-alone jar");
    }

    @Test
    void guiOpensAnImageJThatLoadsThePluginAndTheHostLibraries() throws Exception {
        assumeTrue(System.getenv("DISPLAY") != null, "needs a display");
        Path answer = folder.resolve("answer.txt");
        Path macro = Files.writeString(folder.resolve("ask.ijm"), """
                List.setCommands();
                fromSciJava = call("org.scijava.util.FileUtils.getExtension", "a.loaded");
                File.saveString(List.get("Correct Motion...") + " " + fromSciJava, "%s");
                """.formatted(answer));

        run(Path.of("target", "markovj-cli.jar"), "gui", "-batch", macro).assertDone();

        assertThat(answer).content().contains("markovj.commands.CorrectMotion", " loaded");
    }

    private Call run(Path jar, Object... words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Call.texts(Call.java(), "-Duser.home=" + folder, "-jar", jar));
        command.addAll(Call.texts(words));
        return Call.of(new ProcessBuilder(command), folder);
    }

    private static String text(ZipFile jar, String name) throws IOException {
        assertThat(jar.getEntry(name)).as(name).isNotNull();
        return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
}
