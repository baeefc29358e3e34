package markovj.imagej.inputs;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.host.Input;
import markovj.imagej.images.Signals;

/** A signal from an open table, or from the mean of each ROI through a stack. */
final class TraceInput implements WindowInput {
    private static final String MANAGER = "ROI Manager";
    private static final String SELECTION = "selection";

    @Override
    public List<String> names() {
        return Stream.of(regionNames(), OpenWindows.tableTitles(), OpenWindows.imageTitles())
                .flatMap(List::stream)
                .toList();
    }

    /** A table in front, or else the ROIs of the active stack, or else the Results table. */
    @Override
    public Optional<String> implied(Input<?> input) {
        return OpenWindows.frontTableTitle()
                .or(() -> regionNames().stream().findFirst())
                .or(OpenWindows::resultsTitle)
                .filter(name -> input.main());
    }

    @Override
    public Optional<Taken> take(String name) {
        if (name.equalsIgnoreCase(MANAGER)) {
            return Optional.of(measuringActive(image -> managed(), "The ROI Manager is empty"));
        }
        if (name.equalsIgnoreCase(SELECTION)) {
            return Optional.of(measuringActive(TraceInput::selected, "The active image has no selection"));
        }
        return OpenWindows.table(name)
                .map(table -> Taken.copy(Signals.of(table, name), name))
                .or(() -> OpenWindows.image(name).map(image -> Taken.view(Signals.of(image, roisOf(image)), image)));
    }

    private static Taken measuringActive(Function<ImagePlus, List<Roi>> regions, String ifNone) {
        ImagePlus image = OpenWindows.activeImage()
                .orElseThrow(() -> new InputException("No image is open. Open the movie that the ROIs belong to."));
        List<Roi> rois = regions.apply(image);
        InputException.require(
                !rois.isEmpty(), "%s. Outline each cell, and press T to add it to the ROI Manager.", ifNone);
        return Taken.view(Signals.of(image, rois), image);
    }

    private static List<String> regionNames() {
        ImagePlus image = WindowManager.getCurrentImage();
        return Stream.of(MANAGER, SELECTION)
                .filter(name -> image != null && image.getStackSize() > 1)
                .filter(name -> !(name.equals(MANAGER) ? managed() : selected(image)).isEmpty())
                .toList();
    }

    private static List<Roi> roisOf(ImagePlus image) {
        if (image.getStackSize() == 1) {
            return List.of();
        }
        return managed().isEmpty() ? selected(image) : managed();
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
}
