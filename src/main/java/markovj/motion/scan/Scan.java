package markovj.motion.scan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import markovj.data.Movie;
import markovj.data.Replicas;
import markovj.dsp.Rows;

/** The tracked channels of one plane, as a source of {@link Frame}s. Immutable; any thread may read from it. */
public final class Scan {
    private final Movie movie;
    private final int plane;
    private final List<Channel> channels;
    private final Field field;
    private final double lineOffset;
    private final Queue<float[]> idlePages = new ConcurrentLinkedQueue<>();

    /** A tracked channel, by its index in the movie. */
    record Channel(int index, Exposure exposure, Detector detector) implements Serializable {}

    /** A scan without its movie, for a process that has its own. */
    public interface Recipe extends Serializable {
        Scan scan(Movie movie);
    }

    Scan(Movie movie, int plane, List<Channel> channels, Field field, double lineOffset) {
        this.movie = movie;
        this.plane = plane;
        this.channels = channels;
        this.field = field;
        this.lineOffset = lineOffset;
    }

    public int width() {
        return movie.shape().width();
    }

    public int height() {
        return movie.shape().height();
    }

    public int frames() {
        return movie.shape().frames();
    }

    public int channels() {
        return channels.size();
    }

    /** The movie's index of a tracked channel. */
    public int movieChannel(int channel) {
        return channels.get(channel).index();
    }

    /** The distance k for which an odd line at x shows what an even one would show at x + k. */
    public double lineOffset() {
        return lineOffset;
    }

    /** What is left of the line offset in a frame that was read: reading removes its whole pixels. */
    public float residualOffset(int line) {
        return line % 2 == 0 ? 0 : (float) (lineOffset - Math.rint(lineOffset));
    }

    public Scan withLineOffset(double offset) {
        return new Scan(movie, plane, channels, field, offset);
    }

    public Recipe recipe() {
        return recipe(plane, channels, field, lineOffset);
    }

    /** The processes that can read this scan's movie too. */
    public Optional<Replicas> replicas() {
        return movie.replicas();
    }

    public Frame newFrame() {
        return new Frame(channels.size(), field);
    }

    /** Fills a frame made by {@link #newFrame}, and returns it. */
    public Frame read(int index, Frame frame) {
        frame.reset();
        float[] free = idlePages.poll();
        float[] page = free != null ? free : new float[movie.shape().pagePixels()];
        for (int channel = 0; channel < channels.size(); channel++) {
            float[][] image = frame.photons(channel);
            movie.read(movie.shape().page(movieChannel(channel), plane, index), page);
            for (int line = 0; line < image.length; line++) {
                System.arraycopy(page, line * width(), image[line], 0, width());
            }
            channels.get(channel).exposure().inspect(image, frame);
        }
        idlePages.add(page);
        for (int line = 0; line < height(); line++) {
            convertLine(frame, line);
        }
        return frame;
    }

    /** Static, so that the recipe holds no scan. */
    private static Recipe recipe(int plane, List<Channel> channels, Field field, double lineOffset) {
        return movie -> new Scan(movie, plane, channels, field, lineOffset);
    }

    private void convertLine(Frame frame, int line) {
        int move = line % 2 == 0 ? 0 : (int) -Math.rint(lineOffset);
        boolean whole = frame.isWhole(line);
        for (int channel = 0; channel < channels.size(); channel++) {
            float[] pixels = frame.photons(channel)[line];
            Detector detector = channels.get(channel).detector();
            Rows.clamp(
                    pixels, -Float.MAX_VALUE, channels.get(channel).exposure().ceiling());
            Rows.rescale(pixels, (float) detector.offset(), (float) (1 / detector.gain()));
            if (frame.isLost(line)) {
                Arrays.fill(pixels, 0);
            } else if (!whole) {
                hide(pixels, frame.seen()[line]);
            }
            if (move != 0) {
                Rows.window(pixels, move, pixels);
            }
        }
        if (move != 0 && !whole && !frame.isLost(line)) {
            float[] seen = frame.ownSeen(line);
            Rows.window(seen, move, seen);
        }
    }

    private static void hide(float[] pixels, float[] seen) {
        for (int x = 0; x < pixels.length; x++) {
            pixels[x] = seen[x] == 0 ? 0 : pixels[x];
        }
    }
}
