package markovj.io.signal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.data.Region;
import markovj.data.Signal;
import markovj.data.Signal.Channel;

/** The mean of each of some regions through a movie. NaN pixels do not count. */
public final class RegionMeans {
    /** For a region that is measured in every channel, or in every plane. */
    public static final int ALL = -1;

    private final Movie movie;
    private final MovieShape shape;
    private final List<Trace> traces = new ArrayList<>();

    /** One channel of the result, and the page of each frame that it comes from. */
    @SuppressWarnings("ArrayRecordComponent") // Traces are never compared.
    private record Trace(String name, int page, int[] pixels) {}

    public RegionMeans(Movie movie) {
        this.movie = movie;
        shape = movie.shape();
        InputException.require(shape.frames() > 1, "The image has only one frame, but a signal needs a movie.");
    }

    /** Adds a region in one plane, counted from 0, or in {@link #ALL}. It is measured in every channel. */
    public void add(String name, Region region, int plane) {
        IntStream.Builder pixels = IntStream.builder();
        long right = Math.min(shape.width(), (long) region.x() + region.width());
        long bottom = Math.min(shape.height(), (long) region.y() + region.height());
        for (int y = Math.max(0, region.y()); y < bottom; y++) {
            for (int x = Math.max(0, region.x()); x < right; x++) {
                if (region.contains(x, y)) {
                    pixels.add(y * shape.width() + x);
                }
            }
        }
        add(name, pixels.build().toArray(), plane);
    }

    /** Adds a region for each value above 0 in an image of the movie's size, with one page or one for each plane. */
    public void addLabels(Movie labels) {
        MovieShape size = labels.shape();
        InputException.require(
                size.width() == shape.width()
                        && size.height() == shape.height()
                        && (size.pages() == 1 || size.pages() == shape.planes()),
                "The label image has %d page(s) of %d x %d pixels, but the movie has %d plane(s) of %d x %d.",
                size.pages(),
                size.width(),
                size.height(),
                shape.planes(),
                shape.width(),
                shape.height());
        for (int page = 0; page < size.pages(); page++) {
            float[] values = labels.read(page);
            SortedMap<Integer, IntStream.Builder> regions = new TreeMap<>();
            for (int i = 0; i < values.length; i++) {
                if (values[i] > 0) {
                    InputException.require(values[i] % 1 == 0, "A label must be a whole number, not %s.", values[i]);
                    regions.computeIfAbsent((int) values[i], label -> IntStream.builder())
                            .add(i);
                }
            }
            for (Map.Entry<Integer, IntStream.Builder> region : regions.entrySet()) {
                add("roi_" + region.getKey(), region.getValue().build().toArray(), size.pages() == 1 ? ALL : page);
            }
        }
    }

    /** Reads the movie once. The rate is that of its frames, if they are calibrated. */
    public Signal measure(Progress progress) {
        InputException.require(!traces.isEmpty(), "There is no region to measure.");
        int pagesPerFrame = shape.channels() * shape.planes();
        double[][] means = new double[traces.size()][shape.frames()];
        int[][] tracesOfPage = IntStream.range(0, pagesPerFrame)
                .mapToObj(page -> IntStream.range(0, traces.size())
                        .filter(trace -> traces.get(trace).page() == page)
                        .toArray())
                .toArray(int[][]::new);
        Progress.Stage stage = progress.begin("Measuring regions", shape.pages());
        Parallel.forEach(shape.pages(), Integer.MAX_VALUE, () -> new float[shape.pagePixels()], (pixels, page) -> {
            int[] measured = tracesOfPage[page % pagesPerFrame];
            if (measured.length > 0) {
                movie.read(page, pixels);
            }
            for (int trace : measured) {
                means[trace][shape.frameOf(page)] =
                        mean(pixels, traces.get(trace).pixels());
            }
            stage.advance(1);
        });
        List<Channel> channels =
                traces.stream().map(trace -> new Channel(trace.name(), "")).toList();
        Signal signal = Signal.of(channels, Collections.singletonList(means));
        return movie.calibration().hasTime()
                ? signal.withRate(1 / movie.calibration().frameSeconds())
                : signal;
    }

    private void add(String name, int[] pixels, int onlyPlane) {
        InputException.require(
                pixels.length > 0 && onlyPlane < shape.planes(),
                "The region %s lies outside the movie of %d x %d pixels and %d plane(s).",
                name,
                shape.width(),
                shape.height(),
                shape.planes());
        for (int plane = 0; plane < shape.planes(); plane++) {
            for (int channel = 0; (onlyPlane == ALL || onlyPlane == plane) && channel < shape.channels(); channel++) {
                String suffix = (shape.channels() > 1 ? "_c" + (channel + 1) : "")
                        + (shape.planes() > 1 ? "_z" + (plane + 1) : "");
                traces.add(new Trace(name + suffix, shape.page(channel, plane, 0), pixels));
            }
        }
    }

    private static double mean(float[] page, int[] pixels) {
        double sum = 0;
        int count = 0;
        for (int pixel : pixels) {
            if (!Float.isNaN(page[pixel])) {
                sum += page[pixel];
                count++;
            }
        }
        return sum / count;
    }
}
