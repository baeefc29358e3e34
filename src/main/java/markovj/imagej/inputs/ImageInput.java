package markovj.imagej.inputs;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import markovj.host.Input;
import markovj.imagej.images.ImageMovies;

/** A movie from an open image. As in ImageJ's own commands, the main one is the active image. */
final class ImageInput implements WindowInput {
    @Override
    public boolean offersMainChoice() {
        return false;
    }

    @Override
    public List<String> names() {
        return OpenWindows.imageTitles();
    }

    @Override
    public Optional<String> implied(Input<?> input) {
        return OpenWindows.activeImage().filter(active -> input.main()).map(ImagePlus::getTitle);
    }

    @Override
    public Optional<Taken> take(String name) {
        return OpenWindows.image(name).map(image -> Taken.view(ImageMovies.asStored(image), image));
    }
}
