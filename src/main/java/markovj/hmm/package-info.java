/**
 * Inference in hidden Markov models. A {@link markovj.hmm.Chain} is an initial distribution and a {@link
 * markovj.hmm.Transitions} operator; {@link markovj.hmm.Evidence} gives each step's log-likelihoods. The algorithms are
 * written once against those, and know nothing of what the states mean. Logarithms are natural.
 */
package markovj.hmm;
