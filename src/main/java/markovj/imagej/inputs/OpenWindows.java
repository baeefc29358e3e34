package markovj.imagej.inputs;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.text.TextWindow;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** ImageJ's open images and tables, by title. */
public final class OpenWindows {
    private static final String RESULTS = "Results";

    private OpenWindows() {}

    /** Of several images with one title, the active one is meant. */
    public static Optional<ImagePlus> image(String title) {
        return activeImage()
                .filter(active -> active.getTitle().equals(title))
                .or(() -> Optional.ofNullable(WindowManager.getImage(title)));
    }

    static Optional<ImagePlus> activeImage() {
        return Optional.ofNullable(WindowManager.getCurrentImage());
    }

    static List<String> imageTitles() {
        return List.of(WindowManager.getImageTitles());
    }

    /** An empty table does not count. The Results table need not have a window. */
    static Optional<ResultsTable> table(String title) {
        return Optional.ofNullable(
                        title.equals(RESULTS) ? ResultsTable.getResultsTable() : ResultsTable.getResultsTable(title))
                .filter(results -> results.size() > 0);
    }

    /** The Results table first, then the others in the order in which they were opened. */
    static List<String> tableTitles() {
        return Stream.concat(Stream.of(RESULTS), Stream.of(WindowManager.getNonImageTitles()))
                .distinct()
                .filter(title -> table(title).isPresent())
                .toList();
    }

    /** The active window's title, if it is a table. */
    static Optional<String> frontTableTitle() {
        return WindowManager.getActiveWindow() instanceof TextWindow window
                ? Optional.of(window.getTitle()).filter(title -> table(title).isPresent())
                : Optional.empty();
    }

    /** The title of the Results table, if that has rows. */
    static Optional<String> resultsTitle() {
        return table(RESULTS).map(results -> RESULTS);
    }
}
