package markovj.sorting.sampling;

import markovj.dsp.Quantiles;
import org.apache.commons.math3.stat.StatUtils;

/** A posterior mean, with the central interval that holds 95% of the posterior. */
public record Estimate(double mean, double lower, double upper) {
    private static final double TAIL = 0.025;

    public static Estimate of(double[] draws) {
        return new Estimate(StatUtils.mean(draws), Quantiles.of(draws, TAIL), Quantiles.of(draws, 1 - TAIL));
    }
}
