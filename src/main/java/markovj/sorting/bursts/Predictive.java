package markovj.sorting.bursts;

import java.util.Arrays;
import java.util.List;
import markovj.hmm.Chain;
import markovj.hmm.Filter;
import markovj.hmm.Transitions;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Regions;
import markovj.sorting.rings.RingSpace;

/** The density of each sample given those before it, from the core's filter on the rings' joint states. */
public final class Predictive {
    /** Three spikes at once are rare, and would multiply the states by a third of a ring's. */
    private static final int MOST_ACTIVE = 2;

    private final float[][] samples;
    private final RingSpace space;

    /** For waveforms of these lengths. */
    public Predictive(float[][] samples, int[] lengths) {
        this.samples = samples;
        space = new RingSpace(Arrays.stream(lengths).map(length -> length + 1).toArray(), MOST_ACTIVE);
    }

    /** The states times the samples. */
    public double size() {
        return (double) space.states() * samples[0].length;
    }

    double[] logDensities(Parameters parameters) {
        Regions regions = parameters.regions();
        List<Chain> chains = parameters.regimes().stream()
                .map(regime -> space.chain(
                        regime.firing().stream().mapToDouble(Firing::onset).toArray(),
                        regime.firing().stream().mapToDouble(Firing::recurrence).toArray()))
                .toList();
        Filter filter = new Filter(new Chain(
                chains.get(0).initial(),
                Transitions.varying(step -> chains.get(regions.at(step + 1)).transitions())));
        double[][] means = new double[samples.length][];
        Arrays.setAll(
                means,
                channel -> space.means(parameters.waveforms().stream()
                        .map(waveform -> waveform.channel(channel))
                        .toArray(double[][]::new)));
        double[] densities = new double[samples[0].length];
        double[] logLikelihoods = new double[space.states()];
        for (int step = 0; step < densities.length; step++) {
            double variance = parameters.variance(regions.at(step));
            weigh(step, means, variance / parameters.factor(), logLikelihoods);
            double[] resting = new double[1];
            weigh(step, means, variance, resting);
            logLikelihoods[0] = resting[0];
            densities[step] = filter.update(logLikelihoods);
        }
        return densities;
    }

    /** The log-likelihoods of as many states as the array holds. */
    private void weigh(int step, double[][] means, double variance, double[] into) {
        Arrays.fill(into, -0.5 * samples.length * Math.log(2 * Math.PI * variance));
        double halfPrecision = 0.5 / variance;
        for (int channel = 0; channel < samples.length; channel++) {
            double value = samples[channel][step];
            for (int state = 0; state < into.length; state++) {
                double residual = value - means[channel][state];
                into[state] -= halfPrecision * residual * residual;
            }
        }
    }
}
