package markovj.imagej.images;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import markovj.data.Calibration;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Region;
import markovj.data.Song;
import markovj.data.Songs;
import markovj.io.movie.header.Units;

/** Views of ImageJ's images as movies. A view changes nothing in its image, and outlives the image's window. */
public final class ImageMovies {
    private ImageMovies() {}

    /** The image with the axes that ImageJ gives it, of which {@code MovieAxes} has yet to find the time. */
    public static Movie asStored(ImagePlus image) {
        PixelType type = StoredPixels.typeOf(image);
        MovieShape shape = new MovieShape(
                image.getWidth(), image.getHeight(), image.getNChannels(), image.getNSlices(), image.getNFrames());
        Movie movie = new Movie(shape, type, pagesOf(image, type)).withCalibration(calibrationOf(image));
        String[] properties = Objects.requireNonNullElse(image.getPropertiesAsArray(), new String[0]);
        for (int i = 0; i < properties.length; i += 2) {
            movie = movie.withProperty(properties[i], properties[i + 1]);
        }
        return movie;
    }

    /** A copy of an image as the one song of an input, under the image's title. */
    public static Songs spectrogramOf(ImagePlus image) {
        return Songs.of(Song.ofImage(image.getTitle(), asStored(image)));
    }

    /** The file or folder from which the image was opened, if it is still there. */
    public static Optional<Path> fileOf(ImagePlus image) {
        if (image.getStack() instanceof MovieStack own) {
            return own.file();
        }
        FileInfo origin = image.getOriginalFileInfo();
        return origin == null || origin.directory == null || origin.fileName == null
                ? Optional.empty()
                : Optional.of(new File(origin.directory, origin.fileName))
                        .filter(File::exists)
                        .map(File::toPath);
    }

    /** The pixels inside a selection. */
    public static Region regionOf(Roi area) {
        Rectangle box = area.getBounds();
        ImageProcessor mask = area.getMask();
        if (mask == null) {
            return Region.rectangle(box.x, box.y, box.width, box.height);
        }
        BitSet inside = new BitSet();
        for (int i = 0; i < mask.getPixelCount(); i++) {
            inside.set(i, mask.get(i) != 0);
        }
        return Region.masked(box.x, box.y, mask.getWidth(), mask.getHeight(), inside);
    }

    static Calibration calibrationOf(ImagePlus image) {
        ij.measure.Calibration scale = image.getCalibration();
        return Units.calibration(
                scale.pixelWidth,
                scale.pixelHeight,
                scale.pixelDepth,
                scale.getUnit(),
                scale.frameInterval * Units.seconds(scale.getTimeUnit()));
    }

    private static Movie.Pages pagesOf(ImagePlus image, PixelType type) {
        ImageStack stack = image.getStack();
        if (stack instanceof MovieStack own && own.isView(type)) {
            return own.movie()::read;
        }
        if (!stack.isVirtual()) {
            // A copy of the list, which ImageJ empties when the window closes.
            Object[] arrays = Arrays.copyOf(stack.getImageArray(), stack.size());
            return (page, pixels) -> StoredPixels.toValues(arrays[page], type, pixels);
        }
        String title = image.getTitle();
        Optional<Path> file = fileOf(image);
        return (page, pixels) -> {
            // ImageJ's own virtual stacks would make up a page for a file that has gone.
            InputException.require(
                    file.map(Files::exists).orElse(true), "The file of \"%s\" has been moved or deleted.", title);
            try {
                // Virtual stacks promise no thread safety, and some use one array for every page.
                synchronized (stack) {
                    StoredPixels.toValues(stack.getProcessor(page + 1).getPixels(), type, pixels);
                }
            } catch (RuntimeException failure) {
                throw new InputException(
                        "Page " + (page + 1) + " of the virtual stack \"" + title + "\" cannot be read. If its window"
                                + " has been closed, open it and run the command again, or save to a folder.",
                        failure);
            }
        };
    }
}
