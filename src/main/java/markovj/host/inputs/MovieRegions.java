package markovj.host.inputs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import markovj.data.Signal;
import markovj.host.Option;
import markovj.host.UserPaths;
import markovj.host.inputs.InputType.Reading;
import markovj.io.movie.MovieReadOptions;
import markovj.io.signal.RegionMeans;
import markovj.io.signal.SignalReadOptions;

/** A signal from a movie's file: the mean in each of the regions that an option gives. */
public final class MovieRegions {
    public static final Option<String> OPTION = Option.of(
            "rois",
            String.class,
            "ROIs (movie file)",
            "Takes a movie's mean in each: a label image, or rectangles x,y,width,height with ; between them");

    private MovieRegions() {}

    /** Whether the option's text looks like rectangles, rather than the path of a label image. */
    public static boolean areRectangles(String rois) {
        return rois.matches("[-\\d\\s,;]+");
    }

    static Signal measure(Path file, String rois, SignalReadOptions options, Reading reading) {
        MovieReadOptions layout =
                new MovieReadOptions(options.channels(), 0, options.dataset(), options.allowTruncated());
        RegionMeans means = new RegionMeans(MovieInput.open(file, layout, reading));
        if (areRectangles(rois) && !Files.exists(UserPaths.of(rois))) {
            List<String> rectangles = List.of(rois.strip().split(";"));
            for (int i = 0; i < rectangles.size(); i++) {
                means.add("roi_" + (i + 1), new RegionInput().open(rectangles.get(i), reading), RegionMeans.ALL);
            }
        } else {
            means.addLabels(MovieInput.open(UserPaths.of(rois), MovieReadOptions.DEFAULTS, reading));
        }
        return means.measure(reading.progress());
    }
}
