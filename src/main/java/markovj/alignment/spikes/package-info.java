/**
 * Victor and Purpura's distances between spike trains, and the pair HMM whose best path they are. {@link
 * markovj.alignment.spikes.SpikeComparer} is the entry.
 */
package markovj.alignment.spikes;
