package markovj.io.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads back a {@code summary.csv} as {@link CsvWriter} spells it. A reader of users' tables would have to guess. */
public final class SummaryFile {
    private static final String CELL = "(\"(?:[^\"]++|\"\")*+\"|[^,\"\\r\\n]*+)";
    private static final Pattern ROW = Pattern.compile("\\G" + CELL + "," + CELL + "\\r?\\n");

    private SummaryFile() {}

    /** The values by name, in their order. */
    public static Map<String, String> read(Path file) throws IOException {
        Map<String, String> values = new LinkedHashMap<>();
        ROW.matcher(Files.readString(file))
                .results()
                .skip(1)
                .forEach(row -> values.put(unquoted(row.group(1)), unquoted(row.group(2))));
        return values;
    }

    private static String unquoted(String cell) {
        return cell.startsWith("\"") ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
    }
}
