package markovj.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.io.FileFaults;

/** Puts MarkovJ into a Fiji or ImageJ folder. It replaces what an earlier installation put there, and nothing else. */
final class Installer {
    /** Ends the name of a library that came with MarkovJ, so that a later release knows which ones it may replace. */
    private static final String OUR_LIBRARY = "-markovj.jar";

    private static final Pattern OUR_LIBRARIES = Pattern.compile(".+-\\d.*" + Pattern.quote(OUR_LIBRARY));

    /** The plugin's name as built, with a version as Fiji's updater adds it, or as a browser saves a second copy. */
    private static final Pattern OUR_PLUGIN = Pattern.compile("MarkovJ_(-\\d.*| ?\\(\\d+\\))?\\.jar");

    private final Distribution distribution;
    private final Consumer<String> log;

    Installer(Distribution distribution, Consumer<String> log) {
        this.distribution = distribution;
        this.log = log;
    }

    void install(Path home) {
        InputException.require(
                Files.isDirectory(home.resolve("plugins")) || Files.isRegularFile(home.resolve("ij.jar")),
                "%s is not a Fiji or ImageJ folder. Give the folder that holds \"plugins\".",
                home);
        try {
            List<Path> present = jarsIn(home);
            Map<Path, Path> sources = plan(home, present);
            copy(sources);
            for (Path earlier : present) {
                if (isOurs(earlier) && !isAmong(earlier, sources.keySet()) && Files.deleteIfExists(earlier)) {
                    log.accept("Removed the earlier " + earlier);
                }
            }
        } catch (IOException failure) {
            throw new InputException(
                    "MarkovJ cannot be installed in " + home + ": " + FileFaults.reason(failure)
                            + ". Close ImageJ, and check that you may write to that folder.",
                    failure);
        }
        log.accept("Restart ImageJ, on Java 17 or later, and look under Plugins > MarkovJ.");
    }

    /** Each file to be written, with its source. Two versions of a library would clash, so the host's own is kept. */
    private Map<Path, Path> plan(Path home, List<Path> present) {
        Map<Path, Path> sources = new LinkedHashMap<>();
        for (Path library : distribution.libraries()) {
            Optional<Path> theirs = present.stream()
                    .filter(jar -> !isOurs(jar))
                    .filter(jar -> Distribution.libraryName(jar).equals(Distribution.libraryName(library)))
                    .findFirst();
            if (theirs.isPresent()) {
                log.accept("Kept " + theirs.get() + " (MarkovJ is built with " + library.getFileName() + ")");
            } else {
                String name = library.getFileName().toString().replace(".jar", OUR_LIBRARY);
                sources.put(home.resolve("jars").resolve(name), library);
            }
        }
        sources.put(home.resolve("plugins").resolve(Distribution.PLUGIN_NAME), distribution.plugin());
        return sources;
    }

    /** No file takes its name until all have been copied, so a full disk leaves the earlier release working. */
    private void copy(Map<Path, Path> sources) throws IOException {
        List<Path> drafts = new ArrayList<>();
        try {
            for (Map.Entry<Path, Path> file : sources.entrySet()) {
                Files.createDirectories(file.getKey().resolveSibling("").toAbsolutePath());
                drafts.add(draftOf(file.getKey()));
                Files.copy(file.getValue(), draftOf(file.getKey()), REPLACE_EXISTING);
            }
            for (Path target : sources.keySet()) {
                Files.move(draftOf(target), target, ATOMIC_MOVE);
                log.accept("Installed " + target);
            }
        } finally {
            for (Path draft : drafts) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private static Path draftOf(Path target) {
        return target.resolveSibling("." + target.getFileName() + ".unfinished");
    }

    /** The jars that ImageJ would load: those in {@code plugins} and {@code jars}, and one level further down. */
    private static List<Path> jarsIn(Path home) throws IOException {
        List<Path> jars = new ArrayList<>();
        for (Path folder : List.of(home.resolve("plugins"), home.resolve("jars"))) {
            if (Files.isDirectory(folder)) {
                try (Stream<Path> files = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
                    files.filter(file -> file.toString().endsWith(".jar") && !Files.isDirectory(file))
                            .forEach(jars::add);
                } catch (UncheckedIOException failure) {
                    throw failure.getCause();
                }
            }
        }
        return jars;
    }

    /** A linked folder can give a file that has just been installed a second path. */
    private static boolean isAmong(Path jar, Set<Path> installed) throws IOException {
        for (Path file : installed) {
            if (file.getFileName().equals(jar.getFileName())
                    && Files.isSameFile(file.resolveSibling(""), jar.resolveSibling(""))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOurs(Path jar) {
        String name = jar.getFileName().toString();
        return OUR_PLUGIN.matcher(name).matches()
                || (OUR_LIBRARIES.matcher(name).matches() && jar.endsWith(Path.of("jars", name)));
    }
}
