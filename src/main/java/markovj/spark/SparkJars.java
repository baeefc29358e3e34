package markovj.spark;

import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.host.Version;

/** Finds Spark's jars: in {@code SPARK_HOME}, or else where the launcher puts them, in "spark" beside our own. */
public final class SparkJars {
    private static final String CORE = "spark-core_2.13-4.";

    private SparkJars() {}

    /**
     * A loader of MarkovJ beneath Spark, as spark-submit and an executor arrange them. Empty if Spark is loaded already
     * or cannot be found.
     */
    public static Optional<ClassLoader> loader() {
        List<File> jars = areLoaded() ? List.of() : find();
        if (jars.stream().noneMatch(jar -> jar.getName().startsWith(CORE))) {
            return Optional.empty();
        }
        System.getProperties().putIfAbsent("log4j2.configurationFile", "classpath:markovj/spark/log4j2.properties");
        return Optional.of(loader(List.of(Version.jar().toFile()), loader(jars, ClassLoader.getPlatformClassLoader())));
    }

    /** Refuses to go on without Spark, and says how to get it. */
    public static void require() {
        if (!areLoaded()) {
            throw new InputException(home().map(home -> "SPARK_HOME is " + home
                            + ", which has no Spark 4 in its folder jars. Set it to the folder of Apache Spark 4.")
                    .orElse("--spark needs Apache Spark 4, which is not part of MarkovJ. Install it, and set"
                            + " SPARK_HOME to its folder."));
        }
    }

    private static boolean areLoaded() {
        return SparkJars.class.getResource("/org/apache/spark/SparkContext.class") != null;
    }

    private static Optional<String> home() {
        return Optional.ofNullable(System.getenv("SPARK_HOME")).filter(home -> !home.isEmpty());
    }

    private static List<File> find() {
        File folder = home().map(home -> new File(home, "jars"))
                .orElseGet(() -> Version.jar().resolveSibling("spark").toFile());
        File[] jars = folder.listFiles((parent, name) -> name.endsWith(".jar"));
        return jars == null ? List.of() : Stream.of(jars).sorted().toList();
    }

    private static ClassLoader loader(List<File> jars, ClassLoader parent) {
        return new URLClassLoader(jars.stream().map(SparkJars::url).toArray(URL[]::new), parent);
    }

    private static URL url(File jar) {
        try {
            return jar.toURI().toURL();
        } catch (MalformedURLException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
