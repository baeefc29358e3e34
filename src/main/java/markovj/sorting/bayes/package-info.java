/**
 * Bayesian spike sorting by Gibbs sampling of the factorial ring model (White 2011). A {@link Recording} goes to the
 * {@link StartFinder}; {@link Chains} then draw the spikes and the {@link ConjugateModel}'s parameters in turn, and
 * {@link Neurons} sums them up.
 */
package markovj.sorting.bayes;
