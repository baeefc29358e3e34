/**
 * The models of Find States whose waits are not exponential: renewal states, for the intervals between spikes, and up
 * and down states, for the dwells. Not part of the Java API.
 */
package markovj.states.renewal;
