package markovj.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import ij.text.TextWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.host.Input;
import markovj.imagej.images.ImageMovies;
import markovj.imagej.images.Signals;

/** A signal from an open table, or from the mean of each ROI through a stack. */
final class TraceInput implements WindowInput {
    private static final String MANAGER = "ROI Manager";
    private static final String SELECTION = "selection";
    static final String RESULTS = "Results";

    @Override
    public boolean offersMainChoice() {
        return true;
    }

    /** The titles of the open tables, the Results table first. */
    static Stream<String> tableTitles() {
        return Stream.concat(Stream.of(RESULTS), Stream.of(WindowManager.getNonImageTitles()))
                .distinct()
                .filter(title -> table(title).isPresent());
    }

    @Override
    public List<String> names() {
        List<String> names = new ArrayList<>(regionNames());
        tableTitles().forEach(names::add);
        names.addAll(List.of(WindowManager.getImageTitles()));
        return names;
    }

    /** A table in front, or else the ROIs of the active stack, or else the Results table. */
    @Override
    public Optional<String> implied(Input<?> input) {
        Optional<String> front = WindowManager.getActiveWindow() instanceof TextWindow window
                ? Optional.of(window.getTitle()).filter(title -> table(title).isPresent())
                : Optional.empty();
        return front.or(() -> regionNames().stream().findFirst())
                .or(() -> table(RESULTS).map(results -> RESULTS))
                .filter(name -> input.main());
    }

    @Override
    public Optional<Taken> take(String name) {
        if (namesRegions(name)) {
            ImagePlus image = WindowManager.getCurrentImage();
            InputException.require(image != null, "No image is open. Open the movie that the ROIs belong to.");
            List<Roi> rois = name.equalsIgnoreCase(MANAGER) ? managed() : selected(image);
            InputException.require(
                    !rois.isEmpty(),
                    "%s. Outline each cell, and press T to add it to the ROI Manager.",
                    name.equalsIgnoreCase(MANAGER) ? "The ROI Manager is empty" : "The active image has no selection");
            return Optional.of(measuring(image, rois));
        }
        return table(name)
                .map(results -> new Taken(Signals.of(results, name)))
                .or(() -> ImageInput.find(name).map(image -> measuring(image, roisOf(image))));
    }

    @Override
    public String titleOf(String name) {
        ImagePlus image = WindowManager.getCurrentImage();
        return namesRegions(name) && image != null ? image.getTitle() : name;
    }

    private static Taken measuring(ImagePlus image, List<Roi> rois) {
        return new Taken(Signals.of(image, rois), ImageMovies.fileOf(image).orElse(null), ImageInput.lock(image));
    }

    private static boolean namesRegions(String name) {
        return name.equalsIgnoreCase(MANAGER) || name.equalsIgnoreCase(SELECTION);
    }

    private static List<String> regionNames() {
        ImagePlus image = WindowManager.getCurrentImage();
        return Stream.of(MANAGER, SELECTION)
                .filter(name -> image != null && image.getStackSize() > 1)
                .filter(name -> !(name.equals(MANAGER) ? managed() : selected(image)).isEmpty())
                .toList();
    }

    private static List<Roi> roisOf(ImagePlus image) {
        return image.getStackSize() == 1 ? List.of() : managed().isEmpty() ? selected(image) : managed();
    }

    private static List<Roi> managed() {
        RoiManager manager = RoiManager.getInstance();
        if (manager == null && Interpreter.isBatchModeRoiManager()) {
            manager = Interpreter.getBatchModeRoiManager();
        }
        return manager == null ? List.of() : List.of(manager.getRoisAsArray());
    }

    private static List<Roi> selected(ImagePlus image) {
        return Stream.ofNullable(image.getRoi()).toList();
    }

    /** The Results table need not have a window. */
    static Optional<ResultsTable> table(String title) {
        return Optional.ofNullable(
                        title.equals(RESULTS) ? ResultsTable.getResultsTable() : ResultsTable.getResultsTable(title))
                .filter(results -> results.size() > 0);
    }
}
