package markovj.motion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import markovj.data.Figure;
import markovj.data.Movie;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.dsp.Quantiles;
import markovj.motion.track.FrameFit;
import markovj.motion.track.PlaneFit;

/** What a {@link MotionCorrection} found. Immutable. */
public final class MotionFit {
    /** The user is warned if the usual frame's shifts are less certain than this. */
    private static final double DOUBTFUL_PIXELS = 1;

    private final List<PlaneFit> planes;
    private final Shifts shifts;
    private final Table frames;
    private final MotionReport report;
    private final int shownChannel;

    MotionFit(Movie movie, List<PlaneFit> planes, int shownChannel, Progress progress) {
        this.planes = planes;
        this.shownChannel = shownChannel;
        shifts = new Shifts(
                planes.stream()
                        .map(plane ->
                                plane.frames().stream().map(FrameFit::path).toList())
                        .toList(),
                planes.stream().mapToDouble(PlaneFit::lineOffset).toArray());
        frames = FrameTable.of(planes, movie.calibration());
        report = new MotionReport(movie, shifts, cleanestFrames(), progress);
        warn(progress);
    }

    public Shifts shifts() {
        return shifts;
    }

    /** The kind of motion that was chosen or forced; of several planes, the freest. Never {@code AUTO}. */
    public MotionModel model() {
        return switch (planes.stream()
                .map(PlaneFit::freedom)
                .max(Comparator.naturalOrder())
                .orElseThrow()) {
            case STILL -> MotionModel.NONE;
            case BY_FRAME -> MotionModel.WHOLE_FRAME;
            case BY_LINE -> MotionModel.PER_LINE;
        };
    }

    /** Whether learning settled in every plane, rather than reaching its limit of rounds. */
    public boolean converged() {
        return planes.stream().allMatch(PlaneFit::converged);
    }

    /** The most rounds of learning that a plane took. */
    public int iterations() {
        return planes.stream().mapToInt(PlaneFit::rounds).max().orElseThrow();
    }

    /** A row for each frame of each plane, with the columns of {@code frames.csv}. */
    public Table frames() {
        return frames;
    }

    /** The number of rows of {@link #frames} in which a column is not zero. */
    public long count(String column) {
        return Arrays.stream(frames.numbers(column)).filter(value -> value != 0).count();
    }

    /** The median of a column of {@link #frames}, over the usable frames. */
    public double median(String column) {
        double[] values = frames.numbers(column);
        double[] usable = frames.numbers("usable");
        return Quantiles.median(IntStream.range(0, values.length)
                .filter(row -> usable[row] != 0)
                .mapToDouble(row -> values[row])
                .toArray());
    }

    /**
     * The mean of up to 200 corrected frames, for each channel and plane, and NaN where none of them was scanned. It
     * can be the reference for another movie of the same tissue.
     */
    public Movie meanImage() {
        return report.meanAfter();
    }

    /** The mean image before and after, the shifts and the correlations, of the first plane. */
    public Figure toFigure() {
        String found = switch (model()) {
            case NONE -> "no motion";
            case WHOLE_FRAME -> "whole-frame motion";
            default -> "line-by-line motion";
        };
        return report.figure("Correct Motion: " + found, shownChannel).withRow(report.correlation(frames));
    }

    /** The frames that lost no lines; or if every frame did, those that lost the fewest. */
    private int[] cleanestFrames() {
        int[] lost = IntStream.range(0, shifts.frames())
                .map(frame -> planes.stream()
                        .mapToInt(plane -> plane.frames().get(frame).lostLines())
                        .sum())
                .toArray();
        int fewest = Arrays.stream(lost).min().orElseThrow();
        return IntStream.range(0, lost.length)
                .filter(frame -> lost[frame] == fewest)
                .toArray();
    }

    private void warn(Progress progress) {
        if (count("at_limit") > 0) {
            progress.warn("The shift reaches its limit in " + count("at_limit") + " of " + frames.rows()
                    + " frames, and the tissue may have moved further. Raise the largest shift.");
        }
        if (model() != MotionModel.NONE && median("uncertainty_px") > DOUBTFUL_PIXELS) {
            progress.warn(String.format(
                    Locale.ROOT,
                    "The shifts are uncertain by %.1f pixels: the movie is too dim, or its frames show"
                            + " different things.",
                    median("uncertainty_px")));
        }
    }
}
