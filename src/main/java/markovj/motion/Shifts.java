package markovj.motion;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.motion.path.Path;

/**
 * The shift of every scan line of a movie, in pixels: the raw pixel {@code [line, x]} shows the reference at
 * {@code [line + dy, x + dx]}. That is the tissue's motion alone; on odd lines the {@linkplain #lineOffsetPixels line
 * offset} adds to dx. Immutable. Planes, frames and lines count from 0.
 */
@SuppressWarnings("serial")
public final class Shifts implements Serializable {
    private static final String FORMAT_KEY = "shifts_format";
    private static final String FORMAT = "1";
    private static final String OFFSET_KEY = "line_offset_px";

    /** Indexed by plane, then frame. */
    private final List<List<Path>> paths;

    private final double[] lineOffsets;

    Shifts(List<List<Path>> paths, double[] lineOffsets) {
        this.paths = paths;
        this.lineOffsets = lineOffsets;
    }

    /** Reads what {@link #toMovie} made. Pages from another program are taken to have no line offset. */
    public static Shifts of(Movie saved) {
        MovieShape shape = saved.shape();
        String format = saved.properties().getOrDefault(FORMAT_KEY, FORMAT);
        InputException.require(
                format.equals(FORMAT), "The shifts are in format %s, which needs a newer MarkovJ.", format);
        InputException.require(
                saved.type() == PixelType.FLOAT32 && shape.pages() % 2 == 0,
                "These are not shifts: they have %d pages of %s, not two 32-bit pages for each plane."
                        + " Choose the shifts.tif that Correct Motion wrote.",
                shape.pages(),
                saved.type());
        List<List<Path>> paths = IntStream.range(0, shape.pages() / 2)
                .mapToObj(plane -> paths(saved.read(2 * plane), saved.read(2 * plane + 1), shape.width()))
                .toList();
        return new Shifts(paths, lineOffsets(saved.properties().getOrDefault(OFFSET_KEY, ""), paths.size()));
    }

    public int planes() {
        return paths.size();
    }

    public int frames() {
        return paths.get(0).size();
    }

    public int lines() {
        return path(0, 0).lines();
    }

    public float dy(int plane, int frame, int line) {
        return path(plane, frame).shift(Path.Y, line);
    }

    public float dx(int plane, int frame, int line) {
        return path(plane, frame).shift(Path.X, line);
    }

    /** The distance k for which an odd line at x shows what an even one would show at x + k. */
    public double lineOffsetPixels(int plane) {
        return lineOffsets[plane];
    }

    /** The line offset, averaged over the planes. */
    public double meanLineOffsetPixels() {
        return Arrays.stream(lineOffsets).average().orElseThrow();
    }

    /** These shifts, below a movie's mean image before and after they are undone. */
    public Figure toFigure(String title, Movie movie, Progress progress) {
        checkFits(movie.shape());
        return new MotionReport(movie, this, IntStream.range(0, frames()).toArray(), progress).figure(title, 0);
    }

    /** Refuses a movie that these shifts cannot belong to. */
    void checkFits(MovieShape shape) {
        InputException.require(
                shape.height() == lines() && shape.frames() == frames() && shape.planes() == planes(),
                "The shifts are for %d frames of %d lines in %d planes, but the movie has %d frames of %d lines in %d"
                        + " planes. Check that they belong together, and the numbers of channels and planes.",
                frames(),
                lines(),
                planes(),
                shape.frames(),
                shape.height(),
                shape.planes());
    }

    /** For each plane a page of dy and a page of dx, with a row for each frame and a column for each line. */
    public Movie toMovie() {
        MovieShape shape = new MovieShape(lines(), frames(), 2, planes(), 1);
        Movie.Pages pages = (page, pixels) -> {
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] =
                        path(shape.planeOf(page), i / shape.width()).shift(shape.channelOf(page), i % shape.width());
            }
        };
        return new Movie(shape, PixelType.FLOAT32, pages)
                .withProperty(FORMAT_KEY, FORMAT)
                .withProperty(
                        OFFSET_KEY,
                        Arrays.stream(lineOffsets).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }

    Path path(int plane, int frame) {
        return paths.get(plane).get(frame);
    }

    private static List<Path> paths(float[] dy, float[] dx, int lines) {
        int broken = IntStream.range(0, dy.length)
                .filter(i -> !Float.isFinite(dy[i] + dx[i]))
                .findFirst()
                .orElse(-1);
        InputException.require(
                broken < 0, "The shift of line %d of frame %d is not a number.", broken % lines, broken / lines + 1);
        return IntStream.range(0, dy.length / lines)
                .mapToObj(frame -> new Path(
                        Arrays.copyOfRange(dy, frame * lines, (frame + 1) * lines),
                        Arrays.copyOfRange(dx, frame * lines, (frame + 1) * lines)))
                .toList();
    }

    private static double[] lineOffsets(String text, int planes) {
        if (text.isEmpty()) {
            return new double[planes];
        }
        String[] parts = text.split(",", -1);
        InputException.require(
                parts.length == planes
                        && Arrays.stream(parts).allMatch(part -> part.matches("-?\\d{1,6}(\\.\\d+)?(E-\\d+)?")),
                "The shifts' header gives the line offset as \"%s\", which is not one number for each of %d planes.",
                text,
                planes);
        return Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
    }
}
