package markovj.sorting.multiunit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import markovj.dsp.Scalars;
import markovj.sorting.MultiunitEstimation.Sampler;
import markovj.sorting.sampling.Draws;

/**
 * A Markov chain over the spikes, each waveform's firing probability and the noise's variance. The log-odds of a spike
 * are (2 w'r - w'w) / (2 variance) + logit(firing), r being the residual without it.
 *
 * <p>The single-site sampler draws each site given all others, so a spike can move only by first being absent or
 * double. The block sampler takes a window of sites, lifts out one of its spikes or none, and draws from every way of
 * putting one or none back. The choice of what to lift is an auxiliary variable whose probability enters the weights,
 * which makes this an exact Gibbs step for windows with any number of spikes. Now and then a window with one or two
 * spikes is also drawn from all ways of having one or two, so that a large spike can become two small ones, and back.
 */
final class Gibbs {
    /** Odds below e to this power, beside the best choice, are taken for zero. */
    private static final double NEGLIGIBLE = -18;

    /** The weight of lifting none, beside 1 for each spike of the window. */
    private static final double LIFT_NONE = 0.5;

    /** Pairs cost the square of a window's sites, so they are drawn with a probability of this over that number. */
    private static final double PAIR_EFFORT = 16;

    private final PlacedSpikes placed;
    private final RandomGenerator random;
    private final int waveforms;
    private final double[] firing;
    private double variance;

    /** The part of the log-odds that does not depend on the residual, for each site of a window. */
    private final double[] biases;

    private final double[] weights;

    /** Starts from the given spikes, which it then changes, and parameters. */
    Gibbs(PlacedSpikes placed, double[] firing, double variance, RandomGenerator random) {
        this.placed = placed;
        this.firing = firing.clone();
        this.variance = variance;
        this.random = random;
        waveforms = firing.length;
        // Half a waveform: the lags at which one spike can stand in for another.
        biases = new double[(placed.waveforms().span().length() + 1) / 2 * waveforms];
        weights = new double[biases.length];
    }

    /**
     * Starts from the prior's mean rates, the variance of whitened noise, and spikes that are placed best first. A
     * chain that began with none would meet a large spike's front first, and explain it piece by piece.
     */
    static Gibbs start(PlacedSpikes placed, ActivityPrior prior, RandomGenerator random) {
        double[] firing = new double[placed.waveforms().count()];
        Arrays.fill(firing, prior.spikes() / (prior.spikes() + prior.silences()));
        placed.placeBestFirst(firing);
        return new Gibbs(placed, firing, 1, random);
    }

    double firing(int waveform) {
        return firing[waveform];
    }

    double variance() {
        return variance;
    }

    /**
     * Visits every site once, and adds the conditional probability of its spike to the tally. The mean of those is the
     * posterior probability, with less error than the mean of the draws has.
     */
    void drawSpikes(Sampler sampler, double[] tally) {
        if (waveforms == 0) {
            return;
        }
        Arrays.setAll(biases, site -> placed.waveforms().bias(site % waveforms, firing, variance));
        int start = -waveforms * random.nextInt(biases.length / waveforms);
        for (; start < tally.length; start += biases.length) {
            int from = Math.max(0, start);
            int to = Math.min(tally.length, start + biases.length);
            if (sampler == Sampler.BLOCK) {
                drawWindow(from, to, tally);
                drawPair(from, to);
            } else {
                drawSites(from, to, tally);
            }
        }
    }

    void drawParameters(ActivityPrior prior) {
        for (int waveform = 0; waveform < waveforms; waveform++) {
            int count = placed.count(waveform);
            firing[waveform] = Draws.beta(prior.spikes() + count, prior.silences() + placed.places() - count, random);
        }
        double squares = Math.max(0, placed.squares()) + prior.floor() * placed.values();
        variance = Draws.inverseGamma(
                prior.noiseShape() + 0.5 * placed.values(), prior.noiseScale() + 0.5 * squares, random);
    }

    private void drawSites(int from, int to, double[] tally) {
        double[] matches = placed.matches();
        double precision = 1 / variance;
        for (int site = from; site < to; site++) {
            boolean present = placed.spikes().get(site);
            double own = present ? placed.waveforms().energy(site % waveforms) : 0;
            double logOdds = (matches[site] + own) * precision + biases[site - from];
            double probability = logOdds < NEGLIGIBLE ? 0 : Scalars.logistic(logOdds);
            tally[site] += probability;
            if (present != (probability > 0 && random.nextDouble() < probability)) {
                placed.flip(site);
            }
        }
    }

    private void drawWindow(int from, int to, double[] tally) {
        int[] staying = lift(from, to);
        int size = to - from;
        setLogOdds(from, size);
        for (int site : staying) {
            weights[site - from] = Double.NEGATIVE_INFINITY;
            tally[site]++;
        }
        double top = 0;
        for (int i = 0; i < size; i++) {
            top = weights[i] > top ? weights[i] : top;
        }
        // Each outcome is weighed by the probability that it would have left these spikes staying.
        double total = Math.exp(-top) * LIFT_NONE * (staying.length + 1 + LIFT_NONE) / (staying.length + LIFT_NONE);
        for (int i = 0; i < size; i++) {
            weights[i] = weights[i] - top < NEGLIGIBLE ? 0 : Math.exp(weights[i] - top);
            total += weights[i];
        }
        double left = random.nextDouble();
        double scale = 1 / total;
        for (int i = 0; i < size; i++) {
            double probability = weights[i] * scale;
            tally[from + i] += probability;
            if (left >= 0 && left < probability) {
                placed.flip(from + i);
            }
            left -= probability;
        }
    }

    /** Draws the window given that it has one or two spikes, as the largest of the log-odds plus Gumbel noise. */
    private void drawPair(int from, int to) {
        int size = to - from;
        BitSet present = placed.spikes().get(from, to);
        if (present.isEmpty() || present.cardinality() > 2 || random.nextDouble(size + PAIR_EFFORT) > PAIR_EFFORT) {
            return;
        }
        double precision = 1 / variance;
        double current = 0;
        for (int i : present.stream().toArray()) {
            placed.flip(from + i);
            current += placed.matches()[from + i] * precision + biases[i];
        }
        setLogOdds(from, size);
        double best = Double.NEGATIVE_INFINITY;
        int[] chosen = {};
        for (int first = 0; first < size; first++) {
            double[] overlaps = placed.waveforms().overlaps(first % waveforms);
            int offset = (placed.waveforms().span().length() - 1 - first / waveforms) * waveforms;
            for (int second = first; second < size; second++) {
                double logOdds = weights[first]
                        + (second == first ? 0 : weights[second] - overlaps[offset + second] * precision);
                double score = logOdds - current > NEGLIGIBLE ? logOdds - Math.log(random.nextExponential()) : best;
                if (score > best) {
                    best = score;
                    chosen = second == first ? new int[] {first} : new int[] {first, second};
                }
            }
        }
        Arrays.stream(chosen).forEach(i -> placed.flip(from + i));
    }

    /** Sets the weights to the log-odds of one more spike at each site of a window. */
    private void setLogOdds(int from, int size) {
        double[] matches = placed.matches();
        double precision = 1 / variance;
        for (int i = 0; i < size; i++) {
            weights[i] = matches[from + i] * precision + biases[i];
        }
    }

    /** Removes one spike of the window or none, and gives the sites of the others. */
    private int[] lift(int from, int to) {
        BitSet present = placed.spikes().get(from, to);
        if (present.isEmpty()) {
            return new int[0];
        }
        int[] sites = present.stream().map(i -> from + i).toArray();
        int lifted = (int) random.nextDouble(sites.length + LIFT_NONE);
        if (lifted == sites.length) {
            return sites;
        }
        placed.flip(sites[lifted]);
        sites[lifted] = sites[sites.length - 1];
        return Arrays.copyOf(sites, sites.length - 1);
    }
}
