package markovj.cli;

import java.util.List;
import java.util.Optional;
import markovj.host.Catalog;
import markovj.spark.SparkJars;

/** The entry point of the stand-alone jar. */
public final class Main {
    private Main() {}

    public static void main(String[] words) throws ReflectiveOperationException {
        Optional<ClassLoader> withSpark =
                BatchShell.mentionsSpark(List.of(words)) ? SparkJars.loader() : Optional.empty();
        if (withSpark.isPresent()) {
            startAgain(withSpark.get(), words);
            return;
        }
        boolean window = words.length > 0 && words[0].equals(Shell.GUI);
        if (!window) {
            // A stale DISPLAY, as in a detached session, would otherwise stop the report from being drawn.
            System.setProperty("java.awt.headless", "true");
        }
        // Java cannot tell whether standard error alone is a terminal, so the launcher says.
        boolean terminal = Boolean.getBoolean("markovj.terminal");
        int status = new Shell(Catalog::discover, System.out, System.err, terminal).execute(List.of(words));
        if (!window || status != Shell.DONE) {
            System.exit(status);
        }
    }

    /** Classes see only their own loader's, so those that use Spark must be loaded afresh by one that has it. */
    private static void startAgain(ClassLoader loader, String[] words) throws ReflectiveOperationException {
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass(Main.class.getName()).getMethod("main", String[].class).invoke(null, (Object) words);
    }
}
