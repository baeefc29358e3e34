package markovj.motion;

import java.util.List;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Progress;
import markovj.dsp.Images;
import markovj.motion.path.ShiftLimit;
import markovj.motion.scan.Interleaving;
import markovj.motion.scan.Scan;
import markovj.motion.scan.Survey;
import markovj.motion.track.Freedom;
import markovj.motion.track.PlaneFit;
import markovj.motion.track.PlaneTracking;
import markovj.motion.track.Request;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shift of every scan line of a raster-scanned movie. Gain, offset, reference and the statistics of the
 * motion all come from the data. The movie is streamed: apart from the shifts, memory does not grow with its length.
 *
 * <pre>{@code
 * MotionFit fit = new MotionCorrection(MotionOptions.DEFAULTS).fit(movie, Progress.SILENT);
 * Movie corrected = Resampling.DEFAULTS.apply(movie, fit.shifts(), Progress.SILENT);
 * }</pre>
 */
public final class MotionCorrection {
    /** A smaller frame has too few patches to tell motion from noise. */
    private static final int LEAST_SIDE = 16;
    /** Unless the user says otherwise, the tissue may move this share of the frame. */
    private static final double USUAL_REACH = 0.25;
    /** Beyond this share of the frame, too little of it overlaps the reference. */
    private static final double FURTHEST_REACH = 0.45;

    private final MotionOptions options;

    public MotionCorrection(MotionOptions options) {
        this.options = options;
    }

    public MotionFit fit(Movie movie, Progress progress) {
        check(movie.shape());
        List<PlaneFit> planes = IntStream.range(0, movie.shape().planes())
                .mapToObj(plane -> track(movie, plane, progress))
                .toList();
        return new MotionFit(movie, planes, trackedChannels(movie.shape())[0], progress);
    }

    private PlaneFit track(Movie movie, int plane, Progress progress) {
        Scan scan = new Survey(movie, plane, progress).scan(trackedChannels(movie.shape()), options.region());
        if (plane == 0) {
            Interleaving.of(scan, progress)
                    .ifPresent(turn -> progress.warn("The frames repeat in turns of " + turn
                            + ". If those are channels or planes, say how many of each there"
                            + " are, or the shifts will be wrong."));
        }
        Request request = new Request(
                limit(movie.shape()),
                freedom(),
                givenReference(movie.shape(), plane, scan),
                options.removeLineOffset());
        String suffix = movie.shape().planes() > 1 ? ", plane " + (plane + 1) : "";
        return new PlaneTracking(scan, request, progress, suffix).run();
    }

    private void check(MovieShape shape) {
        InputException.require(
                shape.frames() > 1, "The image has one frame, and motion needs at least two. Choose a movie.");
        InputException.require(
                Math.min(shape.width(), shape.height()) >= LEAST_SIDE,
                "Frames of %d x %d pixels are too small to track: both sides must have at least %d.",
                shape.width(),
                shape.height(),
                LEAST_SIDE);
        InputException.require(
                (long) shape.height() * shape.frames() <= MovieShape.MAX_PAGE_PIXELS,
                "%d frames of %d lines are above the limit of %d lines in one run. Split the movie, and give"
                        + " the parts one reference.",
                shape.frames(),
                shape.height(),
                MovieShape.MAX_PAGE_PIXELS);
        InputException.require(
                options.referenceChannel() <= shape.channels(),
                "The reference channel is %d, but the movie's last channel is %d. If its channels are"
                        + " interleaved, say how many there are.",
                options.referenceChannel(),
                shape.channels());
        Movie reference = options.reference();
        if (reference != null) {
            checkReference(reference.shape(), shape);
        }
    }

    private void checkReference(MovieShape given, MovieShape shape) {
        InputException.require(
                given.width() == shape.width() && given.height() == shape.height(),
                "The reference image is %d x %d pixels, but the movie is %d x %d.",
                given.width(),
                given.height(),
                shape.width(),
                shape.height());
        InputException.require(
                given.pages() == shape.planes() || given.pages() == shape.planes() * shape.channels(),
                "The reference has %d pages, but needs one for each of the movie's %d planes, or for each"
                        + " channel of them. Average it first.",
                given.pages(),
                shape.planes());
        InputException.require(
                given.pages() >= shape.planes() * trackedChannels(shape).length,
                "The reference shows one of the movie's %d channels. Say which, as the reference channel.",
                shape.channels());
    }

    private int[] trackedChannels(MovieShape shape) {
        return options.referenceChannel() > 0
                ? new int[] {options.referenceChannel() - 1}
                : IntStream.range(0, shape.channels()).toArray();
    }

    private ShiftLimit limit(MovieShape shape) {
        double asked = options.maxShiftPixels();
        return asked > 0
                ? new ShiftLimit(
                        Math.min(asked, FURTHEST_REACH * shape.height()),
                        Math.min(asked, FURTHEST_REACH * shape.width()))
                : new ShiftLimit(USUAL_REACH * shape.height(), USUAL_REACH * shape.width());
    }

    private @Nullable Freedom freedom() {
        return switch (options.model()) {
            case AUTO -> null;
            case NONE -> Freedom.STILL;
            case WHOLE_FRAME -> Freedom.BY_FRAME;
            case PER_LINE -> Freedom.BY_LINE;
        };
    }

    private List<float[][]> givenReference(MovieShape shape, int plane, Scan scan) {
        Movie reference = options.reference();
        if (reference == null) {
            return List.of();
        }
        boolean everyChannel = reference.shape().pages() > shape.planes();
        return IntStream.range(0, scan.channels())
                .map(channel -> everyChannel ? shape.page(scan.movieChannel(channel), plane, 0) : plane)
                .mapToObj(page -> Images.fromPage(reference.read(page), shape.width()))
                .toList();
    }
}
