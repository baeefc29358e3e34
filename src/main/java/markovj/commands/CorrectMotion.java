package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.Movie;
import markovj.data.Region;
import markovj.data.Table;
import markovj.motion.Fill;
import markovj.motion.Interpolation;
import markovj.motion.MotionCorrection;
import markovj.motion.MotionFit;
import markovj.motion.MotionModel;
import markovj.motion.MotionOptions;
import markovj.motion.Resampling;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Corrects the motion of a raster-scanned movie line by line. */
@Plugin(
        type = Command.class,
        name = "correct-motion",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Imaging>Correct Motion...",
        description = "Undoes the motion of a two-photon movie, scan line by scan line.")
public final class CorrectMotion extends AnalysisCommand {

    @Parameter(label = "Movie", description = "A raster-scanned movie, with any channels and planes")
    private Movie movie;

    @Parameter(
            label = "Reference image",
            required = false,
            description = "An image to align to; without one, it is learnt from the movie")
    private @Nullable Movie reference;

    @Parameter(
            label = "Region to track",
            required = false,
            description = "Only this part is tracked; the whole frame is corrected")
    private @Nullable Region roi;

    @Parameter(
            label = "Largest shift (pixels)",
            min = "0",
            description = "Along either axis; 0 allows a quarter of the frame")
    private double maxShift = 0;

    @Parameter(label = "Motion", description = "The kind of motion; auto takes the simplest that the movie supports")
    private MotionModel motion = MotionModel.AUTO;

    @Parameter(
            label = "Channel to track",
            min = "0",
            description = "0 tracks all channels together; all are moved alike")
    private int referenceChannel = 0;

    @Parameter(
            label = "Remove line offset",
            description = "Finds and removes the odd lines' offset in a bidirectional scan")
    private boolean removeLineOffset = true;

    @Parameter(label = "Interpolation", description = MotionTexts.INTERPOLATION)
    private Interpolation interpolation = Interpolation.LINEAR;

    @Parameter(label = "Fill", description = MotionTexts.FILL)
    private Fill fill = Fill.EDGE;

    @Parameter(label = "Crop", description = MotionTexts.CROP)
    private boolean crop = false;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Corrected", description = "The corrected movie")
    private Movie corrected;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Shifts",
            description = "A page of dy and a page of dx, with a row for each frame and a column for each line")
    private Movie shifts;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Mean",
            description = "The mean of up to 200 corrected frames; it can be another movie's reference")
    private Movie mean;

    @Keep
    @Parameter(
            type = ItemIO.OUTPUT,
            label = "Frames",
            description = "Each frame's shift, uncertainty, correlation and flags")
    private Table frames;

    @Override
    public void run() {
        Resampling resampling = new Resampling(interpolation, fill, crop);
        resampling.check(movie);
        MotionOptions options = new MotionOptions(maxShift, motion, referenceChannel, reference, roi, removeLineOffset);
        MotionFit fit = new MotionCorrection(options).fit(movie, progress());

        corrected = resampling.apply(movie, fit.shifts(), progress());
        shifts = fit.shifts().toMovie();
        mean = fit.meanImage();
        frames = fit.frames();
        summarize("motion", fit.model());
        summarize("converged", fit.converged());
        summarize("iterations", fit.iterations());
        summarize("line_offset_px", fit.shifts().meanLineOffsetPixels());
        summarize("frames", fit.shifts().frames());
        summarize("usable_frames", fit.count("usable"));
        summarize("poor_fit_frames", fit.count("poor_fit"));
        summarize("at_limit_frames", fit.count("at_limit"));
        summarize("median_distortion_px", fit.median("distortion_px"));
        summarize("median_uncertainty_px", fit.median("uncertainty_px"));
        summarize("median_correlation_before", fit.median("correlation_before"));
        summarize("median_correlation", fit.median("correlation"));
        report(fit.toFigure());
    }
}
