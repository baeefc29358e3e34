package markovj.sorting.bayes.model;

import java.util.random.RandomGenerator;
import markovj.sorting.sampling.Draws;
import org.apache.commons.math3.special.Beta;

/**
 * The conjugate priors, in White's (2011) symbols.
 *
 * @param waveformVariance tau^2: each sample of a waveform is normal about zero, with this many noise variances
 * @param noiseShape alpha of the noise variance's inverse gamma distribution
 * @param noiseScale its beta
 * @param stays gamma of the beta distribution of staying at rest: so many stays are as good as seen
 * @param onsets its phi
 */
public record Prior(double waveformVariance, double noiseShape, double noiseScale, double stays, double onsets) {
    /**
     * White's values, for a recording whose noise has a variance of about 1. His tau^2 of 10 suits peaks of up to ten
     * deviations, and is widened for larger ones, whose size would otherwise be put down to noise.
     */
    public static Prior suiting(float[][] samples) {
        double squares = 0;
        double largest = 0;
        for (float[] channel : samples) {
            for (float value : channel) {
                squares += value * value;
                largest = Math.max(largest, value * value);
            }
        }
        return new Prior(Math.max(10, largest / 10), 2.5, 0.5 * squares / samples.length / samples[0].length, 10, 1);
    }

    /** A probability of starting, after so many starts and so many refusals. */
    public double drawOnset(int started, int stayed, RandomGenerator random) {
        return Draws.beta(onsets + started, stays + stayed, random);
    }

    /** The mean of the same. */
    public double meanOnset(int started, int stayed) {
        return (onsets + started) / (onsets + started + stays + stayed);
    }

    /** The log of a probability's prior density, up to a constant. */
    public double logDensity(double onset) {
        return (onsets - 1) * Math.log(onset) + (stays - 1) * Math.log1p(-onset);
    }

    /** The log-probability of those moves, with the probability of starting integrated out. */
    public double logEvidence(int started, int stayed) {
        return Beta.logBeta(onsets + started, stays + stayed) - Beta.logBeta(onsets, stays);
    }
}
