package markovj.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Table.Column;
import markovj.host.UserPaths;
import markovj.io.ListedPaths;
import markovj.io.table.Records;
import markovj.io.table.TextFile;
import markovj.io.table.TextOptions;

/** A text file that names inputs: one on each line, or in a table's column {@code file}. */
final class PathList {
    private static final String COLUMN = "files?|paths?|file_?name";
    private static final Pattern HEADER =
            Pattern.compile("(?i)(.*[,;\\t])?[ \"]*(files?|paths?|file[ _]?name)[ \"]*([,;\\t].*)?");

    /** A hundred thousand long paths. A larger text is a recording. */
    private static final long MAX_BYTES = 16 << 20;

    /** A header lies below at most this many lines of titles. */
    private static final int TITLE_LINES = 5;

    private PathList() {}

    /** The absolute paths in a list, which need not all exist. Empty if the file is no list, but an input itself. */
    static Optional<List<Path>> read(Path file, InputKind kind, Progress progress) {
        long bytes = file.toFile().length();
        if (!Files.isRegularFile(file) || bytes > MAX_BYTES || !TextFile.isText(file)) {
            return Optional.empty();
        }
        List<String> lines = TextFile.lines(file, Progress.SILENT).stream()
                .map(PathList::trimmed)
                .filter(line -> !line.matches("[,;\\s]*|#.*"))
                .toList();
        boolean table = lines.stream().limit(TITLE_LINES).anyMatch(HEADER.asMatchPredicate());
        List<String> names = table
                ? column(file, lines, progress)
                : lines.stream().map(PathList::unquoted).toList();
        Path folder = file.resolveSibling("");
        long found = names.stream()
                .filter(name -> ListedPaths.find(name, folder).isPresent())
                .count();
        boolean mostExist = 2 * found > names.size();
        if (!table && !names.isEmpty() && !mostExist && kind.couldBeData(file)) {
            return Optional.empty();
        }
        InputException.require(!names.isEmpty(), "%s lists no inputs. Put a path on each line.", file);
        InputException.require(
                found > 0,
                "Nothing that %s lists exists; the first is \"%s\". Give whole paths, or those from the list's folder.",
                file,
                names.get(0));
        return Optional.of(names.stream()
                .map(name -> ListedPaths.find(name, folder)
                        .orElseGet(() -> folder.resolve(UserPaths.of(ListedPaths.withSlashes(name)))))
                .map(Folders::absolute)
                .toList());
    }

    private static List<String> column(Path file, List<String> lines, Progress progress) {
        if (unquoted(lines.get(0)).matches("(?i)" + COLUMN)) {
            // A table's reader would split such lines at the spaces and commas in names.
            return lines.stream().skip(1).map(PathList::unquoted).toList();
        }
        Records table = Records.read(file, COLUMN, TextOptions.DEFAULTS, progress);
        Column column = table.require("file", COLUMN);
        if (table.columns().size() > 1) {
            progress.warn("Only the column " + column.name() + " of " + file + " is used.");
        }
        return IntStream.range(0, table.rows())
                .mapToObj(row -> trimmed(table.text(column, row)))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Also of no-break spaces, and of the mark with which DOS ends a file. */
    private static String trimmed(String line) {
        return line.replaceAll("^[\\s\\h]+|[\\s\\h\\x1A]+$", "");
    }

    /** Explorer's "Copy as path" and spreadsheets put quotes round a path, and the latter add empty cells. */
    private static String unquoted(String line) {
        String cell = line.replaceFirst("[,;\\t]+$", "");
        return cell.matches("\".*\"")
                ? trimmed(cell.substring(1, cell.length() - 1).replace("\"\"", "\""))
                : cell;
    }
}
