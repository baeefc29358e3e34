package markovj.imagej.inputs;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.List;
import java.util.Optional;
import markovj.data.InputException;
import markovj.host.Input;
import markovj.imagej.images.ImageMovies;

/** A region from the active image's selection. As in ImageJ's own filters, lines and points do not count. */
final class SelectionInput implements WindowInput {
    private static final String NAME = "selection";

    @Override
    public List<String> names() {
        return List.of();
    }

    @Override
    public Optional<String> implied(Input<?> input) {
        return selection().map(area -> NAME);
    }

    @Override
    public Optional<Taken> take(String name) {
        if (!name.strip().equalsIgnoreCase(NAME)) {
            return Optional.empty();
        }
        Roi area = selection()
                .orElseThrow(() -> new InputException(
                        "The active image has no area selected. Draw one, or give a rectangle as x,y,width,height."));
        return Optional.of(Taken.copy(ImageMovies.regionOf(area), NAME));
    }

    private static Optional<Roi> selection() {
        return OpenWindows.activeImage().map(ImagePlus::getRoi).filter(Roi::isArea);
    }
}
