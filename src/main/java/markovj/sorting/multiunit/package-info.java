/** Multi-unit activity: Gibbs sampling of the spike trains whose waveforms add up to a whitened voltage. */
package markovj.sorting.multiunit;
