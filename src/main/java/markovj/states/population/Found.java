package markovj.states.population;

import java.util.List;
import markovj.hmm.ExpectationMaximization.Outcome;

/**
 * A fitted model, and how its fit ended.
 *
 * @param scores the BIC of 1, 2, ... states in nats, higher being better; empty if their number was given
 */
public record Found<M extends StateModel>(M model, Outcome outcome, List<Double> scores) {}
