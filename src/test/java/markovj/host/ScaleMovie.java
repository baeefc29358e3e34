package markovj.host;

import java.util.concurrent.Semaphore;
import markovj.commands.AnalysisCommand;
import markovj.commands.Named;
import markovj.data.Figure;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Picture;
import markovj.data.PixelType;
import markovj.data.Region;
import markovj.data.SavedModel;
import markovj.data.Table;
import net.imglib2.parallel.Parallelization;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A command for testing the hosts: it has every kind of field, reports what it was given, and fails on request. */
@Plugin(
        type = Command.class,
        name = "scale-movie",
        visible = false,
        headless = true,
        menuPath = "Plugins>MarkovJ>Tests>Scale Movie...",
        description = "Multiplies every pixel.")
public final class ScaleMovie extends AnalysisCommand {
    /** What goes wrong. All but {@code HUGE_ARRAY} happen at the last page, while the movie is being saved. */
    public enum Mishap {
        NONE,
        BAD_PAGE,
        BUG,
        HANG,
        HUGE_ARRAY
    }

    @Parameter(label = "Movie")
    private Movie movie;

    @Parameter(label = "Dark image", required = false)
    private @Nullable Movie darkImage;

    @Parameter(label = "Region", required = false)
    private @Nullable Region roi;

    @Parameter(label = "Saved model", required = false)
    private @Nullable SavedModel model;

    @Parameter(label = "Gain", description = "What each pixel is multiplied by", min = "-4", max = "4")
    private double gainFactor = 2;

    @Parameter(label = "Rows", min = "1", required = false)
    private @Nullable Integer rows;

    @Parameter(label = "Warn")
    private boolean warn;

    @Parameter(label = "Note")
    private String note = "";

    @Parameter(label = "Mishap")
    private Mishap mishap = Mishap.NONE;

    @Parameter(type = ItemIO.OUTPUT)
    private Movie scaledMovie;

    @Named("rows")
    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable Table rowTable;

    @Named("model")
    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable SavedModel modelUsed;

    @Override
    public void run() {
        if (mishap == Mishap.HUGE_ARRAY) {
            summarize("length", new long[Integer.MAX_VALUE].length);
        }
        if (warn) {
            progress().warn("Mind the gain.");
        }
        scaledMovie = new Movie(movie.shape(), PixelType.FLOAT32, this::scale);
        rowTable = rows == null ? null : Table.ofRows(rows).withIntegers("row", row -> row);
        modelUsed = model;
        summarize("channels", movie.shape().channels());
        summarize(
                "dark_channels",
                darkImage == null ? Double.NaN : darkImage.shape().channels());
        summarize("gain", gainFactor);
        summarize("roi", String.valueOf(roi));
        summarize("note", note);
        summarize("seed", seed());
        summarize("threads", Parallelization.getTaskExecutor().getParallelism());
        report(Figure.titled("Scaled")
                .withRow(Picture.of("Raw", movie.shape().width(), movie.shape().height(), movie.read(0))));
    }

    private void scale(int page, float[] pixels) {
        movie.read(page, pixels);
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] *= (float) gainFactor;
        }
        if (page == movie.shape().pages() - 1) {
            InputException.require(mishap != Mishap.BAD_PAGE, "The last page is bad.");
            if (mishap == Mishap.BUG) {
                throw new IllegalStateException("A planted bug");
            }
            if (mishap == Mishap.HANG) {
                progress().warn("Hanging.");
                new Semaphore(0).acquireUninterruptibly();
            }
        }
    }
}
