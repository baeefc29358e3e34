/**
 * The models of Find States whose waits are not exponential: {@link markovj.states.renewal.RenewalModel}, for the
 * intervals between spikes, and {@link markovj.states.renewal.UpDownModel}, for the dwells. Both are built on {@link
 * markovj.states.renewal.Wait}, so start there. Not part of the Java API.
 */
package markovj.states.renewal;
