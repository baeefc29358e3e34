package markovj.imagej.scripts;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.Region;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.data.Songs;
import markovj.data.Table;
import markovj.imagej.images.ImageMovies;
import markovj.imagej.images.Signals;
import markovj.io.movie.MovieAxes;
import markovj.io.movie.MovieReadOptions;
import markovj.io.signal.SignalReadOptions;
import markovj.io.signal.TableSignal;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets a script give a command an object of ImageJ's, of ImgLib2's or of another command's making. */
public final class ObjectConverters {
    private ObjectConverters() {}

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

    /** An image as a movie, with time found as it is from the menu. */
    @Plugin(type = Converter.class)
    public static final class ImageToMovie extends FunctionConverter<ImagePlus, Movie> {
        public ImageToMovie() {
            super(
                    ImagePlus.class,
                    Movie.class,
                    image -> MovieAxes.interpret(
                            ImageMovies.asStored(image), MovieReadOptions.DEFAULTS, Progress.SILENT));
        }
    }

    /** An ImgLib2 image as a movie, with the axes that {@link Movie#of(RandomAccessibleInterval)} expects. */
    @Plugin(type = Converter.class)
    public static final class ImgToMovie extends FunctionConverter<RandomAccessibleInterval<?>, Movie> {
        public ImgToMovie() {
            super(imgClass(), Movie.class, image -> Movie.of(real(image)));
        }
    }

    /** A Results table as a signal, with its columns taken as a file's are. */
    @Plugin(type = Converter.class)
    public static final class TableToSignal extends FunctionConverter<ResultsTable, Signal> {
        public TableToSignal() {
            super(
                    ResultsTable.class,
                    Signal.class,
                    table -> Signals.of(table, "Results").read(SignalReadOptions.DEFAULTS, Progress.SILENT));
        }
    }

    /** The mean through a stack of each ROI in its overlay, or else of its selection, or else of the whole frame. */
    @Plugin(type = Converter.class)
    public static final class ImageToSignal extends FunctionConverter<ImagePlus, Signal> {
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
    public static final class ImgToSignal extends FunctionConverter<RandomAccessibleInterval<?>, Signal> {
        public ImgToSignal() {
            super(imgClass(), Signal.class, image -> Signal.of(real(image)));
        }
    }

    /** An image's selection as a region. */
    @Plugin(type = Converter.class)
    public static final class RoiToRegion extends FunctionConverter<Roi, Region> {
        public RoiToRegion() {
            super(Roi.class, Region.class, ImageMovies::regionOf);
        }
    }

    /** One song, such as an output of Simulate Songs. */
    @Plugin(type = Converter.class)
    public static final class SongToSongs extends FunctionConverter<Song, Songs> {
        public SongToSongs() {
            super(Song.class, Songs.class, Songs::of);
        }
    }

    /** An image of a spectrogram as a song. */
    @Plugin(type = Converter.class)
    public static final class ImageToSongs extends FunctionConverter<ImagePlus, Songs> {
        public ImageToSongs() {
            super(ImagePlus.class, Songs.class, ImageMovies::spectrogramOf);
        }
    }

    /** A command's table as a signal. */
    @Plugin(type = Converter.class)
    public static final class OutputToSignal extends FunctionConverter<Table, Signal> {
        public OutputToSignal() {
            super(
                    Table.class,
                    Signal.class,
                    table -> TableSignal.of(table, "The table", SignalReadOptions.DEFAULTS, Progress.SILENT));
        }
    }
}
