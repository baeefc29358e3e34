package markovj.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of images with channels, planes and frames. Pages are produced when they are asked for, so a
 * method cannot tell memory from a file or from a computed view. A single image is a movie of one page.
 */
public final class Movie {
    private final MovieShape shape;
    private final PixelType type;
    private final Pages pages;
    private final Calibration calibration;
    private final Map<String, String> properties;
    private final @Nullable Replicas replicas;

    /** The source of a movie's pixels. Several threads may read from it at once. */
    public interface Pages {
        /** Fills the array with one page, line after line, in values that the movie's {@link PixelType} holds. */
        void read(int page, float[] pixels);
    }

    public Movie(MovieShape shape, PixelType type, Pages pages) {
        this(shape, type, pages, Calibration.NONE, Map.of(), null);
    }

    private Movie(
            MovieShape shape,
            PixelType type,
            Pages pages,
            Calibration calibration,
            Map<String, String> properties,
            @Nullable Replicas replicas) {
        this.shape = shape;
        this.type = type;
        this.pages = pages;
        this.calibration = calibration;
        this.properties = properties;
        this.replicas = replicas;
    }

    /** A view of pages in memory, which the caller must not change afterwards. */
    public static Movie of(MovieShape shape, PixelType type, List<float[]> pages) {
        if (pages.size() != shape.pages() || pages.stream().anyMatch(page -> page.length != shape.pagePixels())) {
            throw new IllegalArgumentException("The pages do not make a " + shape);
        }
        List<float[]> kept = List.copyOf(pages);
        return new Movie(shape, type, (page, pixels) -> System.arraycopy(kept.get(page), 0, pixels, 0, pixels.length));
    }

    /**
     * A view of an image whose axes are (x, y), (x, y, frame), (x, y, channel, frame) or (x, y, channel, plane, frame).
     * Pixels of a type that {@link PixelType} lacks are read as {@code FLOAT32}.
     */
    public static Movie of(RandomAccessibleInterval<? extends RealType<?>> image) {
        return MovieImages.toMovie(image);
    }

    /** A read-only view with the axes (x, y, channel, plane, frame), which loads a page when it is visited. */
    public RandomAccessibleInterval<FloatType> asImage() {
        return MovieImages.toImage(this);
    }

    public MovieShape shape() {
        return shape;
    }

    public PixelType type() {
        return type;
    }

    public Calibration calibration() {
        return calibration;
    }

    /** Named facts that are saved and opened with the pixels. */
    public Map<String, String> properties() {
        return properties;
    }

    /** Fills an array of {@link MovieShape#pagePixels()} values with a page. */
    public void read(int page, float[] pixels) {
        if (pixels.length != shape.pagePixels()) {
            throw new IllegalArgumentException("A page has " + shape.pagePixels() + " pixels, not " + pixels.length);
        }
        pages.read(Objects.checkIndex(page, shape.pages()), pixels);
    }

    /** A page in a new array. */
    public float[] read(int page) {
        float[] pixels = new float[shape.pagePixels()];
        read(page, pixels);
        return pixels;
    }

    public Movie withCalibration(Calibration newCalibration) {
        return new Movie(shape, type, pages, newCalibration, properties, replicas);
    }

    public Movie withProperty(String name, String value) {
        Map<String, String> more = new TreeMap<>(properties);
        more.put(name, value);
        return new Movie(shape, type, pages, calibration, Collections.unmodifiableMap(more), replicas);
    }

    /** The other processes that have these pages too, and can share a long pass through them. */
    public Optional<Replicas> replicas() {
        return Optional.ofNullable(replicas);
    }

    public Movie withReplicas(Replicas others) {
        return new Movie(shape, type, pages, calibration, properties, others);
    }

    /** A view of this movie, which its replicas can compute too. */
    public Movie viewed(Replicas.View view) {
        Movie viewed = view.of(this);
        return replicas == null ? viewed : viewed.withReplicas(replicas.through(view));
    }

    /** The same pages, taken as the given number of interleaved channels and planes. */
    public Movie interleaved(int channels, int planes) {
        InputException.require(
                channels > 0 && planes > 0 && shape.pages() % ((long) channels * planes) == 0,
                "%d pages do not make whole frames of %d channels and %d planes. Check those two numbers.",
                shape.pages(),
                channels,
                planes);
        int frames = shape.pages() / (channels * planes);
        MovieShape split = new MovieShape(shape.width(), shape.height(), channels, planes, frames);
        return new Movie(split, type, pages, calibration, properties, null);
    }
}
