package markovj.imagej.inputs;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import markovj.host.Input;
import markovj.imagej.images.ImageMovies;

/** A song from an open image of its spectrogram, which is copied. */
final class SpectrogramInput implements WindowInput {
    @Override
    public List<String> names() {
        return OpenWindows.imageTitles();
    }

    /** The active image, unless it is a stack or, like a report, in colour. */
    @Override
    public Optional<String> implied(Input<?> input) {
        return OpenWindows.activeImage()
                .filter(active -> input.main() && active.getStackSize() == 1 && !active.isRGB())
                .map(ImagePlus::getTitle);
    }

    @Override
    public Optional<Taken> take(String name) {
        return OpenWindows.image(name).map(image -> Taken.copy(ImageMovies.spectrogramOf(image), image));
    }
}
