/** Spike trains as the models of neural states read them: how long each trial lasts, and its counts in bins. */
package markovj.states.spikes;
