package markovj.traces;

import java.util.Arrays;
import java.util.SplittableRandom;
import markovj.dsp.Vectors;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;

/**
 * Lets emissions follow slow drift, by online EM on the decoder's own posteriors. Each state remembers a fixed weight
 * of samples and forgets only as new ones arrive, so a state that is not visited stays as it was.
 */
final class Adaptation<E extends Emissions<E>> {
    /** A model is saved without its data, so each state's memory starts as this many draws from it. */
    private static final int DRAWS = 8192;

    /** Draws that are passed over while an autoregression settles. */
    private static final int SETTLING = 1024;

    /** A sample that fits this much worse than the worst draw is an artefact, and is not learnt from. */
    private static final double ARTEFACT_NATS = 10;

    /** The parameters are renewed this many times in the span of the memory. */
    private static final int UPDATES_PER_MEMORY = 32;

    private final E start;
    private final int memory;
    private final double[][] sums;
    private final double[] worstFits;
    private E emissions;
    private int pending;

    /** With a memory of 0, the emissions never change. */
    Adaptation(E start, int memory, long seed) {
        this.start = start;
        this.memory = memory;
        emissions = start;
        sums = start.emptySums();
        worstFits = new double[start.states()];
        SplittableRandom random = new SplittableRandom(seed);
        for (int state = 0; state < worstFits.length && memory > 0; state++) {
            recall(state, random);
        }
    }

    E emissions() {
        return emissions;
    }

    void learn(Observations observations, int step, double[] logLikelihoods, double[] posterior) {
        if (memory == 0 || !isPlausible(logLikelihoods)) {
            return;
        }
        for (int state = 0; state < sums.length; state++) {
            Vectors.scale(sums[state], 1 - posterior[state] / memory);
        }
        start.accumulate(observations, step, posterior, sums);
        pending++;
        if (pending >= memory / UPDATES_PER_MEMORY) {
            emissions = start.estimate(sums);
            pending = 0;
        }
    }

    private boolean isPlausible(double[] logLikelihoods) {
        for (int state = 0; state < worstFits.length; state++) {
            if (logLikelihoods[state] > worstFits[state] - ARTEFACT_NATS) {
                return true;
            }
        }
        return false;
    }

    private void recall(int state, SplittableRandom random) {
        double[][] rows = new double[SETTLING + DRAWS][start.dimensions()];
        for (int step = 0; step < rows.length; step++) {
            start.draw(state, rows, step, random);
        }
        Observations drawn = Observations.ofRows(rows);
        double[] weights = new double[worstFits.length];
        Arrays.setAll(weights, i -> i == state ? (double) memory / DRAWS : 0);
        double[] fits = new double[worstFits.length];
        worstFits[state] = Double.POSITIVE_INFINITY;
        for (int step = SETTLING; step < rows.length; step++) {
            start.accumulate(drawn, step, weights, sums);
            start.logLikelihoods(drawn, step, fits);
            worstFits[state] = Math.min(worstFits[state], fits[state]);
        }
    }
}
