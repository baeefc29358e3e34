package markovj.io.signal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import markovj.io.table.Cells;

/** A column of text as categories, in the order in which they first occur. Case and a full stop make no difference. */
final class Labels {
    /** Fewer than for numbers, since "none" and "-" are good labels. */
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "<na>", "nan");

    /** A number in a style that is not read: with a unit or per cent sign, a bracket, or its sign at the end. */
    private static final Pattern DRESSED_NUMBER = Pattern.compile(
            "[-+\\u2212(<>~$]?+ ?\\d++([., ]\\d++)*+([-)%]| \\D{1,6})|[-+\\u2212]?\\d++[.,]\\d++\\D{0,6}");

    private final int rows;
    private final IntFunction<String> cells;
    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> categories = new ArrayList<>();

    Labels(int rows, IntFunction<String> cells) {
        this.rows = rows;
        this.cells = cells;
        for (int row = 0; row < rows; row++) {
            counts.merge(cells.apply(row), 1, Integer::sum);
        }
        counts.keySet().removeIf(label -> MISSING.contains(folded(label)));
        Map<String, List<String>> spellings = new LinkedHashMap<>();
        for (String label : counts.keySet()) {
            spellings.computeIfAbsent(folded(label), key -> new ArrayList<>()).add(label);
        }
        for (List<String> alike : spellings.values()) {
            alike.forEach(label -> codes.put(label, categories.size()));
            categories.add(Collections.max(alike, (one, other) -> Integer.compare(count(one), count(other)))
                    .strip());
        }
    }

    /** Each in its most frequent spelling. */
    List<String> categories() {
        return categories;
    }

    double code(int row) {
        Integer code = codes.get(cells.apply(row));
        return code == null ? Double.NaN : code;
    }

    boolean hasMergedSpellings() {
        return categories.size() < counts.size();
    }

    /** Whether every row has a text of its own, as file names and ImageJ's labels do. */
    boolean namesRows() {
        return categories.size() == rows && rows > 2;
    }

    /** If the column is really one of numbers, the first row that keeps it from being read so. */
    OptionalInt spoiledRow() {
        long numeric = counts.keySet().stream()
                .filter(cell ->
                        Cells.isNumber(cell) || DRESSED_NUMBER.matcher(cell).matches())
                .mapToLong(this::count)
                .sum();
        long filled = counts.values().stream().mapToLong(Integer::longValue).sum();
        return 2 * numeric < filled
                ? OptionalInt.empty()
                : IntStream.range(0, rows)
                        .filter(row -> !Cells.isNumberOrMissing(cells.apply(row)))
                        .findFirst();
    }

    private static String folded(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?<=\\p{L})\\.$", "");
    }

    private int count(String label) {
        return counts.getOrDefault(label, 0);
    }
}
