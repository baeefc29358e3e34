package markovj.cli;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import markovj.data.InputException;

/** Opens plain ImageJ on a temporary installation, so that it loads the plugin exactly as a user's own would. */
final class ImageJWindow {
    private ImageJWindow() {}

    /** Returns once ImageJ has started. The words are ImageJ's own: files to open, {@code -macro} and so on. */
    static void open(Distribution distribution, List<String> words) throws IOException {
        requireScreen();
        Path home = Files.createTempDirectory("markovj-imagej-");
        Files.createDirectory(home.resolve("plugins"));
        new Installer(distribution, line -> {}).install(home);
        try (Stream<Path> files = Files.walk(home)) {
            files.forEach(file -> file.toFile().deleteOnExit());
        }
        System.setProperty("plugins.dir", home.toString());

        // Without -port0, the words would go to an ImageJ that is already open, which may lack the plugin.
        List<String> arguments = new ArrayList<>(List.of("-port0"));
        arguments.addAll(words);
        URL[] classPath = {distribution.imageJ().toUri().toURL()};
        ClassLoader loader = new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        try {
            Object parameter = arguments.toArray(String[]::new);
            loader.loadClass("ij.ImageJ").getMethod("main", String[].class).invoke(null, parameter);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("ImageJ did not start", failure);
        }
    }

    private static void requireScreen() {
        try {
            GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
        } catch (RuntimeException | Error none) {
            throw new InputException(
                    "ImageJ cannot open a window here. It needs a display (check DISPLAY) and a Java that is not"
                            + " headless. Every command also runs in the shell: see markovj --help.",
                    none);
        }
    }
}
