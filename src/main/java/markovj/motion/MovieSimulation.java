package markovj.motion;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.data.Calibration;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.PixelType;
import markovj.motion.path.Path;
import markovj.motion.simulation.Tissue;
import markovj.motion.simulation.Trajectory;

/**
 * A two-photon movie of a behaving animal whose motion is known.
 *
 * @param frameRateHertz a slower scan is distorted more by the same motion
 * @param photonsPerPixel the mean, at rest
 * @param motionPixels the standard deviation of the vertical shaking while the animal runs
 */
public record MovieSimulation(
        int width,
        int height,
        int frames,
        double frameRateHertz,
        double photonsPerPixel,
        double motionPixels,
        long seed) {
    private static final int LARGEST_SIDE = 4096;
    /** The share of a frame's time in which the mirror flies back. */
    private static final double FLYBACK = 0.08;
    /** The brain moves more along the head than across it. */
    private static final double SIDEWAYS = 0.7;

    /** The detector, in grey levels: dark level, one photon, and the standard deviations of a photon and of reading. */
    private static final double OFFSET = 200;

    private static final double GAIN = 30;
    private static final double GAIN_SPREAD = 10;
    private static final double READ_NOISE = 3;
    /** Above this mean, a Poisson count is drawn as a Gaussian. */
    private static final double MANY_PHOTONS = 50;

    /** A 16-bit movie, whose frames are drawn when they are read, and its true shifts. */
    public record Simulated(Movie movie, Shifts shifts) {}

    public MovieSimulation {
        InputException.require(
                Math.min(width, height) > 0 && Math.max(width, height) <= LARGEST_SIDE,
                "A simulated frame has 1 to %d pixels a side, not %d x %d.",
                LARGEST_SIDE,
                width,
                height);
        InputException.require(
                frames > 0 && (long) frames * height <= MovieShape.MAX_PAGE_PIXELS,
                "A simulated movie of this height has 1 to %d frames, not %d.",
                MovieShape.MAX_PAGE_PIXELS / height,
                frames);
        InputException.require(
                frameRateHertz > 0 && photonsPerPixel > 0 && motionPixels >= 0,
                "The frame rate and the photons must be above 0, and the motion not below it.");
    }

    public Simulated run() {
        SplittableRandom random = new SplittableRandom(seed);
        Trajectory vertical = new Trajectory(motionPixels, random.split());
        Trajectory horizontal = new Trajectory(SIDEWAYS * motionPixels, random.split());
        return along(IntStream.range(0, frames)
                .mapToObj(frame -> new Path(scan(vertical, frame), scan(horizontal, frame)))
                .toList());
    }

    /** The same tissue, scanned along the given path for each frame. */
    Simulated along(List<Path> paths) {
        SplittableRandom random = new SplittableRandom(~seed);
        Tissue tissue = new Tissue(width, height, random.split());
        long noiseSeed = random.nextLong();
        Movie movie = new Movie(
                new MovieShape(width, height, frames),
                PixelType.UINT16,
                (frame, pixels) ->
                        draw(tissue, frame, paths.get(frame), new SplittableRandom(noiseSeed + frame), pixels));
        return new Simulated(
                movie.withCalibration(new Calibration(1, 1, 1, "micron", 1 / frameRateHertz)),
                new Shifts(List.of(paths), new double[1]));
    }

    private float[] scan(Trajectory trajectory, int frame) {
        float[] shifts = new float[height];
        for (int line = 0; line < height; line++) {
            shifts[line] = (float) trajectory.at((frame + (1 - FLYBACK) * line / height) / frameRateHertz);
        }
        return shifts;
    }

    private void draw(Tissue tissue, int frame, Path path, SplittableRandom random, float[] pixels) {
        double[] activity = tissue.activity(frame / frameRateHertz);
        for (int line = 0; line < height; line++) {
            double y = line + (double) path.shift(Path.Y, line);
            for (int x = 0; x < width; x++) {
                double photons = poisson(
                        photonsPerPixel * tissue.brightness(y, x + (double) path.shift(Path.X, line), activity),
                        random);
                double noise = Math.sqrt(READ_NOISE * READ_NOISE + photons * GAIN_SPREAD * GAIN_SPREAD);
                pixels[line * width + x] = (float) (OFFSET + GAIN * photons + noise * random.nextGaussian());
            }
        }
        PixelType.UINT16.quantize(pixels);
    }

    /** By inversion, which needs no set-up for each new mean as a library's sampler does. */
    private static double poisson(double mean, SplittableRandom random) {
        if (mean > MANY_PHOTONS) {
            return Math.max(0, mean + Math.sqrt(mean) * random.nextGaussian());
        }
        int count = 0;
        double probability = Math.exp(-mean);
        for (double rest = random.nextDouble() - probability; rest > 0 && probability > 0; rest -= probability) {
            count++;
            probability *= mean / count;
        }
        return count;
    }
}
