package markovj.motion.scan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import markovj.dsp.Quantiles;

/** How one image is lit, in the detector's units: line by line, in coarse tiles, and at its darkest and brightest. */
@SuppressWarnings("serial")
final class Glance implements Serializable {
    /** Tiles along each side: so coarse that motion hardly changes them. */
    private static final int TILES = 8;
    /** The quantile of lines that stands for the image: above lines with no tissue, below flooded ones. */
    private static final double STANDING_LINE = 0.7;
    /** Enough pixels for the first and last percentile. */
    private static final int SAMPLED_PIXELS = 4096;

    final double[] lineMeans;
    final double[] lineVariances;
    final double[] tiles;
    final double black;
    final double white;

    private Glance(double[] lineMeans, double[] lineVariances, double[] tiles, double black, double white) {
        this.lineMeans = lineMeans;
        this.lineVariances = lineVariances;
        this.tiles = tiles;
        this.black = black;
        this.white = white;
    }

    static Glance at(float[][] image) {
        int width = image[0].length;
        int pixels = width * image.length;
        int[] spread = Spread.indices(pixels, SAMPLED_PIXELS);
        double[] sampled = Arrays.stream(spread)
                .mapToDouble(i -> image[i / width][i % width])
                .toArray();
        return new Glance(
                Arrays.stream(image)
                        .mapToDouble(line -> LineStatistics.mean(line, 0, width))
                        .toArray(),
                Arrays.stream(image).mapToDouble(LineStatistics::variance).toArray(),
                IntStream.range(0, TILES * TILES)
                        .mapToDouble(tile -> tileMean(image, tile / TILES, tile % TILES))
                        .toArray(),
                Quantiles.of(sampled, 0.01),
                Quantiles.of(sampled, 0.99));
    }

    /** The median of every figure. */
    static Glance typical(List<Glance> glances) {
        double[] extremes = medians(glances, glance -> new double[] {glance.black, glance.white});
        return new Glance(
                medians(glances, glance -> glance.lineMeans),
                medians(glances, glance -> glance.lineVariances),
                medians(glances, glance -> glance.tiles),
                extremes[0],
                extremes[1]);
    }

    /** The variance of a line that shows tissue. Where tissue is so sparse that this is zero, the mean over lines. */
    double variance() {
        double standing = Quantiles.of(lineVariances, STANDING_LINE);
        return standing > 0 ? standing : finiteMean(lineVariances);
    }

    double mean() {
        return finiteMean(lineMeans);
    }

    private static double finiteMean(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
    }

    private static double tileMean(float[][] image, int down, int across) {
        int width = image[0].length;
        return IntStream.range(down * image.length / TILES, (down + 1) * image.length / TILES)
                .mapToDouble(
                        line -> LineStatistics.mean(image[line], across * width / TILES, (across + 1) * width / TILES))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private static double[] medians(List<Glance> glances, Function<Glance, double[]> figures) {
        List<double[]> all = glances.stream().map(figures).toList();
        return IntStream.range(0, all.get(0).length)
                .mapToDouble(i -> Quantiles.median(
                        all.stream().mapToDouble(values -> values[i]).toArray()))
                .toArray();
    }
}
