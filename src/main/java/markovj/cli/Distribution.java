package markovj.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.host.Version;

/**
 * What the build leaves beside the stand-alone jar for ImageJ's use.
 *
 * @param libraries those that Fiji has and plain ImageJ lacks
 */
record Distribution(Path plugin, Path imageJ, List<Path> libraries) {
    static final String PLUGIN_NAME = "MarkovJ_.jar";

    /** The one in the folder of the jar that is running. */
    static Distribution own() throws IOException {
        return in(Version.jar().resolveSibling(""));
    }

    static Distribution in(Path folder) throws IOException {
        Path plugin = folder.resolve(PLUGIN_NAME);
        Path host = folder.resolve("host");
        InputException.require(
                Files.isRegularFile(plugin) && Files.isDirectory(host),
                "%s and the folder host must be in %s, beside the stand-alone jar. The build puts them in target.",
                PLUGIN_NAME,
                folder);
        List<Path> jars;
        try (Stream<Path> files = Files.list(host)) {
            jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
        Path imageJ = jars.stream()
                .filter(jar -> libraryName(jar).equals("ij"))
                .findFirst()
                .orElseThrow(() -> new InputException(host + " lacks ImageJ's jar. Build MarkovJ again."));
        return new Distribution(
                plugin, imageJ, jars.stream().filter(jar -> !jar.equals(imageJ)).toList());
    }

    /** A jar's name without its version: {@code imglib2} for {@code imglib2-8.0.0.jar}. */
    static String libraryName(Path jar) {
        return jar.getFileName().toString().replaceFirst("(-\\d.*)?\\.jar$", "");
    }
}
