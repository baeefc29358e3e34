package markovj.sorting.bursts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.hmm.Chain;
import markovj.hmm.Filter;
import markovj.hmm.Transitions;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.rings.RingSpace;

/** The density of each sample given those before it, by the core's filter on the rings' joint states. */
public final class Predictive {
    /** Three spikes at once are rare, and would multiply the states by a third of a ring's. */
    private static final int MOST_ACTIVE = 2;

    private final float[][] samples;
    private final RingSpace space;

    /** For waveforms of these lengths. */
    public Predictive(float[][] samples, int[] lengths) {
        this.samples = samples;
        space = new RingSpace(ringStates(lengths), MOST_ACTIVE);
    }

    /** How many joint states waveforms of these lengths would have. */
    public static double states(int[] lengths) {
        return RingSpace.size(ringStates(lengths), MOST_ACTIVE);
    }

    /** Every ring rests before the first sample. */
    double[] logDensities(Parameters parameters) {
        Partition regions = parameters.regions();
        double[][] means = means(parameters.waveforms());
        double[] densities = new double[regions.total()];
        double[] logLikelihoods = new double[space.states()];
        double[] resting = new double[1];
        List<Chain> chains = parameters.regimes().stream()
                .map(regime -> chain(regime.firing()))
                .toList();
        Filter filter = new Filter(new Chain(
                chains.get(0).initial(),
                Transitions.varying(step -> chains.get(regions.at(step + 1)).transitions())));
        for (int step = 0; step < densities.length; step++) {
            double variance = parameters.variance(regions.at(step));
            weigh(step, means, variance / parameters.factor(), logLikelihoods);
            weigh(step, means, variance, resting);
            logLikelihoods[0] = resting[0];
            densities[step] = filter.update(logLikelihoods);
        }
        return densities;
    }

    private static int[] ringStates(int[] lengths) {
        return Arrays.stream(lengths).map(length -> length + 1).toArray();
    }

    /** Indexed {@code [channel][state]}. */
    private double[][] means(List<Waveform> waveforms) {
        return IntStream.range(0, samples.length)
                .mapToObj(channel -> space.means(waveforms.stream()
                        .map(waveform -> waveform.channel(channel))
                        .toArray(double[][]::new)))
                .toArray(double[][]::new);
    }

    private Chain chain(List<Firing> firing) {
        return space.chain(
                firing.stream().mapToDouble(Firing::onset).toArray(),
                firing.stream().mapToDouble(Firing::recurrence).toArray());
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
