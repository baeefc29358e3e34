/**
 * What the models of spikes share. Start at {@link markovj.states.spikes.Trial}, which says how long each trial lasts,
 * and {@link markovj.states.spikes.SpikeCounts}, its counts in bins. Not part of the Java API.
 */
package markovj.states.spikes;
