package markovj.states.population;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;

/**
 * One trial under one model. Its steps tile the trial, but need not be bins.
 *
 * @param edge the time at which a step begins; one step past the last gives the end
 * @param stateOf the model's state that each of the chain's belongs to
 */
public record Lattice(Chain chain, Evidence evidence, IntToDoubleFunction edge, IntUnaryOperator stateOf) {}
