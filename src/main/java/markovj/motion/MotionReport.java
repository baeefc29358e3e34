package markovj.motion;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import markovj.data.Calibration;
import markovj.data.Figure;
import markovj.data.Movie;
import markovj.data.Picture;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.motion.path.Path;
import markovj.motion.warp.MeanImage;

/** Shows what shifts do to a movie. Figures are of its first plane. */
final class MotionReport {
    private final Shifts shifts;
    private final Movie meanBefore;
    private final Movie meanAfter;
    private final Calibration calibration;

    /** Averages some of the given frames. */
    MotionReport(Movie movie, Shifts shifts, int[] frames, Progress progress) {
        this.shifts = shifts;
        calibration = movie.calibration();
        meanBefore = MeanImage.of(movie, frames, progress);
        meanAfter = MeanImage.of(Resampling.DEFAULTS.exact(movie, shifts), frames, progress);
    }

    Movie meanAfter() {
        return meanAfter;
    }

    /** A channel's mean image before and after, above the shifts. */
    Figure figure(String title, int channel) {
        Picture after = picture("Mean after correction", meanAfter, channel);
        return Figure.titled(title + (shifts.planes() > 1 ? " (plane 1 of " + shifts.planes() + ")" : ""))
                .withRow(picture("Mean before correction", meanBefore, channel).withRangeOf(after), after)
                .withRow(plot("Displacement of each scan line", "Shift (pixels)")
                        .withLine("dy", byLine(Path.Y))
                        .withLine("dx", byLine(Path.X)));
    }

    /** The correlations and flags of a {@link FrameTable}. */
    Plot correlation(Table frames) {
        Plot plot = plot("Correlation of each frame with the reference", "Correlation")
                .withLine("after", byFrame(column(frames, "correlation")))
                .withLine("before", byFrame(column(frames, "correlation_before")));
        return shade(shade(plot, "not usable", column(frames, "usable"), 0), "poor fit", column(frames, "poor_fit"), 1);
    }

    private Picture picture(String title, Movie mean, int channel) {
        return Picture.of(title, mean.shape().width(), mean.shape().height(), mean.read(channel))
                .withScaleBar(calibration);
    }

    private Plot plot(String title, String label) {
        return Plot.of(title, calibration.hasTime() ? "Time (s)" : "Frame", label)
                .withXRange(time(0), time(shifts.frames()));
    }

    private Plot shade(Plot plot, String name, IntToDoubleFunction values, int flag) {
        int[] frames = IntStream.range(0, shifts.frames())
                .filter(frame -> values.applyAsDouble(frame) == flag)
                .toArray();
        return frames.length == 0
                ? plot
                : plot.withSpans(name, frames.length, i -> time(frames[i]), i -> time(frames[i] + 1));
    }

    private Series byLine(int axis) {
        int lines = shifts.lines();
        return new Series(
                shifts.frames() * lines,
                i -> time((double) i / lines),
                i -> shifts.path(0, i / lines).shift(axis, i % lines));
    }

    private Series byFrame(IntToDoubleFunction values) {
        return new Series(shifts.frames(), frame -> time(frame + 0.5), values);
    }

    private IntToDoubleFunction column(Table frames, String name) {
        double[] values = frames.numbers(name);
        return frame -> values[frame * shifts.planes()];
    }

    private double time(double frame) {
        return calibration.hasTime() ? frame * calibration.frameSeconds() : frame + 1;
    }
}
