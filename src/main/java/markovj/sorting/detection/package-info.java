/** Detection of spikes with a refractory hidden Markov model on features of the waveform. */
package markovj.sorting.detection;
