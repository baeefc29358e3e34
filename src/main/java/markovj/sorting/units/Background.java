package markovj.sorting.units;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Quantiles;
import markovj.dsp.Scalars;
import org.apache.commons.math3.special.Erf;

/**
 * Tells a small template's own spikes from the background. The noise is made of distant spikes, so its tail is far
 * heavier than the decoder's Gaussian, and the largest of them pass for small spikes. The heights of what a template
 * caught, in deviations of its matched filter's noise, are fitted as a Gaussian plus an exponential tail, both cut off
 * where the decoder stops.
 */
final class Background {
    /** The background does not reach this many deviations. */
    private static final double REACH = 7.5;

    /** A mode below this height, or this near the cut, cannot be told from the tail. */
    private static final double LEAST_HEIGHT = 4.8;

    private static final double LEAST_CLEARANCE = 0.5;

    /** A template is a neuron's only if this share of what it caught is its own. */
    private static final double LEAST_SHARE = 0.25;

    /** The tail's decay lengths and the amplitudes' relative deviations that are tried. */
    private static final double[] DECAYS = {0.3, 0.4, 0.55, 0.75};

    private static final double[] SPREADS = {0.06, 0.09, 0.13, 0.18, 0.24};

    /** The nats that each step to a longer tail, and to a wider spread, must gain. Most neurons spread little. */
    private static final double TAIL_COST = 1;

    private static final double SPREAD_COST = 4;

    /** The density of heights far above the mode, as a share of that at the mode. */
    private static final double OVERLAP_FLOOR = 0.005;

    /** The shares of the heights below the cut and the highest mode. Bins go so many deviations beyond that. */
    private static final double CUT_SHARE = 0.01;

    private static final double TOP_SHARE = 0.98;
    private static final double BEYOND_TOP = 2;

    private static final int BINS = 60;
    private static final int MODES = 40;
    private static final int WEIGHT_STEPS = 30;

    private final double cut;
    private final double mode;
    private final double width;
    private final double decay;
    private final double share;

    /** The share of the Gaussian above the cut. */
    private final double kept;

    private Background(double cut, double mode, double width, double decay, double share) {
        this.cut = cut;
        this.mode = mode;
        this.width = width;
        this.decay = decay;
        this.share = share;
        kept = 1 - below(cut);
    }

    /** Fits the heights of one template's spikes. */
    static Background of(double[] heights) {
        double cut = Quantiles.of(heights, CUT_SHARE);
        double top = Quantiles.of(heights, TOP_SHARE);
        double median = Quantiles.median(heights);
        Background best = new Background(cut, median, Math.max(1, Quantiles.spread(heights)), 1, 1);
        if (!(cut <= REACH && top > cut)) {
            return best;
        }
        double[] centres = new double[BINS];
        double[] counts = new double[BINS];
        double step = (top + BEYOND_TOP - cut) / BINS;
        Arrays.setAll(centres, bin -> cut + (bin + 0.5) * step);
        Arrays.stream(heights)
                .filter(height -> height >= cut && height < top + BEYOND_TOP)
                .forEach(height -> counts[Math.min(BINS - 1, (int) ((height - cut) / step))]++);
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= MODES; i++) {
            double mode = cut + (top - cut) * i / MODES;
            for (int spread = 0; spread < SPREADS.length; spread++) {
                for (int tail = 0; tail <= DECAYS.length; tail++) {
                    Background fit = new Background(cut, mode, Math.hypot(1, SPREADS[spread] * mode), 1, 1);
                    fit = tail == 0 ? fit : fit.withTail(DECAYS[tail - 1], centres, counts);
                    double score = fit.logLikelihood(centres, counts) - SPREAD_COST * spread - TAIL_COST * tail;
                    if (score > bestScore) {
                        bestScore = score;
                        best = fit;
                    }
                }
            }
        }
        return best;
    }

    /** Whether the template has spikes that stand apart from the tail. */
    boolean hasNeuron() {
        return cut > REACH || (mode >= LEAST_HEIGHT && mode - cut >= LEAST_CLEARANCE && share >= LEAST_SHARE);
    }

    /** The probability that a spike of this height is the neuron's. */
    double ownProbability(double height) {
        double within = Scalars.clamp(height, cut, mode + width);
        return !hasNeuron() ? 0 : share == 1 ? 1 : share * own(within) / density(within);
    }

    /** The share of the neuron's spikes that are too small to be reported. */
    double missedShare() {
        double threshold = IntStream.rangeClosed(0, BINS)
                .mapToDouble(i -> cut + (mode - cut) * i / BINS)
                .filter(height -> ownProbability(height) >= 0.5)
                .findFirst()
                .orElse(mode);
        return cut <= REACH ? below(threshold) : 0;
    }

    private double density(double height) {
        return share * own(height) + (1 - share) * tail(height);
    }

    /** The same Gaussian with a tail of this decay length, whose share is fitted to the histogram by EM. */
    private Background withTail(double length, double[] heights, double[] counts) {
        Background even = new Background(cut, mode, width, length, 0.5);
        double[] own = Arrays.stream(heights).map(even::own).toArray();
        double[] tail = Arrays.stream(heights).map(even::tail).toArray();
        double total = Arrays.stream(counts).sum();
        double weight = 0.5;
        for (int step = 0; step < WEIGHT_STEPS; step++) {
            double sum = 0;
            for (int bin = 0; bin < BINS; bin++) {
                sum += counts[bin] * weight * own[bin] / (weight * own[bin] + (1 - weight) * tail[bin]);
            }
            weight = sum / total;
        }
        return new Background(cut, mode, width, length, weight);
    }

    private double logLikelihood(double[] heights, double[] counts) {
        return IntStream.range(0, BINS)
                .mapToDouble(bin -> counts[bin] * Math.log(density(heights[bin])))
                .sum();
    }

    /** With a floor, for spikes that an overlap has made larger. */
    private double own(double height) {
        double distance = (height - mode) / width;
        return (Math.exp(-distance * distance / 2) + (distance > 0 ? OVERLAP_FLOOR : 1e-9))
                / (Math.sqrt(2 * Math.PI) * width * kept);
    }

    private double tail(double height) {
        return Math.exp((cut - height) / decay) / decay;
    }

    private double below(double height) {
        return Erf.erfc((mode - height) / width / Math.sqrt(2)) / 2;
    }
}
