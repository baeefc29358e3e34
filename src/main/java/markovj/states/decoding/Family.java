package markovj.states.decoding;

import markovj.data.ModelFields;
import markovj.dsp.Vectors;
import markovj.states.spikes.SpikeCounts;

/**
 * One shape of HMM. It holds what was learnt from the training trials without their labels. A label's own model follows
 * from sums over that label's trials, which is cheap enough to repeat for every fold of every permutation.
 *
 * @param <T> a trial as the family has prepared it
 */
interface Family<T> {
    /** A label's rates and moves are those of all labels until it has about this many spikes or moves of its own. */
    double PRIOR_EVENTS = 3;

    T prepare(SpikeCounts trial);

    /** Sums of no trials. */
    double[] emptySums();

    void accumulate(T trial, double[] sums);

    /** The model of a label with these sums. With none it is that of all labels. */
    Model<T> adapt(double[] sums);

    /** Adds the fields from which the family reads itself, with names that begin with the prefix. */
    void write(String prefix, ModelFields fields);

    /** The posterior mean of a label's rate as a multiple of the pooled one, under a gamma prior. */
    static double shrunk(double seen, double expected) {
        return (Math.max(0, seen) + PRIOR_EVENTS) / (Math.max(0, expected) + PRIOR_EVENTS);
    }

    /** The model of one label. Its log-likelihoods may omit terms that every label shares. */
    interface Model<T> {
        /** log p(a bin | those before), for each bin. */
        double[] byBin(T trial);

        default double logLikelihood(T trial) {
            return Vectors.sum(byBin(trial));
        }
    }
}
