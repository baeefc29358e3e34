package markovj.traces.fitting;

import java.util.List;
import java.util.function.IntBinaryOperator;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;

/** The M-step where the states are not hidden, because labels or a decoded path give them. */
final class KnownStates {
    /** The state of a step that is not to be learnt from. */
    static final int NONE = -1;

    private KnownStates() {}

    /** {@code stateOf} is given the place of a sequence in the list, and a step of that sequence. */
    static <E extends Emissions<E>> E estimate(E emissions, List<Observations> sequences, IntBinaryOperator stateOf) {
        double[][] sums = emissions.emptySums();
        double[] weights = new double[emissions.states()];
        for (int sequence = 0; sequence < sequences.size(); sequence++) {
            Observations observations = sequences.get(sequence);
            for (int step = 0; step < observations.steps(); step++) {
                int state = stateOf.applyAsInt(sequence, step);
                if (state != NONE) {
                    weights[state] = 1;
                    emissions.accumulate(observations, step, weights, sums);
                    weights[state] = 0;
                }
            }
        }
        return emissions.estimate(sums);
    }
}
