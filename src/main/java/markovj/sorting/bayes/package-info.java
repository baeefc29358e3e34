/** Bayesian spike sorting by Gibbs sampling of the factorial ring model (White 2011). */
package markovj.sorting.bayes;
