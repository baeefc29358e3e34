/**
 * The factorial ring model as the Bayesian samplers see it: its state, and the draws of spike trains and waveforms
 * from their conditional posteriors. The state is {@link Trains} and {@link Parameters}; {@link TrainSampler} draws the
 * trains, and {@link WaveformPosterior} the waveforms.
 */
package markovj.sorting.bayes.model;
