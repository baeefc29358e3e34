package markovj.io.song;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import markovj.data.InputException;
import markovj.data.LabelTrack;
import markovj.data.LabelTrack.Label;
import markovj.data.LabelTracks;
import markovj.data.Progress;
import markovj.data.Table.Column;
import markovj.io.table.Records;
import markovj.io.table.TextFile;
import markovj.io.table.TextOptions;

/** Label tracks as CSV, and in Audacity's form: a line for each label, with its start, end and text between tabs. */
public final class LabelFiles {
    private static final String LABEL = "labels?|syllable|name|type";
    private static final String FILE = "file(_?name)?";
    private static final String TIME = "(\\d+(?:[.,]\\d*)?(?:[eE][-+]?\\d+)?)";
    private static final Pattern AUDACITY = Pattern.compile(TIME + "\\s+" + TIME + "(?:\\s+(.*))?");

    /** For a stretch that was marked but not named. */
    private static final String UNNAMED = "-";

    /** A fixed date, so that the same labels give the same bytes. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private LabelFiles() {}

    /** Saves a track for Audacity's File > Import > Labels. */
    public static void write(LabelTrack track, Path file, Progress progress) throws IOException {
        progress.checkCancelled();
        Files.writeString(file, toAudacity(track));
    }

    /** Saves a zip archive with x.txt for each x.wav. */
    public static void writeAll(LabelTracks tracks, Path file, Progress progress) throws IOException {
        Set<String> taken = new HashSet<>();
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Map.Entry<String, LabelTrack> track : tracks.byName().entrySet()) {
                progress.checkCancelled();
                String stem = stem(track.getKey());
                while (!taken.add(stem)) {
                    stem += "_";
                }
                ZipEntry entry = new ZipEntry(stem + ".txt");
                entry.setTimeLocal(DATE);
                zip.putNextEntry(entry);
                zip.write(toAudacity(track.getValue()).getBytes(UTF_8));
            }
        }
    }

    /** The labels of x.wav from x.csv, x.wav.csv, x.txt or x.wav.txt, whichever is found first. */
    static Optional<LabelTrack> beside(Path sound, Progress progress) {
        String name = String.valueOf(sound.getFileName());
        return Stream.of(".csv", ".CSV", ".txt", ".TXT")
                .flatMap(extension -> Stream.of(stem(name) + extension, name + extension))
                .filter(candidate -> !candidate.equals(name))
                .map(sound::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> read(file, name, progress));
    }

    private static LabelTrack read(Path file, String sound, Progress progress) {
        List<String> lines = TextFile.lines(file, progress);
        boolean headless = lines.stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .map(line -> AUDACITY.matcher(line).matches())
                .orElse(true);
        return headless
                ? fromAudacity(file, lines)
                : fromTable(Records.read(file, LABEL + "|" + FILE, TextOptions.DEFAULTS, progress), sound);
    }

    /** A line that begins with a backslash gives the frequencies of the label above it. */
    private static LabelTrack fromAudacity(Path file, List<String> lines) {
        List<Label> labels = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).strip();
            if (line.isEmpty() || line.startsWith("\\")) {
                continue;
            }
            Matcher cells = AUDACITY.matcher(line);
            InputException.require(
                    cells.matches() && isStretch(seconds(cells.group(1)), seconds(cells.group(2))),
                    "%s, line %d is not a label: a start and a later end in seconds, then a text, between tabs.",
                    file,
                    index + 1);
            String text = cells.group(3) == null ? UNNAMED : cells.group(3);
            labels.add(new Label(seconds(cells.group(1)), seconds(cells.group(2)), text));
        }
        return new LabelTrack(labels);
    }

    /** A table that covers several files, as syllables.csv does, gives only this sound's rows. */
    private static LabelTrack fromTable(Records table, String sound) {
        double[] onsets = table.numbers(table.require("onset_s", "(onset|start|begin)s?(_time)?(_s|_sec|_seconds)?"));
        double[] offsets = table.numbers(table.require("offset_s", "(offset|end|stop)s?(_time)?(_s|_sec|_seconds)?"));
        Column label = table.require("label", LABEL);
        Optional<Column> file = table.find(FILE);
        List<Label> all = new ArrayList<>();
        List<Label> own = new ArrayList<>();
        Set<String> files = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            if (!isStretch(onsets[row], offsets[row])) {
                throw table.fault(
                        row, "a syllable needs an onset of 0 s or more, and an offset that is not before it.");
            }
            String text = table.text(label, row);
            all.add(new Label(onsets[row], offsets[row], text.isEmpty() ? UNNAMED : text));
            String owner = file.isPresent() ? table.text(file.get(), row) : sound;
            files.add(owner);
            if (owner.equals(sound)) {
                own.add(all.get(row));
            }
        }
        return new LabelTrack(files.size() > 1 ? own : all);
    }

    private static String toAudacity(LabelTrack track) {
        return track.labels().stream()
                .map(label -> String.format(
                        Locale.ROOT,
                        "%.6f\t%.6f\t%s\n",
                        label.onsetSeconds(),
                        label.offsetSeconds(),
                        label.text().replaceAll("\\p{Cntrl}|\\R", " ")))
                .collect(Collectors.joining());
    }

    private static boolean isStretch(double onset, double offset) {
        return onset >= 0 && offset >= onset && Double.isFinite(offset);
    }

    private static double seconds(String cell) {
        return Double.parseDouble(cell.replace(',', '.'));
    }

    private static String stem(String name) {
        return name.replaceFirst("\\.[^.]*$", "");
    }
}
