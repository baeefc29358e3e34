/**
 * Markov chains in continuous time: generators, their exponentials and equilibria, exact simulation, and the estimate
 * from a path that is seen in full. Vectors are rows, and matrices are indexed {@code [from][to]}.
 */
package markovj.hmm.continuous;
