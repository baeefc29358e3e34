package markovj.imagej.images;

import ij.IJ;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.PixelType;
import markovj.imagej.dialog.Alerts;
import org.jspecify.annotations.Nullable;

/** A virtual stack that reads or computes each page of a movie when ImageJ asks for it. */
final class MovieStack extends VirtualStack {
    private static final String TITLE = "MarkovJ";

    private final Movie movie;
    private final Optional<Path> file;

    /** The movie's page in each slice, once one has been deleted. */
    private volatile int @Nullable [] kept;

    private volatile String lastFailure = "";

    MovieStack(Movie movie, Optional<Path> file) {
        super(movie.shape().width(), movie.shape().height());
        this.movie = movie;
        this.file = file;
        setBitDepth(Byte.SIZE * movie.type().bytes());
    }

    Movie movie() {
        return movie;
    }

    Optional<Path> file() {
        return file;
    }

    /** Whether the stack still shows just its movie, so that a command can read that on all threads instead. */
    boolean isView(PixelType type) {
        return kept == null
                && type == movie.type()
                && IntStream.rangeClosed(1, getSize()).allMatch(n -> translate(n) == n);
    }

    @Override
    public int getSize() {
        int[] pages = kept;
        return pages == null ? movie.shape().pages() : pages.length;
    }

    @Override
    public ImageProcessor getProcessor(int n) {
        try {
            return processorOf(movie.read(pageOf(translate(n))));
        } catch (InputException failure) {
            return unreadable(String.valueOf(failure.getMessage()));
        }
    }

    @Override
    public synchronized void deleteSlice(int n) {
        kept = IntStream.rangeClosed(1, getSize())
                .filter(slice -> slice != n)
                .map(this::pageOf)
                .toArray();
    }

    @Override
    public @Nullable String getFileName(int n) {
        return null;
    }

    private int pageOf(int slice) {
        int[] pages = kept;
        return pages == null ? slice - 1 : pages[slice - 1];
    }

    private ImageProcessor processorOf(float[] values) {
        ImageStack one = new ImageStack(getWidth(), getHeight(), getColorModel());
        one.addSlice(null, StoredPixels.toStored(values, movie.type()));
        ImageProcessor page = one.getProcessor(1);
        page.setCalibrationTable(cTable);
        return page;
    }

    /** A command or macro stops. A window shows a blank page, since an exception would end the thread that draws it. */
    private ImageProcessor unreadable(String message) {
        if (!isDrawingThread()) {
            throw Alerts.stop(TITLE, message);
        }
        if (!message.equals(lastFailure)) {
            lastFailure = message;
            IJ.log(TITLE + ": " + message);
        }
        return processorOf(new float[movie.shape().pagePixels()]);
    }

    private static boolean isDrawingThread() {
        return EventQueue.isDispatchThread() || Thread.currentThread().getName().equals("zSelector");
    }
}
