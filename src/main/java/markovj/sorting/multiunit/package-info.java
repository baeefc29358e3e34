/**
 * Multi-unit activity: Gibbs sampling of the spike trains whose waveforms add up to a whitened voltage. {@link
 * WaveformLearner} finds the waveforms, {@link BlockEstimator} runs {@link Gibbs} on each stretch, and {@link Rates}
 * joins the results.
 */
package markovj.sorting.multiunit;
