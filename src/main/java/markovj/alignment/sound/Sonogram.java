package markovj.alignment.sound;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Calibration;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Parallel;
import markovj.data.Picture;
import markovj.data.PixelType;
import markovj.data.Plot;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Song;
import markovj.dsp.Scalars;
import markovj.dsp.Spectrogram;
import org.jspecify.annotations.Nullable;

/** The spectrogram of one song, whether computed from its sound or given as an image. */
public final class Sonogram {
    /** Anything further below the song's peak is noise, which says nothing of the song. */
    private static final float RANGE_DB = 60;

    private final String name;
    private final float[][] levels;
    private final double framesPerSecond;
    private final @Nullable Spectrogram grid;

    private Sonogram(String name, float[][] levels, double framesPerSecond, @Nullable Spectrogram grid) {
        this.name = name;
        this.levels = levels;
        this.framesPerSecond = framesPerSecond;
        this.grid = grid;
    }

    /** An image is taken as it is, whatever the grid. */
    public static Sonogram of(Song song, Spectrogram grid, Progress progress) {
        return song.read(signal -> {
            if (song.isImage()) {
                return new Sonogram(
                        song.name(), columnsOf(song, signal), signal.rate().orElse(Double.NaN), null);
            }
            InputException.require(
                    grid.highHz() <= signal.requireRate() / 2,
                    "%s is sampled at %.0f Hz, too slowly for frequencies up to %.0f Hz. Set a lower max_frequency;"
                            + " a model must be trained with it.",
                    song.name(),
                    signal.requireRate(),
                    grid.highHz());
            return new Sonogram(song.name(), grid.decibels(signal, progress), 1 / grid.stepSeconds(), grid);
        });
    }

    /** The spectrograms of songs that are all sounds, or all images of one height. */
    public static List<Sonogram> ofAlike(List<Song> songs, Spectrogram grid, Progress progress) {
        Progress.Stage stage = progress.begin("Computing spectrograms", songs.size());
        List<Sonogram> sonograms = Parallel.map(songs.size(), song -> {
            stage.advance(1);
            return of(songs.get(song), grid, progress);
        });
        Sonogram first = sonograms.get(0);
        for (Sonogram other : sonograms) {
            InputException.require(
                    other.isImage() == first.isImage(),
                    "Of %s and %s, one is a sound and the other an image. Give two of a kind.",
                    first.name(),
                    other.name());
            InputException.require(
                    other.bands() == first.bands(),
                    "%s is %d pixels high and %s is %d. Give spectrograms with the same frequencies.",
                    first.name(),
                    first.bands(),
                    other.name(),
                    other.bands());
        }
        return sonograms;
    }

    public String name() {
        return name;
    }

    public int frames() {
        return levels.length;
    }

    public int bands() {
        return levels[0].length;
    }

    public boolean isImage() {
        return grid == null;
    }

    /** The time at a frame's centre, or between two; NaN for an image that has no time scale. */
    public double seconds(double frame) {
        return frame / framesPerSecond;
    }

    /** Where a frame lies on the axis of {@link #plot}. */
    public double position(double frame) {
        return Double.isNaN(framesPerSecond) ? frame + 1 : seconds(frame);
    }

    /** The unit of {@link #position}. */
    public String unit() {
        return Double.isNaN(framesPerSecond) ? "column" : "s";
    }

    /** The highest level. */
    public double peak() {
        return statistics(levels).getMax();
    }

    /** A copy of the levels, indexed {@code [frame][band]}, with none below the floor. */
    public float[][] above(double floor) {
        float[][] copy = new float[frames()][bands()];
        for (int frame = 0; frame < copy.length; frame++) {
            for (int band = 0; band < copy[frame].length; band++) {
                copy[frame][band] = Math.max((float) floor, levels[frame][band]);
            }
        }
        return copy;
    }

    /** The levels with a mean of 0 and a variance of 1 over the whole song, so that the gain does not matter. */
    public float[][] standardized() {
        float[][] scores = audible();
        DoubleSummaryStatistics all = statistics(scores);
        InputException.require(all.getMax() > all.getMin(), "%s is silent, so there is nothing to align.", name);
        double mean = all.getAverage();
        double squares = 0;
        for (float[] frame : scores) {
            for (float level : frame) {
                squares += (level - mean) * (level - mean);
            }
        }
        double deviation = Math.sqrt(squares / (double) all.getCount());
        for (float[] frame : scores) {
            for (int band = 0; band < frame.length; band++) {
                frame[band] = (float) ((frame[band] - mean) / deviation);
            }
        }
        return scores;
    }

    /** The mean level of each frame of a spectrogram. */
    public static double[] loudness(float[][] levels) {
        double[] means = new double[levels.length];
        for (int frame = 0; frame < means.length; frame++) {
            for (float level : levels[frame]) {
                means[frame] += level / (double) levels[frame].length;
            }
        }
        return means;
    }

    /** The spectrogram on its axes, dark where it is loud. */
    public Plot plot(String title) {
        return plotFrames(title, 0, frames());
    }

    /** The same for the frames from one time to another, of a song that has a time scale. */
    public Plot plot(String title, double startSeconds, double endSeconds) {
        int from = (int) Math.min(frames() - 1, startSeconds * framesPerSecond);
        return plotFrames(title, from, (int) Scalars.clamp(endSeconds * framesPerSecond, from + 1, frames()));
    }

    /** An image that {@link Song#ofImage} reads back. */
    public Movie toMovie() {
        return Movie.of(new MovieShape(frames(), bands(), 1), PixelType.FLOAT32, List.of(pixels(0, frames())))
                .withCalibration(new Calibration(seconds(1), seconds(1), 1, "s", 0));
    }

    private Plot plotFrames(String title, int from, int to) {
        Picture picture = Picture.of("", to - from, bands(), pixels(from, to));
        double spacing = grid == null ? 1 : (grid.highHz() - grid.lowHz()) / (bands() - 1) / 1000;
        double bottom = (grid == null ? 1 : grid.lowHz() / 1000) - spacing / 2;
        return Plot.of(title, "Time (" + unit() + ")", grid == null ? "Line from the bottom" : "Frequency (kHz)")
                .withImage(
                        picture.inverted(),
                        position(from - 0.5),
                        position(to - 0.5),
                        bottom,
                        bottom + bands() * spacing);
    }

    private float[][] audible() {
        return above(isImage() ? Double.NEGATIVE_INFINITY : peak() - RANGE_DB);
    }

    private float[] pixels(int from, int to) {
        float[][] shown = audible();
        float[] pixels = new float[Math.multiplyExact(to - from, bands())];
        for (int pixel = 0; pixel < pixels.length; pixel++) {
            pixels[pixel] = shown[from + pixel % (to - from)][bands() - 1 - pixel / (to - from)];
        }
        return pixels;
    }

    /** The logarithm of no power is not finite, and becomes the image's lowest value. */
    private static float[][] columnsOf(Song song, Signal image) {
        double[][] lines = image.read(0);
        double lowest = Arrays.stream(lines)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .min()
                .orElseThrow(() -> new InputException(song.name() + " has no pixel that is a number."));
        float[][] columns = new float[lines[0].length][lines.length];
        for (int band = 0; band < lines.length; band++) {
            for (int frame = 0; frame < columns.length; frame++) {
                columns[frame][band] = (float) (Double.isFinite(lines[band][frame]) ? lines[band][frame] : lowest);
            }
        }
        return columns;
    }

    private static DoubleSummaryStatistics statistics(float[][] values) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (float[] frame : values) {
            IntStream.range(0, frame.length).forEach(band -> all.accept(frame[band]));
        }
        return all;
    }
}
