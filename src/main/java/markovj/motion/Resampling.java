package markovj.motion;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.motion.warp.Area;
import markovj.motion.warp.Footprint;
import markovj.motion.warp.Kernel;
import markovj.motion.warp.MeanImage;
import markovj.motion.warp.Warp;

/**
 * How a movie's {@link Shifts} are undone. Every channel moves alike, and pixel type and calibration are kept.
 *
 * @param crop whether to keep only the area that every frame shows
 */
public record Resampling(Interpolation interpolation, Fill fill, boolean crop) implements Serializable {
    public static final Resampling DEFAULTS = new Resampling(Interpolation.LINEAR, Fill.EDGE, false);

    /** Refuses a movie that cannot be resampled in this way, so that a caller can find out before a long fit. */
    public void check(Movie movie) {
        InputException.require(
                fill != Fill.NAN || movie.type() == PixelType.FLOAT32,
                "Only a 32-bit movie can be filled with NaN. Convert it to 32-bit, or choose another fill.");
    }

    /** The corrected movie, as a view that computes each page when it is read. */
    public Movie apply(Movie movie, Shifts shifts, Progress progress) {
        check(movie);
        MovieShape shape = movie.shape();
        shifts.checkFits(shape);
        Area area = crop ? alwaysSeen(shape, shifts) : whole(shape);
        List<float[]> backdrops = switch (fill) {
            case EDGE -> List.of();
            case MEAN -> meanBackdrops(movie, shifts, area, progress);
            case ZERO -> evenBackdrops(shape, area, 0);
            case NAN -> evenBackdrops(shape, area, Float.NaN);
        };
        return movie.viewed(raw -> view(raw, shifts, area, raw.type(), backdrops));
    }

    /** The whole corrected movie, not rounded, and NaN where it was not scanned. */
    Movie exact(Movie movie, Shifts shifts) {
        return exact(movie, shifts, whole(movie.shape()));
    }

    private Movie exact(Movie movie, Shifts shifts, Area area) {
        return view(movie, shifts, area, PixelType.FLOAT32, evenBackdrops(movie.shape(), area, Float.NaN));
    }

    /** Takes a backdrop for each page of a frame, or none. */
    private Movie view(Movie movie, Shifts shifts, Area area, PixelType type, List<float[]> backdrops) {
        MovieShape raw = movie.shape();
        Kernel kernel = Kernel.valueOf(interpolation.name());
        Queue<Warp> idle = new ConcurrentLinkedQueue<>();
        Movie.Pages pages = (page, pixels) -> {
            Warp free = idle.poll();
            Warp warp = free != null ? free : new Warp(kernel, type, area, raw.width(), raw.height());
            movie.read(page, warp.page());
            Footprint footprint = footprint(raw, shifts, raw.planeOf(page), raw.frameOf(page));
            warp.apply(
                    footprint,
                    raw.frameOf(page),
                    backdrops.isEmpty() ? null : backdrops.get(page % backdrops.size()),
                    pixels);
            idle.add(warp);
        };
        MovieShape shape = new MovieShape(area.width(), area.height(), raw.channels(), raw.planes(), raw.frames());
        return new Movie(shape, type, pages).withCalibration(movie.calibration());
    }

    private List<float[]> meanBackdrops(Movie movie, Shifts shifts, Area area, Progress progress) {
        Movie mean = MeanImage.of(
                exact(movie, shifts, area), IntStream.range(0, shifts.frames()).toArray(), progress);
        return IntStream.range(0, mean.shape().pages()).mapToObj(mean::read).toList();
    }

    private static List<float[]> evenBackdrops(MovieShape shape, Area area, float value) {
        float[] backdrop = new float[area.width() * area.height()];
        Arrays.fill(backdrop, value);
        return Collections.nCopies(shape.channels() * shape.planes(), backdrop);
    }

    private static Area whole(MovieShape shape) {
        return new Area(0, 0, shape.width(), shape.height());
    }

    private static Area alwaysSeen(MovieShape shape, Shifts shifts) {
        Area area = IntStream.range(0, shape.planes() * shape.frames())
                .mapToObj(i -> footprint(shape, shifts, i % shape.planes(), i / shape.planes())
                        .covered())
                .reduce(whole(shape), Area::intersection);
        InputException.require(
                area.width() > 0 && area.height() > 0,
                "No area is seen in every frame, so none can be cropped to. Turn cropping off.");
        return area;
    }

    private static Footprint footprint(MovieShape shape, Shifts shifts, int plane, int frame) {
        return new Footprint(shifts.path(plane, frame), shifts.lineOffsetPixels(plane), shape.width());
    }
}
