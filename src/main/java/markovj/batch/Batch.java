package markovj.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.io.FileFaults;

/** One command over many inputs. Whatever would fail them all is refused before anything is written. */
public final class Batch {
    /** The tables are brought up to date as jobs end, in at most one part in this many of the time. */
    private static final int PAUSE_FACTOR = 50;

    private final Path out;
    private final List<Item> items;
    private final Map<Job, Item> due = new LinkedHashMap<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Progress progress;
    private final Ledger ledger;
    private long nextTables = System.nanoTime();

    /**
     * What came of a batch. The counts are of this shard, and the tables of all.
     *
     * @param kept how many of those done an earlier run had done
     * @param waiting how many inputs other shards have yet to end
     */
    public record Report(Path folder, int done, int kept, int failed, int waiting, Table statuses, Table summaries) {
        /** Such as "3 done (2 kept from an earlier run), 1 failed." */
        public String sentence() {
            return done + " done" + (kept > 0 ? " (" + kept + " kept from an earlier run), " : ", ") + failed
                    + " failed." + (waiting > 0 ? " Other shards have " + waiting + " to go." : "");
        }
    }

    private Batch(Settings settings, List<Item> items, Shard shard, Progress progress) throws IOException {
        this.out = settings.out();
        this.items = items;
        this.progress = progress;
        shard.of(items).forEach(item -> due.put(settings.job(item), item));
        this.ledger = new Ledger(out, settings.fingerprint(), items);
    }

    /**
     * Runs a shard's jobs. The failure and the warnings of each go to the progress as warnings.
     *
     * @param sources folders, globs, lists and files
     */
    public static Report run(Settings settings, List<String> sources, Shard shard, Runner runner, Progress progress) {
        settings.checkFurtherInputs(progress);
        List<Item> items = Item.of(new Sources(settings, progress).find(sources));
        Path out = settings.out();
        InputException.require(
                Files.isDirectory(out) || !Files.exists(out),
                "Results cannot be saved in %s, because it is not a folder. Choose another place.",
                out);
        try {
            return new Batch(settings, items, shard, progress).run(runner);
        } catch (IOException failure) {
            throw new InputException(
                    "The tables of the batch cannot be saved in " + out + ": " + FileFaults.reason(failure)
                            + ". Close them in other programs, and check the folder's free space and permissions.",
                    failure);
        }
    }

    private Report run(Runner runner) throws IOException {
        ledger.forget(List.copyOf(due.values()));
        ledger.publish();
        try {
            runner.run(List.copyOf(due.keySet()), this::ended, progress);
        } catch (RuntimeException stopped) {
            publishIfPossible();
            throw stopped;
        }
        return report();
    }

    private synchronized Report report() throws IOException {
        List<Ledger.Row> rows = ledger.publish();
        int done = (int) outcomes.stream().filter(Outcome::isDone).count();
        int kept = (int) outcomes.stream()
                .filter(outcome -> outcome.status() == Outcome.Status.KEPT)
                .count();
        int waiting = items.size() - rows.size();
        return new Report(out, done, kept, due.size() - done, waiting, Ledger.statuses(rows), Ledger.summaries(rows));
    }

    private synchronized void ended(Job job, Outcome outcome) {
        Item item = Objects.requireNonNull(due.get(job), "The runner changed a job");
        outcomes.add(outcome);
        if (!outcome.isDone()) {
            progress.warn((item.file() + " failed: " + outcome.message() + "\n" + outcome.trace()).strip());
        } else if (outcome.status() == Outcome.Status.DONE && !outcome.message().isEmpty()) {
            progress.warn(item.file() + ": " + outcome.message());
        }
        try {
            ledger.add(item, outcome);
        } catch (IOException failure) {
            progress.warn(
                    "Other shards will not see the row of " + item.file() + ": " + FileFaults.reason(failure) + ".");
        }
        if (System.nanoTime() - nextTables >= 0) {
            publishIfPossible();
        }
    }

    private synchronized void publishIfPossible() {
        long start = System.nanoTime();
        try {
            ledger.publish();
        } catch (IOException inUse) {
            // A spreadsheet may hold a table open for a while. Only the last attempt has to succeed.
        }
        long end = System.nanoTime();
        nextTables = end + PAUSE_FACTOR * (end - start);
    }
}
