package markovj.imagej.images;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.Optional;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.io.movie.MovieAxes;

/** Movies as ImageJ's images, with their axes, calibration and properties. */
public final class MovieImages {
    /** An output may take one part in this many of the free memory, which leaves room to work with it. */
    private static final int MEMORY_SHARE = 2;

    private MovieImages() {}

    /** Whether to copy the movie into memory rather than show it as a virtual stack. */
    public static boolean fitsEasily(Movie movie) {
        MovieShape shape = movie.shape();
        long needed = MEMORY_SHARE
                * (long) shape.pages()
                * shape.pagePixels()
                * movie.type().bytes();
        if (needed > freeBytes() && needed < Runtime.getRuntime().maxMemory()) {
            // Images that a macro has just closed count as used until they are collected.
            System.gc();
        }
        return needed <= freeBytes();
    }

    /** A copy, made on all threads. */
    public static ImagePlus inMemory(Movie movie, String title, Progress progress) {
        MovieShape shape = movie.shape();
        Object[] arrays = new Object[shape.pages()];
        Progress.Stage stage = progress.begin("Making " + title, shape.pages());
        Parallel.forEach(shape.pages(), Integer.MAX_VALUE, () -> new float[shape.pagePixels()], (values, page) -> {
            movie.read(page, values);
            arrays[page] = StoredPixels.toStored(values, movie.type());
            stage.advance(1);
        });
        ImageStack stack = new ImageStack(shape.width(), shape.height(), shape.pages());
        for (int page = 0; page < arrays.length; page++) {
            stack.setPixels(arrays[page], page + 1);
        }
        return imageOf(stack, movie, title);
    }

    /** A virtual stack. If it reads from a file, ImageJ is told, so that it does not save over it. */
    public static ImagePlus virtual(Movie movie, String title, Optional<Path> file) {
        ImagePlus image = imageOf(new MovieStack(movie, file), movie, title);
        file.map(path -> path.toAbsolutePath().toFile()).ifPresent(source -> {
            FileInfo origin = new FileInfo();
            origin.directory = IJ.addSeparator(source.getParent());
            origin.fileName = source.getName();
            image.setFileInfo(origin);
        });
        return image;
    }

    private static ImagePlus imageOf(ImageStack stack, Movie movie, String title) {
        MovieShape shape = movie.shape();
        ImagePlus image = new ImagePlus(title, stack);
        image.setDimensions(shape.channels(), shape.planes(), shape.frames());
        Calibration scale = image.getLocalCalibration();
        scale.pixelWidth = movie.calibration().pixelWidth();
        scale.pixelHeight = movie.calibration().pixelHeight();
        scale.pixelDepth = movie.calibration().pixelDepth();
        scale.setUnit(movie.calibration().unit());
        scale.frameInterval = movie.calibration().frameSeconds();
        StoredPixels.calibrate(scale, movie.type());
        MovieAxes.propertiesToStore(movie).forEach(image::setProp);
        image.setOpenAsHyperStack(shape.pages() > Math.max(shape.planes(), shape.frames()));
        image.resetDisplayRange();
        boolean composite = shape.channels() > 1 && shape.channels() <= CompositeImage.MAX_CHANNELS;
        return composite ? new CompositeImage(image, IJ.GRAYSCALE) : image;
    }

    private static long freeBytes() {
        Runtime java = Runtime.getRuntime();
        return java.maxMemory() - java.totalMemory() + java.freeMemory();
    }
}
