/**
 * Detection of spikes with a refractory hidden Markov model on features of the waveform. Start at {@link
 * markovj.sorting.detection.Detector}. The multi-unit estimate learns from the same survey of peaks.
 */
package markovj.sorting.detection;
