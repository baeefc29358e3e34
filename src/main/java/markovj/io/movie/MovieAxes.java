package markovj.io.movie;

import java.util.Map;
import java.util.TreeMap;
import markovj.data.Calibration;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Progress;
import markovj.io.movie.header.Layout;

/**
 * Decides which axis is time. Programs save a plain movie as slices (ImageJ) or as channels (tifffile), so a movie of
 * one frame is seldom meant as one. Where ours is, it is stored with a property that says so.
 */
public final class MovieAxes {
    private static final String EXACT = "markovj.axes";

    /** No microscope that scans movies has more detectors. */
    private static final int MAX_CHANNELS = 8;

    private MovieAxes() {}

    /** The movie that a file or an image means, given the axes and properties that it has and the user's options. */
    public static Movie interpret(Movie stored, MovieReadOptions options, Progress progress) {
        MovieShape shape = stored.properties().containsKey(EXACT) ? stored.shape() : withTime(stored.shape());
        int channels = options.channels() > 0 ? options.channels() : shape.channels();
        int planes = options.planes() > 0 ? options.planes() : shape.planes();
        if ((shape.channels() > 1 && channels != shape.channels())
                || (shape.planes() > 1 && planes != shape.planes())) {
            progress.warn("The movie says that it has " + shape.channels() + " channels and " + shape.planes()
                    + " planes. It is read with " + channels + " and " + planes + ", as you asked.");
        }
        Map<String, String> properties = new TreeMap<>(stored.properties());
        properties.remove(EXACT);
        Movie bare = new Movie(stored.shape(), stored.type(), stored::read).interleaved(channels, planes);
        // The interval that was stored is that of the stored frames, or of the slices that stood for them.
        Calibration scale = stored.calibration();
        double pagesPerFrame = (double) channels * planes / ((double) shape.channels() * shape.planes());
        return withProperties(bare, properties)
                .withCalibration(scale.withFrameSeconds(scale.frameSeconds() * pagesPerFrame));
    }

    /** The properties with which to store a movie, so that it is interpreted as it is now. */
    public static Map<String, String> propertiesToStore(Movie movie) {
        Map<String, String> properties = new TreeMap<>(movie.properties());
        if (!withTime(movie.shape()).equals(movie.shape())) {
            properties.put(EXACT, "exact");
        }
        return properties;
    }

    static Movie withProperties(Movie movie, Map<String, String> properties) {
        Movie result = movie;
        for (Map.Entry<String, String> property : properties.entrySet()) {
            result = result.withProperty(property.getKey(), property.getValue());
        }
        return result;
    }

    /** For what must count frames before there is a movie: joining files, and finding the whole ones. */
    static Layout withTime(Layout layout, Map<String, String> properties) {
        if (layout.frames() != 1 || properties.containsKey(EXACT)) {
            return layout;
        }
        MovieShape shape = withTime(new MovieShape(1, 1, layout.channels(), layout.planes(), 1));
        return new Layout(shape.channels(), shape.planes(), shape.frames(), layout.storedPage());
    }

    private static MovieShape withTime(MovieShape shape) {
        if (shape.frames() > 1) {
            return shape;
        }
        return shape.planes() == 1 && shape.channels() > MAX_CHANNELS
                ? new MovieShape(shape.width(), shape.height(), shape.channels())
                : new MovieShape(shape.width(), shape.height(), shape.channels(), 1, shape.planes());
    }
}
