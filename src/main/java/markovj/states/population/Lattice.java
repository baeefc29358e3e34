package markovj.states.population;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.learning.Hmm;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/**
 * One trial under one model. Its steps tile the trial, but need not be bins.
 *
 * @param edge the time at which a step begins; one step past the last gives the end
 * @param stateOf the model's state that each of the chain's belongs to
 */
public record Lattice(Chain chain, Evidence evidence, IntToDoubleFunction edge, IntUnaryOperator stateOf) {

    /** For a chain whose states are the model's own. */
    public Lattice(Chain chain, Evidence evidence, IntToDoubleFunction edge) {
        this(chain, evidence, edge, IntUnaryOperator.identity());
    }

    /** For emissions that read {@link SpikeCounts}. */
    public static Lattice inBins(Hmm<?> hmm, Trial trial, double binSeconds, IntUnaryOperator stateOf) {
        return new Lattice(
                hmm.chain(),
                hmm.emissions().evidence(SpikeCounts.of(trial, binSeconds)),
                bin -> trial.edge(bin, binSeconds),
                stateOf);
    }
}
