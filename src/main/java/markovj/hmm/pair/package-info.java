/**
 * Pair hidden Markov models, which align two sequences. A {@link markovj.hmm.pair.PairChain} has
 * any number of match, delete and insert states, {@link markovj.hmm.pair.PairEvidence} gives their emissions, and a
 * {@link markovj.hmm.pair.PairLattice} runs the algorithms. {@link markovj.hmm.pair.PairTraining} learns from pairs.
 */
package markovj.hmm.pair;
