package markovj.batch;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.io.NaturalOrder;

/**
 * One input of a batch.
 *
 * @param path absolute
 * @param file its name in the tables: its path from the folder that holds all the inputs
 * @param folder the name of its results' folder, which no other input has
 */
record Item(Path path, String file, String folder) {
    /** In name order. A folder is named by the stem; where stems clash, by the path, and then with the extension. */
    static List<Item> of(List<Path> paths) {
        int shared = sharedDepth(paths);
        List<Item> items = paths.stream()
                .map(path -> new Item(path, joined(path, shared), Folders.stemOf(path)))
                .sorted(Comparator.comparing(Item::file, NaturalOrder::compare).thenComparing(Item::path))
                .toList();
        items = renamed(items, item -> item.parents() + Folders.stemOf(item.path));
        items = renamed(
                items, item -> item.parents() + Folders.nameOf(item.path).replace('.', '_'));
        Set<String> taken = new HashSet<>(Ledger.NAMES);
        List<Item> distinct = new ArrayList<>();
        for (Item item : items) {
            String free = item.folder;
            for (int number = 2; !taken.add(folded(free)); number++) {
                free = item.folder + "-" + number;
            }
            distinct.add(new Item(item.path, item.file, free));
        }
        return distinct;
    }

    private String parents() {
        return file.substring(0, file.lastIndexOf('/') + 1).replace('/', '_');
    }

    private static List<Item> renamed(List<Item> items, Function<Item, String> longer) {
        Map<String, Long> counts =
                items.stream().collect(Collectors.groupingBy(item -> folded(item.folder), Collectors.counting()));
        return items.stream()
                .map(item -> counts.getOrDefault(folded(item.folder), 0L) > 1
                        ? new Item(item.path, item.file, longer.apply(item))
                        : item)
                .toList();
    }

    /** Windows and macOS take names that differ only in case for one. */
    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** How many folders, from the root down, all the paths have in common. */
    private static int sharedDepth(List<Path> paths) {
        Path shared = paths.get(0).getParent();
        for (Path path : paths) {
            while (shared != null && (!path.startsWith(shared) || path.equals(shared))) {
                shared = shared.getParent();
            }
        }
        return shared == null ? 0 : shared.getNameCount();
    }

    private static String joined(Path path, int from) {
        return IntStream.range(from, path.getNameCount())
                .mapToObj(path::getName)
                .map(Objects::toString)
                .collect(Collectors.joining("/"));
    }
}
