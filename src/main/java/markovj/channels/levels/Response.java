package markovj.channels.levels;

import java.util.Arrays;
import markovj.dsp.Vectors;

/**
 * How levels n show in the current x, once baseline and hum are gone:
 *
 * <pre>x(t) = sum over k &ge; 1 of a(k) x(t - k) + sum over k &ge; 0 of b(k) amplitude(n(t - k)) + noise</pre>
 *
 * <p>The filter's gain is 1. The noise is normal, with a variance for each level, and more after a recent step, whose
 * moment between two samples is unknown. Nobody changes the arrays.
 */
final class Response {
    /** Each level's current; the first is zero. */
    final double[] amplitudes;

    final double[] variances;

    /** a, from lag 1. */
    final double[] feedback;

    /** b, from lag 0. */
    final double[] taps;

    /** The variance that a step adds, by its age. */
    final double[] jitter;

    /** The share of samples that are caught between two levels, which only a model with no memory needs. */
    final double transit;

    private Response(
            double[] amplitudes,
            double[] variances,
            double[] feedback,
            double[] taps,
            double[] jitter,
            double transit) {
        this.amplitudes = amplitudes;
        this.variances = variances;
        this.feedback = feedback;
        this.taps = taps;
        this.jitter = jitter;
        this.transit = transit;
    }

    /** No filter, and white noise. */
    static Response plain(double[] amplitudes, double variance, double transit) {
        double[] variances = new double[amplitudes.length];
        Arrays.fill(variances, variance);
        return new Response(amplitudes, variances, new double[0], new double[] {1}, new double[0], transit);
    }

    /** The same response, with room for a filter of so many taps and noise of this order. */
    Response withMemory(int memory, int order) {
        return new Response(
                amplitudes, variances, new double[order], Arrays.copyOf(taps, memory), new double[memory - 1], 0);
    }

    Response withAmplitudes(double[] newAmplitudes) {
        return new Response(newAmplitudes, variances, feedback, taps, jitter, transit);
    }

    Response withFilter(double[] newFeedback, double[] newTaps) {
        return new Response(amplitudes, variances, newFeedback, newTaps, jitter, transit);
    }

    Response withNoise(double[] newVariances, double[] newJitter, double newTransit) {
        return new Response(amplitudes, newVariances, feedback, taps, newJitter, newTransit);
    }

    /** The mean distance between levels, with the sign of an opening. */
    double step() {
        return amplitudes[amplitudes.length - 1] / Math.max(1, amplitudes.length - 1);
    }

    /** The levels by their amplitudes times a sign, from the lowest. */
    int[] order(double sign) {
        return Vectors.order(amplitudes.length, level -> sign * amplitudes[level]);
    }

    double mean(int[] history) {
        return weighted(taps, history);
    }

    double variance(int[] history) {
        double variance = variances[history[0]];
        for (int age = 0; age < jitter.length; age++) {
            double jump = amplitudes[history[age]] - amplitudes[history[age + 1]];
            variance += jitter[age] * jump * jump;
        }
        return variance;
    }

    /** The current without its noise. */
    double current(int[] history) {
        return weighted(impulse(), history);
    }

    /** The samples that a step takes to show by half. */
    int delay() {
        double[] impulse = impulse();
        int delay = 0;
        for (double risen = impulse[0]; risen < 0.5 && delay + 1 < impulse.length; risen += impulse[delay]) {
            delay++;
        }
        return delay;
    }

    /** The filter's response to an impulse, with all that comes later in its last place. */
    private double[] impulse() {
        double[] impulse = taps.clone();
        for (int lag = 1; lag < impulse.length; lag++) {
            for (int k = 1; k <= Math.min(lag, feedback.length); k++) {
                impulse[lag] += feedback[k - 1] * impulse[lag - k];
            }
        }
        impulse[impulse.length - 1] += 1 - Vectors.sum(impulse);
        return impulse;
    }

    private double weighted(double[] weights, int[] history) {
        double sum = 0;
        for (int lag = 0; lag < weights.length; lag++) {
            sum += weights[lag] * amplitudes[history[lag]];
        }
        return sum;
    }
}
