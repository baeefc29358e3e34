package markovj.motion;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.dsp.Quantiles;
import markovj.motion.MovieSimulation.Simulated;
import markovj.motion.path.Path;

/** Simulated movies with known motion, ways to spoil them, and the error of an estimate. */
final class Scenes {
    static final int WIDTH = 128;
    static final int HEIGHT = 96;
    static final int FRAMES = 40;
    /** A running animal at two photons a pixel. */
    static final Simulated RUNNING = inMemory(simulation(FRAMES, 2, 1).run());

    private Scenes() {}

    /** A change to one pixel. */
    interface Edit {
        double apply(int frame, int line, int x, float value);
    }

    static MovieSimulation simulation(int frames, double photons, long seed) {
        return new MovieSimulation(WIDTH, HEIGHT, frames, 10, photons, 2, seed);
    }

    /** Tissue that moves as functions of frame and line say. */
    static Simulated moving(
            int frames, ToDoubleBiFunction<Integer, Integer> dy, ToDoubleBiFunction<Integer, Integer> dx) {
        List<Path> paths = IntStream.range(0, frames)
                .mapToObj(frame -> new Path(lines(dy, frame), lines(dx, frame)))
                .toList();
        return inMemory(simulation(frames, 2, 1).along(paths));
    }

    static Movie edited(Movie movie, PixelType type, Edit edit) {
        int width = movie.shape().width();
        return new Movie(movie.shape(), type, (page, pixels) -> {
            movie.read(page, pixels);
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = (float) edit.apply(page, i / width, i % width, pixels[i]);
            }
            type.quantize(pixels);
        });
    }

    /** Two movies, page about, as channels or as planes. */
    static Movie interleaved(Movie first, Movie second, int channels, int planes) {
        MovieShape shape =
                new MovieShape(WIDTH, HEIGHT, channels, planes, first.shape().frames());
        return new Movie(
                shape, first.type(), (page, pixels) -> (page % 2 == 0 ? first : second).read(page / 2, pixels));
    }

    static MotionFit fit(Movie movie) {
        return fit(movie, MotionOptions.DEFAULTS);
    }

    static MotionFit fit(Movie movie, MotionOptions options) {
        return new MotionCorrection(options).fit(movie, Progress.SILENT);
    }

    static double error(MotionFit fit, Simulated truth) {
        return error(
                fit.shifts(),
                0,
                truth.shifts(),
                IntStream.range(0, fit.shifts().frames()).toArray());
    }

    /** The root mean square distance from the truth in some frames of a plane, once the constant offset is removed. */
    static double error(Shifts found, int plane, Shifts truth, int... frames) {
        double squares = 0;
        for (int axis = Path.Y; axis <= Path.X; axis++) {
            double[] errors = differences(found, plane, truth, axis, frames);
            double offset = Quantiles.median(errors);
            for (double error : errors) {
                squares += (error - offset) * (error - offset) / errors.length;
            }
        }
        return Math.sqrt(squares);
    }

    static double[] differences(Shifts found, int plane, Shifts truth, int axis, int... frames) {
        int lines = found.lines();
        return IntStream.range(0, frames.length * lines)
                .mapToDouble(i -> found.path(plane, frames[i / lines]).shift(axis, i % lines)
                        - truth.path(0, frames[i / lines]).shift(axis, i % lines))
                .toArray();
    }

    /** The frames, from 0, in which a column of the table is not zero. */
    static int[] flagged(MotionFit fit, String column) {
        double[] values = fit.frames().numbers(column);
        return IntStream.range(0, values.length).filter(row -> values[row] != 0).toArray();
    }

    static Simulated inMemory(Simulated lazy) {
        Movie movie = lazy.movie();
        List<float[]> pages =
                IntStream.range(0, movie.shape().pages()).mapToObj(movie::read).toList();
        return new Simulated(
                Movie.of(movie.shape(), movie.type(), pages).withCalibration(movie.calibration()), lazy.shifts());
    }

    private static float[] lines(ToDoubleBiFunction<Integer, Integer> shift, int frame) {
        float[] shifts = new float[HEIGHT];
        for (int line = 0; line < HEIGHT; line++) {
            shifts[line] = (float) shift.applyAsDouble(frame, line);
        }
        return shifts;
    }
}
