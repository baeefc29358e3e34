package markovj.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Optional;
import markovj.data.Song;
import markovj.data.Songs;
import markovj.host.Input;
import markovj.imagej.images.ImageMovies;

/** A song from an open image of its spectrogram, which is copied. */
final class SpectrogramInput implements WindowInput {
    @Override
    public boolean offersMainChoice() {
        return true;
    }

    @Override
    public List<String> names() {
        return List.of(WindowManager.getImageTitles());
    }

    /** The active image, unless it is a stack or, like a report, in colour. */
    @Override
    public Optional<String> implied(Input<?> input) {
        return Optional.ofNullable(WindowManager.getCurrentImage())
                .filter(active -> input.main() && active.getStackSize() == 1 && !active.isRGB())
                .map(ImagePlus::getTitle);
    }

    @Override
    public Optional<Taken> take(String name) {
        return ImageInput.find(name)
                .map(image -> new Taken(
                        Songs.of(Song.ofImage(name, ImageMovies.asStored(image))),
                        ImageMovies.fileOf(image).orElse(null),
                        () -> {}));
    }
}
