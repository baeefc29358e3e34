package markovj.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import markovj.batch.Batch;
import markovj.batch.LocalRunner;
import markovj.batch.Settings;
import markovj.batch.Shard;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Option;
import markovj.host.Setting;
import markovj.spark.SparkJars;
import markovj.spark.SparkRunner;

/** Runs the words after {@code markovj batch}. */
final class BatchShell {
    static final String NAME = "batch";
    static final String USAGE = "markovj batch <command> <folder, glob or list> [options] --out <folder>";

    private static final Option<String> SPARK = Option.of(
            "spark",
            String.class,
            "Spark master",
            "Runs on Apache Spark, such as local[4] or spark://host:7077; a lone movie is spread by frames");

    /** The options of the batch itself. All others are the command's. */
    static final List<Option<?>> OPTIONS = List.of(Shard.OPTION, SPARK);

    private BatchShell() {}

    static Batch.Report run(Catalog catalog, List<String> words, Progress progress) {
        InputException.require(
                !words.isEmpty() && !words.get(0).startsWith("-"), "The command comes after batch: %s", USAGE);
        CommandSpec command = catalog.named(words.get(0));
        Words.Sorted sorted = Words.sort(command, OPTIONS, words.subList(1, words.size()));
        Map<String, String> texts = new HashMap<>(sorted.texts());
        String share = Objects.requireNonNullElse(texts.remove(Shard.OPTION.key()), "");
        String master = texts.remove(SPARK.key());
        Settings settings = new Settings(command, texts, Setting::flag);
        InputException.require(!sorted.bare().isEmpty(), "The inputs come after the command, with no flag: %s", USAGE);
        Shard shard = Shard.parse(share);
        if (master == null) {
            return Batch.run(settings, sorted.bare(), shard, new LocalRunner(command), progress);
        }
        SparkJars.require();
        try (SparkRunner runner = new SparkRunner(command, master, progress)) {
            return Batch.run(settings, sorted.bare(), shard, runner, progress);
        }
    }

    /** Whether a whole command line may need Spark. */
    static boolean mentionsSpark(List<String> words) {
        return words.indexOf(NAME) == 0 && words.stream().anyMatch(word -> word.startsWith(SPARK.flag()));
    }
}
