package markovj.alignment.spikes;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import markovj.data.Figure;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Picture;
import markovj.data.PixelType;
import markovj.data.Plot;
import markovj.data.Plot.Series;
import markovj.data.Progress;
import markovj.data.Table;
import markovj.hmm.ExpectationMaximization.Outcome;

/** How far each trial, or unit, is from each other. They are reached by their places in {@link #names}. */
public final class SpikeComparison {
    private final Trains times;
    private final double costPerSecond;
    private final Optional<Learning> learning;

    /** Row i holds the scores of i with itself and with each later one. */
    private final List<Scores[]> scores;

    /** The probability of a match that was learnt, and how the learning ended. */
    public record Learning(double matchedShare, int iterations, Outcome outcome) {}

    SpikeComparison(Trains times, double costPerSecond, Optional<Learning> learning, List<Scores[]> scores) {
        this.times = times;
        this.costPerSecond = costPerSecond;
        this.learning = learning;
        this.scores = scores;
    }

    /** The identifiers of what was compared. */
    public List<String> names() {
        return times.names();
    }

    /** "trial" or "unit". */
    public String subject() {
        return times.noun();
    }

    /** q, as given or learnt. */
    public double costPerSecond() {
        return costPerSecond;
    }

    /** Empty if q was given and no similarity was asked for. */
    public Optional<Learning> learning() {
        return learning;
    }

    public double distance(int first, int second) {
        return scores(first, second).distance();
    }

    /** The evidence, in nats and over all alignments, that two trains are related; NaN if it was not asked for. */
    public double logOdds(int first, int second) {
        return scores(first, second).logOdds();
    }

    /**
     * The forward probability a step, P(x, y) ^ (1 / the longer length); NaN if it was not asked for. P is a density,
     * so this holds for seconds only, and grows with the firing rate.
     */
    public double similarity(int first, int second) {
        return scores(first, second).similarity();
    }

    /** Fits the offset, jitter and unmatched share of the spike times of two named trains. */
    public Synchrony synchrony(String first, String second, Progress progress) {
        return Synchrony.of(times.pairs(times.indexOf(first), times.indexOf(second)), progress);
    }

    /** A row for each ordered pair. */
    public Table toTable() {
        int size = times.size();
        return Table.ofRows(size * size)
                .withTexts("first", row -> names().get(row / size))
                .withTexts("second", row -> names().get(row % size))
                .withNumbers("distance", row -> distance(row / size, row % size))
                .withNumbers("log_odds", row -> logOdds(row / size, row % size))
                .withNumbers("similarity", row -> similarity(row / size, row % size));
    }

    /** The distances, with the first train at the top left. */
    public Movie toImage() {
        return Movie.of(
                new MovieShape(times.size(), times.size(), 1), PixelType.FLOAT32, List.of(pixels(this::distance)));
    }

    /** The matrices, and the spikes of two named trains. */
    public Figure toFigure(String first, String second) {
        Figure figure = Figure.titled(String.format(Locale.ROOT, "Compare Spike Trains: q = %.4g /s", costPerSecond));
        figure = Double.isNaN(logOdds(0, 0))
                ? figure.withRow(matrix(this::distance, "Distance"))
                : figure.withRow(matrix(this::distance, "Distance"), matrix(this::logOdds, "Log-odds"));
        List<TrainPair> lines = times.pairs(times.indexOf(first), times.indexOf(second));
        Plot raster = Plot.of("The pair", "Time (s)", subject().equals("trial") ? "Unit, in order" : "Trial, in order");
        for (int line = 0; line < lines.size(); line++) {
            raster = raster.withPoints(subject() + " " + first, dots(lines.get(line).first, line + 1.1))
                    .withPoints(subject() + " " + second, dots(lines.get(line).second, line + 0.9));
        }
        return figure.withRow(raster.withYRange(0.5, lines.size() + 0.5));
    }

    private Scores scores(int first, int second) {
        return scores.get(Math.min(first, second))[Math.abs(first - second)];
    }

    /** A train against itself is left out of the grey scale, which it would swamp. */
    private Plot matrix(ToDoubleBiFunction<Integer, Integer> score, String title) {
        int size = times.size();
        float[] pixels = pixels((row, column) -> score.applyAsDouble(size - 1 - row, column));
        float[] apart = pixels.clone();
        for (int item = 0; size > 2 && item < size; item++) {
            apart[(size - 1 - item) * size + item] = Float.NaN;
        }
        Picture picture = Picture.of("", size, size, pixels).withRangeOf(Picture.of("", size, size, apart));
        String axis = (subject().equals("trial") ? "Trial" : "Unit") + ", in order";
        return Plot.of(
                        String.format(
                                Locale.ROOT,
                                "%s, %.3g (black) to %.3g (white)",
                                title,
                                picture.black(),
                                picture.white()),
                        axis,
                        axis)
                .withImage(picture, 0.5, size + 0.5, 0.5, size + 0.5);
    }

    private float[] pixels(ToDoubleBiFunction<Integer, Integer> atRowAndColumn) {
        int size = times.size();
        float[] pixels = new float[size * size];
        for (int pixel = 0; pixel < pixels.length; pixel++) {
            pixels[pixel] = (float) atRowAndColumn.applyAsDouble(pixel / size, pixel % size);
        }
        return pixels;
    }

    private static Series dots(double[] spikes, double height) {
        return new Series(spikes.length, spike -> spikes[spike], spike -> height);
    }
}
