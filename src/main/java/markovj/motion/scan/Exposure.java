package markovj.motion.scan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.dsp.Quantiles;
import markovj.dsp.Rows;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Knows how one channel is usually lit, and so which frames and lines are no observation of the tissue: a closed
 * shutter, a gated detector, photostimulation. No rule depends on the detector's gain or offset.
 */
@SuppressWarnings("serial")
final class Exposure implements Serializable {
    /** With less than this share of the usual contrast, there was no light. */
    private static final double UNLIT = 0.15;
    /** Darkness takes the photon noise away too, which a frame that has only moved keeps. */
    private static final double QUIETER = 0.7;
    /** A line is blank only if it lacks this many photons, so that an empty line of sparse counts is not. */
    private static final double MISSING_PHOTONS = 50;
    /** Activity brightens cells; only stray light makes most of a line this many times as bright as any near it. */
    private static final double FLOODED = 3;
    /** A pixel this many times as bright as the usual frame's 99th percentile says no more by being brighter. */
    private static final double SPIKE = 4;
    /** The frame at this quantile of variance is taken to be lit, so a movie may be mostly dark. */
    private static final double SURELY_LIT = 0.85;

    private final Glance usual;
    private final double darkestTile;
    private final double usualMean;
    private final double usualVariance;
    /** For each line, the extremes among the lines whose tissue can move into it. */
    private final double[] dimmest;

    private final double[] brightest;
    private final double[] quietest;

    private Exposure(Glance usual) {
        this.usual = usual;
        darkestTile = finite(usual.tiles, 0, usual.tiles.length).min().orElse(0);
        usualMean = usual.mean();
        usualVariance = usual.variance();
        int lines = usual.lineMeans.length;
        dimmest = new double[lines];
        brightest = new double[lines];
        quietest = new double[lines];
        for (int line = 0; line < lines; line++) {
            int from = Math.max(0, line - lines / 4);
            int to = Math.min(lines, line + lines / 4 + 1);
            dimmest[line] = finite(usual.lineMeans, from, to).min().orElse(Double.NaN);
            brightest[line] = finite(usual.lineMeans, from, to).max().orElse(Double.NaN);
            quietest[line] = finite(usual.lineVariances, from, to).min().orElse(Double.NaN);
        }
    }

    /** Learns from frames spread through the movie. Empty if none of them has any contrast. */
    static Optional<Exposure> learn(List<Glance> glances) {
        double[] variances = glances.stream()
                .mapToDouble(Glance::variance)
                .filter(variance -> variance > 0)
                .toArray();
        double least = UNLIT * Quantiles.of(variances, SURELY_LIT);
        List<Glance> lit =
                glances.stream().filter(glance -> glance.variance() >= least).toList();
        return lit.isEmpty() ? Optional.empty() : Optional.of(new Exposure(Glance.typical(lit)));
    }

    /** The first percentile of a usual frame's pixels. */
    double black() {
        return usual.black;
    }

    /** The value to which brighter pixels are cut, so that a spike in the detector cannot outweigh the tissue. */
    float ceiling() {
        return usual.white > usual.black
                ? (float) (usual.black + SPIKE * (usual.white - usual.black))
                : Float.MAX_VALUE;
    }

    /** Marks what one channel of a frame, still in the detector's units, fails to show. */
    void inspect(float[][] image, Frame frame) {
        double[] means = new double[image.length];
        for (int line = 0; line < image.length; line++) {
            means[line] = (double) Rows.sum(image[line]) / frame.width();
            if (!Double.isFinite(means[line])) {
                means[line] = LineStatistics.mean(image[line], 0, frame.width());
                hideNonNumbers(image[line], frame, line);
            }
        }
        if (isDark(image, means)) {
            frame.markDark();
            return;
        }
        for (int line = 0; line < image.length; line++) {
            if (Double.isNaN(means[line])
                    || isSaturated(image[line])
                    || isFlooded(image[line], line, means)
                    || isBlank(image[line], line, means[line])) {
                frame.loseLine(line);
            }
        }
    }

    private static void hideNonNumbers(float[] pixels, Frame frame, int line) {
        if (frame.isLost(line)) {
            return;
        }
        float[] seen = frame.ownSeen(line);
        for (int x = 0; x < pixels.length; x++) {
            if (!Float.isFinite(pixels[x])) {
                seen[x] = 0;
            }
        }
    }

    private boolean isDark(float[][] image, double[] lineMeans) {
        double mean = finite(lineMeans, 0, lineMeans.length).average().orElse(Double.NaN);
        boolean even = Arrays.stream(lineMeans).allMatch(lineMean -> lineMean == lineMeans[0]);
        if (mean > (darkestTile + usualMean) / 2 && !even) {
            return false;
        }
        Glance glance = Glance.at(image);
        SimpleRegression contrast = new SimpleRegression();
        for (int tile = 0; tile < usual.tiles.length; tile++) {
            if (Double.isFinite(usual.tiles[tile] + glance.tiles[tile])) {
                contrast.addData(usual.tiles[tile], glance.tiles[tile]);
            }
        }
        return glance.variance() < QUIETER * usualVariance && !(contrast.getSlope() > UNLIT);
    }

    /** Half the line or more is one run at the top of the range. */
    private boolean isSaturated(float[] pixels) {
        int from = pixels.length / 2;
        float value = pixels[from];
        if (!(value >= usual.white && value > usualMean)) {
            return false;
        }
        int to = from;
        while (from > 0 && pixels[from - 1] == value) {
            from--;
        }
        while (to < pixels.length && pixels[to] == value) {
            to++;
        }
        return 2 * (to - from) > pixels.length;
    }

    private boolean isFlooded(float[] pixels, int line, double[] means) {
        double limit = FLOODED * (brightest[line] - usual.black);
        if (!(means[line] - usual.black > limit)) {
            return false;
        }
        // A frame that is brighter throughout still shows the tissue.
        double brightening = (Quantiles.of(means, 0.25) - usual.black) / (usualMean - usual.black);
        double threshold = usual.black + limit * Math.max(1, brightening);
        return 2
                        * IntStream.range(0, pixels.length)
                                .filter(x -> pixels[x] > threshold)
                                .count()
                > pixels.length;
    }

    /** Photons lacking are the squared fall in the mean over the variance, whatever the gain. */
    private boolean isBlank(float[] pixels, int line, double mean) {
        double fall = dimmest[line] - mean;
        return fall > 0
                && pixels.length * fall * fall > MISSING_PHOTONS * quietest[line]
                && LineStatistics.variance(pixels) < UNLIT * quietest[line];
    }

    private static DoubleStream finite(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).filter(Double::isFinite);
    }
}
