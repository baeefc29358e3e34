package markovj.sorting.multiunit;

import markovj.sorting.sampling.Convergence;
import markovj.sorting.sampling.Estimate;
import markovj.sorting.voltage.Stretch;

/**
 * The posterior of one stretch, which has a chain, rates and a noise level of its own.
 *
 * @param samples within the stretch, at which the probability of a spike is large enough to be listed
 * @param probabilities at those samples
 * @param spikes the expected number in each of the sweep's bins that the stretch touches
 * @param observed the samples in each of those bins at which a spike would have been seen
 * @param rate of all waveforms together, in spikes a second; NaN, as is the noise, if nothing was observed
 * @param noise its standard deviation, which is 1 where it is as in the rest of the recording
 * @param convergence of the number of spikes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BlockPosterior(
        Stretch stretch,
        int[] samples,
        float[] probabilities,
        double[] spikes,
        int[] observed,
        Estimate rate,
        double noise,
        Convergence convergence,
        int artefactSamples) {}
