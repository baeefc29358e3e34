package markovj.imagej.inputs;

import ij.ImagePlus;
import java.nio.file.Path;
import markovj.data.InputException;
import markovj.imagej.images.ImageMovies;
import org.jspecify.annotations.Nullable;

/**
 * Data from a window.
 *
 * @param value what the input's type can adopt
 * @param title of the window, after which the results are named
 * @param file that the data came from, which no output may replace
 * @param release is run when the command has finished with the data
 */
record Taken(Object value, String title, @Nullable Path file, Runnable release) {
    static Taken copy(Object value, String title) {
        return new Taken(value, title, null, () -> {});
    }

    static Taken copy(Object value, ImagePlus image) {
        return new Taken(value, image.getTitle(), ImageMovies.fileOf(image).orElse(null), () -> {});
    }

    /** A value that reads the image during the run, for which time the image is locked against other commands. */
    static Taken view(Object value, ImagePlus image) {
        InputException.require(
                image.lockSilently(),
                "\"%s\" is in use by another command. Wait for that to finish.",
                image.getTitle());
        return new Taken(value, image.getTitle(), ImageMovies.fileOf(image).orElse(null), image::unlock);
    }
}
