package markovj.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.host.Input;
import markovj.imagej.images.ImageMovies;

/** A movie from an open image, which is locked against other commands during the run. */
final class ImageInput implements WindowInput {
    /** Of several images with one title, the active one is meant. */
    static Optional<ImagePlus> find(String title) {
        return Optional.ofNullable(WindowManager.getCurrentImage())
                .filter(active -> active.getTitle().equals(title))
                .or(() -> Optional.ofNullable(WindowManager.getImage(title)));
    }

    @Override
    public List<String> names() {
        return List.of(WindowManager.getImageTitles());
    }

    @Override
    public Optional<String> implied(Input<?> input) {
        return Optional.ofNullable(WindowManager.getCurrentImage())
                .filter(active -> input.main())
                .map(ImagePlus::getTitle);
    }

    @Override
    public Optional<Taken> take(String name) {
        return find(name).map(image -> {
            Movie movie = ImageMovies.asStored(image);
            return new Taken(movie, ImageMovies.fileOf(image).orElse(null), lock(image));
        });
    }

    /** Locks an image against other commands, and gives what unlocks it. */
    static Runnable lock(ImagePlus image) {
        InputException.require(
                image.lockSilently(),
                "\"%s\" is in use by another command. Wait for that to finish.",
                image.getTitle());
        return image::unlock;
    }
}
