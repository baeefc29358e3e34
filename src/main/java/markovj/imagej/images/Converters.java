package markovj.imagej.images;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.Region;
import markovj.data.Signal;
import markovj.io.movie.MovieAxes;
import markovj.io.movie.MovieReadOptions;
import markovj.io.signal.SignalFile;
import markovj.io.signal.SignalReadOptions;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets a script pass ImageJ's and ImgLib2's images and tables to a command through SciJava, and get an image back. */
public final class Converters {
    private Converters() {}

    @SuppressWarnings("unchecked") // A class literal has no type argument.
    private static Class<RandomAccessibleInterval<?>> imgClass() {
        return (Class<RandomAccessibleInterval<?>>) (Class<?>) RandomAccessibleInterval.class;
    }

    @SuppressWarnings("unchecked") // The type of the pixels has just been checked.
    private static RandomAccessibleInterval<? extends RealType<?>> real(RandomAccessibleInterval<?> image) {
        InputException.require(
                image.randomAccess().setPositionAndGet(image.minAsLongArray()) instanceof RealType,
                "An input has one real number a pixel, but this image has colours or complex numbers.");
        return (RandomAccessibleInterval<? extends RealType<?>>) image;
    }

    /** A converter that is one function. */
    public abstract static class Simple<I, O> extends AbstractConverter<I, O> {
        private final Class<I> from;
        private final Class<O> to;
        private final Function<I, O> function;

        protected Simple(Class<I> from, Class<O> to, Function<I, O> function) {
            this.from = from;
            this.to = to;
            this.function = function;
        }

        @Override
        public final <T> T convert(Object source, Class<T> type) {
            return type.cast(function.apply(from.cast(source)));
        }

        @Override
        public final Class<I> getInputType() {
            return from;
        }

        @Override
        public final Class<O> getOutputType() {
            return to;
        }
    }

    /** An image as a movie, with time found as it is from the menu. */
    @Plugin(type = Converter.class)
    public static final class FromImagePlus extends Simple<ImagePlus, Movie> {
        public FromImagePlus() {
            super(
                    ImagePlus.class,
                    Movie.class,
                    image -> MovieAxes.interpret(
                            ImageMovies.asStored(image), MovieReadOptions.DEFAULTS, Progress.SILENT));
        }
    }

    /** An ImgLib2 image as a movie, with the axes that {@link Movie#of(RandomAccessibleInterval)} expects. */
    @Plugin(type = Converter.class)
    public static final class FromImg extends Simple<RandomAccessibleInterval<?>, Movie> {
        public FromImg() {
            super(imgClass(), Movie.class, image -> Movie.of(real(image)));
        }
    }

    /** A Results table as a signal, with its columns taken as a file's are. */
    @Plugin(type = Converter.class)
    public static final class TableToSignal extends Simple<ResultsTable, Signal> {
        public TableToSignal() {
            super(
                    ResultsTable.class,
                    Signal.class,
                    table -> Signals.of(table, "Results").read(SignalReadOptions.DEFAULTS, Progress.SILENT));
        }
    }

    /** The mean through a stack of each ROI in its overlay, or else of its selection, or else of the whole frame. */
    @Plugin(type = Converter.class)
    public static final class ImageToSignal extends Simple<ImagePlus, Signal> {
        public ImageToSignal() {
            super(
                    ImagePlus.class,
                    Signal.class,
                    image -> Signals.of(image, roisOf(image)).read(SignalReadOptions.DEFAULTS, Progress.SILENT));
        }

        private static List<Roi> roisOf(ImagePlus image) {
            Overlay overlay = image.getOverlay();
            return overlay != null && overlay.size() > 0
                    ? List.of(overlay.toArray())
                    : Stream.ofNullable(image.getRoi()).toList();
        }
    }

    /** An ImgLib2 image as a signal, with the axes that {@link Signal#of(RandomAccessibleInterval)} expects. */
    @Plugin(type = Converter.class)
    public static final class ImgToSignal extends Simple<RandomAccessibleInterval<?>, Signal> {
        public ImgToSignal() {
            super(imgClass(), Signal.class, image -> Signal.of(real(image)));
        }
    }

    /** A file as a signal. Java closes the file when the signal is collected. */
    @Plugin(type = Converter.class)
    public static final class FileToSignal extends Simple<File, Signal> {
        public FileToSignal() {
            super(
                    File.class,
                    Signal.class,
                    file -> SignalFile.open(file.toPath(), SignalReadOptions.DEFAULTS, Progress.SILENT)
                            .signal());
        }
    }

    /** An image's selection as a region. */
    @Plugin(type = Converter.class)
    public static final class FromRoi extends Simple<Roi, Region> {
        public FromRoi() {
            super(Roi.class, Region.class, ImageMovies::regionOf);
        }
    }

    /** A movie as an image: in memory if it fits easily, or else a virtual stack. */
    @Plugin(type = Converter.class)
    public static final class ToImagePlus extends Simple<Movie, ImagePlus> {
        public ToImagePlus() {
            super(
                    Movie.class,
                    ImagePlus.class,
                    movie -> MovieImages.fitsEasily(movie)
                            ? MovieImages.inMemory(movie, "movie", Progress.SILENT)
                            : MovieImages.virtual(movie, "movie", Optional.empty()));
        }
    }
}
