package markovj.commands;

import com.google.errorprone.annotations.Keep;
import markovj.data.Movie;
import markovj.motion.Fill;
import markovj.motion.Interpolation;
import markovj.motion.Resampling;
import markovj.motion.Shifts;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Corrects a movie with shifts that were found before. */
@Plugin(
        type = Command.class,
        name = "apply-shifts",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Imaging>Apply Shifts...",
        description = "Corrects a movie with the shifts that Correct Motion found, as in another channel.")
public final class ApplyShifts extends AnalysisCommand {

    @Parameter(label = "Movie", description = "A movie with the lines, planes and frames of the tracked one")
    private Movie movie;

    @Parameter(label = "Shifts", description = "The shifts.tif of Correct Motion")
    private Movie shifts;

    @Parameter(label = "Interpolation", description = MotionTexts.INTERPOLATION)
    private Interpolation interpolation = Interpolation.LINEAR;

    @Parameter(label = "Fill", description = MotionTexts.FILL)
    private Fill fill = Fill.EDGE;

    @Parameter(label = "Crop", description = MotionTexts.CROP)
    private boolean crop = false;

    @Keep
    @Parameter(type = ItemIO.OUTPUT, label = "Corrected", description = "The corrected movie")
    private Movie corrected;

    @Override
    public void run() {
        Shifts saved = Shifts.of(shifts);
        corrected = new Resampling(interpolation, fill, crop).apply(movie, saved, progress());
        summarize("frames", saved.frames());
        summarize("line_offset_px", saved.meanLineOffsetPixels());
        report(saved.toFigure("Apply Shifts", movie, progress()));
    }
}
