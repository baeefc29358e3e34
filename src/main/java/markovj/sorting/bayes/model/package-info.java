/**
 * The factorial ring model as the Bayesian samplers see it: its state, and the draws of spike trains and waveforms
 * from their conditional posteriors.
 */
package markovj.sorting.bayes.model;
