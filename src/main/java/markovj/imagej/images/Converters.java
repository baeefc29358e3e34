package markovj.imagej.images;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.Optional;
import java.util.function.Function;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.Region;
import markovj.io.movie.MovieAxes;
import markovj.io.movie.MovieReadOptions;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets a script pass ImageJ's and ImgLib2's images to a command through SciJava, and get an image back. */
public final class Converters {
    private Converters() {}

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
        @SuppressWarnings("unchecked") // A class literal has no type argument.
        public FromImg() {
            super(
                    (Class<RandomAccessibleInterval<?>>) (Class<?>) RandomAccessibleInterval.class,
                    Movie.class,
                    FromImg::movieOf);
        }

        @SuppressWarnings("unchecked") // The type of the pixels has just been checked.
        private static Movie movieOf(RandomAccessibleInterval<?> image) {
            InputException.require(
                    image.randomAccess().setPositionAndGet(image.minAsLongArray()) instanceof RealType,
                    "A movie has one real number a pixel, but this image has colours or complex numbers.");
            return Movie.of((RandomAccessibleInterval<? extends RealType<?>>) image);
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
