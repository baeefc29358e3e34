package markovj.motion.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Fourier;
import markovj.dsp.Images;
import markovj.dsp.Scalars;
import markovj.motion.path.Path;
import markovj.motion.path.ShiftLimit;
import markovj.motion.reference.Template;
import markovj.motion.scan.Bins;
import markovj.motion.scan.Frame;

/** The shift of a whole frame, from the cross-correlation of binned, band-passed images. Threads may share one. */
public final class FrameSearch {
    /** Frames are binned to at most this many cells a side. */
    private static final int MOST_CELLS = 128;
    /** Shading broader than this radius, in cells, stays with the microscope and is taken out. */
    private static final int SHADING_RADIUS = 5;
    /** The correlation is smoothed by a Gaussian this wide, in cells, since the finest detail is mostly noise. */
    private static final double SMOOTHING = 0.7;
    /** Noise is taken to be at least that of this share of the mean light. */
    private static final float LEAST_NOISE = 0.2f;
    /** Passes in which each frame of a sample is aligned to the sum of the others. */
    private static final int PASSES = 3;

    private final int width;
    private final int height;
    private final int binY;
    private final int binX;
    private final ShiftLimit limit;
    private final Grid grid;
    private final Fourier fourier;
    private final float[][] smoothing;

    /** The spectra of an image's channels. */
    public static final class Spectra {
        private final List<float[][]> channels;

        private Spectra(List<float[][]> channels) {
            this.channels = channels;
        }
    }

    public FrameSearch(int width, int height, ShiftLimit limit) {
        this.width = width;
        this.height = height;
        this.limit = limit;
        grid = Grid.of(width, height, limit);
        binY = (height - 1) / MOST_CELLS + 1;
        binX = (width - 1) / MOST_CELLS + 1;
        fourier = new Fourier(width / binX, height / binY);
        smoothing = new float[fourier.width() / 2 + 1][fourier.height()];
        for (int u = 0; u < smoothing.length; u++) {
            for (int v = 0; v < fourier.height(); v++) {
                double frequency = Math.hypot(
                        (double) u / fourier.width(), (double) Math.min(v, fourier.height() - v) / fourier.height());
                smoothing[u][v] = (float) Math.exp(-2 * Math.pow(Math.PI * SMOOTHING * frequency, 2));
            }
        }
    }

    public Spectra spectra(Frame frame) {
        // Binning in two steps leaves the finer bins ready for the search by lines.
        frame.binned(grid.binY(), grid.binX());
        Bins bins = frame.binned(binY, binX);
        return new Spectra(IntStream.range(0, frame.channels())
                .mapToObj(channel -> spectrum(bins.photons(channel), bins.seen()))
                .toList());
    }

    public Spectra spectra(List<Template> templates) {
        float[][] seen = new float[height / binY][width / binX];
        for (float[] row : seen) {
            Arrays.fill(row, 1);
        }
        return new Spectra(templates.stream()
                .map(template -> spectrum(Images.bin(template.view(0, 0, height, width), binY, binX), seen))
                .toList());
    }

    /** The constant path along which a frame matches a reference best. */
    public Path find(Spectra frame, Spectra reference) {
        float[][] product = new float[smoothing.length][2 * fourier.height()];
        for (int channel = 0; channel < frame.channels.size(); channel++) {
            for (int u = 0; u < product.length; u++) {
                addConjugateProduct(
                        frame.channels.get(channel)[u], reference.channels.get(channel)[u], smoothing[u], product[u]);
            }
        }
        return peak(fourier.inverse(product));
    }

    /**
     * Aligns frames to one another when there is no reference yet. The frames take turns, so two cannot swap places.
     */
    public List<Path> alignTogether(List<Spectra> frames) {
        Spectra sum = new Spectra(frames.get(0).channels.stream()
                .map(channel -> new float[channel.length][channel[0].length])
                .toList());
        List<Path> paths = new ArrayList<>();
        // The first pass adds each frame where it fits the earlier ones, which keeps the sum sharp however large the
        // motion.
        for (Spectra frame : frames) {
            paths.add(find(frame, sum));
            addMoved(sum, 1, frame, paths.get(paths.size() - 1));
        }
        for (int pass = 1; pass < PASSES; pass++) {
            for (int i = 0; i < frames.size(); i++) {
                addMoved(sum, -1, frames.get(i), paths.get(i));
                paths.set(i, find(frames.get(i), sum));
                addMoved(sum, 1, frames.get(i), paths.get(i));
            }
        }
        return paths;
    }

    /** Each cell's excess over its surroundings, in units of its noise; zero where nothing was seen. */
    private float[][] spectrum(float[][] photons, float[][] seen) {
        float[][] light = Images.boxSum(photons, SHADING_RADIUS);
        float[][] area = Images.boxSum(seen, SHADING_RADIUS);
        float floor = (float) (LEAST_NOISE * Math.abs(Images.sum(photons)) / (Images.sum(seen) + 1)) + Float.MIN_NORMAL;
        for (int row = 0; row < photons.length; row++) {
            standardize(photons[row], seen[row], light[row], area[row], floor);
        }
        return fourier.forward(light);
    }

    /** Replaces the light around each cell by the cell's standardised excess over it. */
    private static void standardize(float[] photons, float[] seen, float[] light, float[] area, float floor) {
        for (int i = 0; i < light.length; i++) {
            light[i] = Math.max(0, light[i] / (area[i] + 1e-3f));
        }
        for (int i = 0; i < photons.length; i++) {
            light[i] = (photons[i] - seen[i] * light[i]) / (float) Math.sqrt(light[i] + floor);
        }
    }

    private static void addConjugateProduct(float[] frame, float[] reference, float[] weights, float[] sum) {
        for (int v = 0; v < weights.length; v++) {
            sum[2 * v] += weights[v] * (reference[2 * v] * frame[2 * v] + reference[2 * v + 1] * frame[2 * v + 1]);
            sum[2 * v + 1] += weights[v] * (reference[2 * v + 1] * frame[2 * v] - reference[2 * v] * frame[2 * v + 1]);
        }
    }

    /** Adds a frame where its path puts it, by turning the phase of each frequency. */
    private void addMoved(Spectra sum, float factor, Spectra frame, Path path) {
        int rows = fourier.height();
        float[] cosines = new float[rows];
        float[] sines = new float[rows];
        for (int v = 0; v < rows; v++) {
            double angle = -2 * Math.PI * (2 * v > rows ? v - rows : v) * path.shift(Path.Y, 0) / (binY * rows);
            cosines[v] = (float) Math.cos(angle);
            sines[v] = (float) Math.sin(angle);
        }
        for (int u = 0; u < smoothing.length; u++) {
            double angle = -2 * Math.PI * u * path.shift(Path.X, 0) / (binX * fourier.width());
            float cosine = factor * (float) Math.cos(angle);
            float sine = factor * (float) Math.sin(angle);
            for (int channel = 0; channel < sum.channels.size(); channel++) {
                float[] from = frame.channels.get(channel)[u];
                float[] to = sum.channels.get(channel)[u];
                for (int v = 0; v < rows; v++) {
                    float real = cosine * cosines[v] - sine * sines[v];
                    float imaginary = cosine * sines[v] + sine * cosines[v];
                    to[2 * v] += real * from[2 * v] - imaginary * from[2 * v + 1];
                    to[2 * v + 1] += real * from[2 * v + 1] + imaginary * from[2 * v];
                }
            }
        }
    }

    private Path peak(float[][] correlation) {
        int reachY = Math.min(correlation.length / 2 - 1, (int) Math.ceil(limit.dy() / binY));
        int reachX = Math.min(correlation[0].length / 2 - 1, (int) Math.ceil(limit.dx() / binX));
        int y = 0;
        int x = 0;
        float best = correlation[0][0];
        for (int dy = -reachY; dy <= reachY; dy++) {
            float[] row = correlation[Math.floorMod(dy, correlation.length)];
            for (int dx = -reachX; dx <= reachX; dx++) {
                float value = row[dx < 0 ? dx + row.length : dx];
                if (value > best) {
                    best = value;
                    y = dy;
                    x = dx;
                }
            }
        }
        double finerY = vertex(at(correlation, y - 1, x), best, at(correlation, y + 1, x));
        double finerX = vertex(at(correlation, y, x - 1), best, at(correlation, y, x + 1));
        return Path.constant(height, binY * (y + finerY), binX * (x + finerX)).within(limit);
    }

    private static float at(float[][] periodic, int y, int x) {
        return periodic[Math.floorMod(y, periodic.length)][Math.floorMod(x, periodic[0].length)];
    }

    /** Where the parabola through three equally spaced values peaks, relative to the middle one. */
    private static double vertex(double before, double middle, double after) {
        double curvature = 2 * middle - before - after;
        return curvature > 0 ? Scalars.clamp((after - before) / (2 * curvature), -0.5, 0.5) : 0;
    }
}
