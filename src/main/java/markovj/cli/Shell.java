package markovj.cli;

import ij.gui.GUI;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import markovj.batch.Batch;
import markovj.data.InputException;
import markovj.data.Table;
import markovj.host.Arguments;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Failures;
import markovj.host.Result;
import markovj.host.Run;
import markovj.host.UserPaths;
import markovj.host.Version;

/** Does what one command line says, and turns the outcome into an exit status. */
final class Shell {
    static final String GUI = "gui";
    private static final String INSTALL = "install";
    private static final List<String> HELP = List.of("--help", "-h", "help");

    static final int DONE = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    static final int PARTLY_FAILED = 3;

    /** What a shell reports after Ctrl-C. */
    static final int STOPPED = 130;

    private final Supplier<Catalog> catalog;
    private final PrintStream out;
    private final PrintStream err;
    private final boolean terminal;

    Shell(Supplier<Catalog> catalog, PrintStream out, PrintStream err, boolean terminal) {
        this.catalog = catalog;
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    int execute(List<String> words) {
        if (words.isEmpty()) {
            err.print(Help.overview(catalog.get()));
            return BAD_INPUT;
        }
        try {
            return dispatch(words.get(0), words.subList(1, words.size()));
        } catch (IOException failure) {
            return report(new UncheckedIOException(failure));
        } catch (RuntimeException | Error failure) {
            return report(failure);
        }
    }

    private int dispatch(String first, List<String> rest) throws IOException {
        if (first.equals("--version")) {
            out.println("MarkovJ " + Version.number());
        } else if (HELP.contains(first)) {
            out.print(helpOn(rest.isEmpty() ? first : rest.get(0)));
        } else if (Words.askForHelp(rest)) {
            out.print(helpOn(first));
        } else if (first.equals(BatchShell.NAME)) {
            return batch(rest);
        } else if (first.equals(GUI)) {
            ImageJWindow.open(Distribution.own(), rest);
        } else if (first.equals(INSTALL)) {
            InputException.require(rest.size() == 1, "install takes one thing: the Fiji or ImageJ folder.");
            new Installer(Distribution.own(), out::println).install(UserPaths.of(rest.get(0)));
        } else {
            InputException.require(!first.startsWith("-"), "The command comes before %s. See markovj --help.", first);
            run(catalog.get().named(first), rest);
        }
        return DONE;
    }

    private int batch(List<String> words) {
        Batch.Report report;
        try (ProgressDisplay progress = new ProgressDisplay(err, terminal, System::nanoTime)) {
            report = BatchShell.run(catalog.get(), words, progress);
        } catch (CancellationException stopped) {
            err.println("markovj: Stopped. What is done is kept, and the same command goes on from there.");
            return STOPPED;
        }
        out.println(report.sentence());
        out.println("The results are in " + report.folder());
        return report.failed() == 0 ? DONE : PARTLY_FAILED;
    }

    private String helpOn(String topic) {
        if (topic.equals(BatchShell.NAME)) {
            return Help.batch();
        }
        boolean general = HELP.contains(topic) || topic.equals(GUI) || topic.equals(INSTALL);
        return general ? Help.overview(catalog.get()) : Help.of(catalog.get().named(topic));
    }

    private void run(CommandSpec command, List<String> words) {
        Arguments arguments = Words.parse(command, words);
        InputException.require(
                arguments.find(CommandSpec.OUT).isPresent(),
                "Name a folder for the results with --out: %s",
                Help.usage(command));
        List<Result<?>> results;
        Path folder;
        try (ProgressDisplay progress = new ProgressDisplay(err, terminal, System::nanoTime);
                Run run = new Run(command, arguments, progress)) {
            results = run.execute();
            folder = run.folder().orElseThrow();
        }
        for (Result<?> result : results) {
            if (result.output().name().equals("summary") && result.value() instanceof Table summary) {
                print(summary);
            }
        }
        out.println("The results are in " + folder);
    }

    private void print(Table summary) {
        Table.Texts names = (Table.Texts) summary.column("name");
        Table.Texts values = (Table.Texts) summary.column("value");
        for (int row = 0; row < summary.rows(); row++) {
            out.println(names.cells().apply(row) + ": " + values.cells().apply(row));
        }
    }

    private int report(Throwable failure) {
        if (Failures.isCancellation(failure)) {
            err.println("markovj: Stopped. Nothing was saved.");
            return STOPPED;
        }
        Optional<String> message = Failures.explain(failure);
        if (message.isPresent()) {
            err.println("markovj: " + message.get());
            return BAD_INPUT;
        }
        err.println("markovj: This is a bug in MarkovJ " + Version.number() + ". Please report it with these lines:");
        failure.printStackTrace(err);
        return BUG;
    }
}
