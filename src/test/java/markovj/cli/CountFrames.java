package markovj.cli;

import java.util.concurrent.Semaphore;
import markovj.commands.AnalysisCommand;
import markovj.data.Movie;
import markovj.data.PixelType;
import markovj.data.SavedModel;
import net.imglib2.parallel.Parallelization;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A command for testing batches, in which what goes wrong depends on the input's number of frames. */
@Plugin(
        type = Command.class,
        name = "count-frames",
        visible = false,
        menuPath = "Plugins>MarkovJ>Tests>Count Frames...",
        description = "Copies a movie.")
public final class CountFrames extends AnalysisCommand {
    static final int BUG = 11;
    static final int TOO_LARGE = 12;
    static final int FITS_ALONE = 13;

    /** Hangs while it is being saved, in a Java that has the property {@code hang}. */
    static final int HANGS = 14;

    @Parameter(label = "Movie")
    private Movie movie;

    @Parameter(label = "Dark image", required = false)
    private @Nullable Movie dark;

    @Parameter(label = "Saved model", required = false)
    private @Nullable SavedModel model;

    @Parameter(label = "Gain", max = "4")
    private int gain = 1;

    @Parameter(type = ItemIO.OUTPUT)
    private Movie copy;

    @Override
    public void run() {
        int frames = movie.shape().pages();
        if (frames == BUG) {
            throw new IllegalStateException("A planted bug");
        }
        if (frames == TOO_LARGE
                || (frames == FITS_ALONE && Parallelization.getTaskExecutor().getParallelism() == 1)) {
            throw new OutOfMemoryError();
        }
        copy = new Movie(movie.shape(), PixelType.FLOAT32, this::read);
        summarize("frames", (long) frames * gain);
        if (dark != null) {
            summarize("dark_frames", dark.shape().pages());
        }
        if (model != null) {
            progress().warn("The model is ignored.");
        }
    }

    private void read(int page, float[] pixels) {
        movie.read(page, pixels);
        if (page == HANGS - 1 && Boolean.getBoolean("hang")) {
            System.out.println("Hanging");
            new Semaphore(0).acquireUninterruptibly();
        }
    }
}
