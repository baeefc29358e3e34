package markovj.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.ImageJ;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/** Plain ImageJ with the built jar, in a folder that is also its user's home. */
record Installation(Path home) {
    static final String CLI = "target/markovj-cli.jar";

    /** A laptop's screen of 1366 by 768, less a task bar and a title bar. */
    private static final int WIDTH = 1366;

    private static final int HEIGHT = 768 - 48 - 32;

    /** Skips the test if there is no display. */
    static Installation in(Path home) throws IOException, InterruptedException {
        assumeFalse(GraphicsEnvironment.isHeadless(), "ImageJ needs a display: run the build under xvfb-run");
        Files.createDirectory(home.resolve("plugins"));
        Installation installation = new Installation(home);
        installation.java("-jar", CLI, "install", home.toString());
        return installation;
    }

    /** Has a user with a {@link Gui#session} work in a folder, and gives the notes. */
    Properties play(Class<?> user, Path folder) throws Exception {
        imageJ(user.getName(), folder.toString());
        return seenIn(folder);
    }

    static Properties seenIn(Path folder) throws IOException {
        Properties seen = new Properties();
        try (Reader notes = Files.newBufferedReader(folder.resolve("seen.properties"))) {
            seen.load(notes);
        }
        return seen;
    }

    /** Judges what {@link Gui#layoutOf} gave. */
    static void assertFitsALaptop(String layout) {
        String[] parts = layout.split(" ");
        assertThat(Integer.valueOf(parts[0])).as("width").isLessThanOrEqualTo(WIDTH);
        assertThat(Integer.valueOf(parts[1])).as("height").isLessThanOrEqualTo(HEIGHT);
        assertThat(parts[2]).isEqualTo("apart");
    }

    String imageJ(String... words) throws Exception {
        String classPath = locationOf(ImageJ.class) + File.pathSeparator + locationOf(Gui.class);
        List<String> all = new ArrayList<>(List.of("-Duser.home=" + home, "-Dplugins.dir=" + home, "-cp", classPath));
        all.addAll(List.of(words));
        return java(all.toArray(String[]::new));
    }

    private static Path locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    String java(String... words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(words));
        Path log = home.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        boolean ended = process.waitFor(Integer.getInteger("patience", 400), TimeUnit.SECONDS);
        process.destroyForcibly();
        assertThat(ended && process.exitValue() == 0)
                .as("%s said: %s", command, Files.readString(log))
                .isTrue();
        return Files.readString(log);
    }
}
