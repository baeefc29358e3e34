/**
 * Whole models and how they are learnt. An {@link markovj.hmm.learning.Hmm} joins a chain to its emissions. {@link
 * markovj.hmm.learning.Training} improves a given one, and {@link markovj.hmm.learning.Search} finds one, and its
 * number of states, from the data alone. Results depend on the seed, but not on the threads or the data's units.
 */
package markovj.hmm.learning;
