package markovj.batch;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.io.output.CsvWriter;
import markovj.io.output.SummaryFile;

/**
 * The tables of a batch. Each input's row is kept in a hidden file of its own, so any shard can write the tables of
 * all, without the locks that shared file systems often lack.
 */
final class Ledger {
    private static final String STATUS = "batch.csv";
    private static final String SUMMARIES = "summaries.csv";
    static final String ROWS = ".markovj-batch";

    /** What the ledger takes up in the output folder. */
    static final Set<String> NAMES = Set.of(STATUS, SUMMARIES, ROWS);

    private static final Gson JSON = new Gson();

    private final Path out;
    private final String settings;
    private final List<Item> items;
    private final Map<Item, Row> own = new HashMap<>();

    /** What came of an input under the settings with the given fingerprint. */
    record Row(
            String settings, String file, String folder, boolean done, String message, Map<String, String> summary) {}

    private interface Writing {
        void to(Path file) throws IOException;
    }

    /** Makes the output folder if it is missing. */
    Ledger(Path out, String settings, List<Item> items) throws IOException {
        this.out = out;
        this.settings = settings;
        this.items = items;
        Files.createDirectories(out.resolve(ROWS));
    }

    /** Drops the rows of an earlier run for inputs that are about to be looked at again. */
    void forget(List<Item> due) throws IOException {
        for (Item item : due) {
            Files.deleteIfExists(fileOf(item));
        }
    }

    void add(Item item, Outcome outcome) throws IOException {
        Map<String, String> summary = outcome.isDone() ? summaryOf(item) : Map.of();
        Row row = new Row(settings, item.file(), item.folder(), outcome.isDone(), outcome.message(), summary);
        own.put(item, row);
        replace(fileOf(item), file -> Files.writeString(file, JSON.toJson(row)));
    }

    /**
     * Writes the tables, and gives their rows. Another shard may have written newer ones just before, so this goes on
     * until nothing has been added meanwhile.
     */
    List<Row> publish() throws IOException {
        List<Row> rows = rows();
        List<Row> written;
        do {
            written = rows;
            write(statuses(written), STATUS);
            write(summaries(written), SUMMARIES);
            rows = rows();
        } while (!rows.equals(written));
        return rows;
    }

    /** Of the inputs that have ended, in any shard. */
    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        items.forEach(
                item -> Optional.ofNullable(own.get(item)).or(() -> read(item)).ifPresent(rows::add));
        return rows;
    }

    static Table statuses(List<Row> rows) {
        return Table.ofRows(rows.size())
                .withTexts("file", row -> rows.get(row).file())
                .withTexts("status", row -> rows.get(row).done() ? "done" : "failed")
                .withTexts("message", row -> rows.get(row).message())
                .withTexts("folder", row -> rows.get(row).done() ? rows.get(row).folder() : "");
    }

    /** A row for each input that is done, and a column for each name in any summary. */
    static Table summaries(List<Row> all) {
        List<Row> rows = all.stream().filter(Row::done).toList();
        Table table =
                Table.ofRows(rows.size()).withTexts("file", row -> rows.get(row).file());
        for (String name : rows.stream()
                .flatMap(row -> row.summary().keySet().stream())
                .distinct()
                .toList()) {
            table = table.withTexts(
                    name.equals("file") ? "summary file" : name,
                    row -> rows.get(row).summary().getOrDefault(name, ""));
        }
        return table;
    }

    private Optional<Row> read(Item item) {
        try {
            return Optional.ofNullable(JSON.fromJson(Files.readString(fileOf(item)), Row.class))
                    .filter(row ->
                            settings.equals(row.settings()) && item.file().equals(row.file()));
        } catch (IOException | JsonParseException notEnded) {
            return Optional.empty();
        }
    }

    /** Empty if the user has since made something else of the file. */
    private Map<String, String> summaryOf(Item item) {
        try {
            return SummaryFile.read(out.resolve(item.folder()).resolve("summary.csv"));
        } catch (IOException changed) {
            return Map.of();
        }
    }

    private Path fileOf(Item item) {
        return out.resolve(ROWS).resolve(item.folder());
    }

    private void write(Table table, String name) throws IOException {
        replace(out.resolve(name), file -> CsvWriter.write(table, file, Progress.SILENT));
    }

    /** A reader sees the old file or the new one, never a part. */
    private void replace(Path file, Writing writing) throws IOException {
        Path draft = out.resolve(ROWS).resolve("." + UUID.randomUUID());
        try {
            writing.to(draft);
            Files.move(draft, file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
