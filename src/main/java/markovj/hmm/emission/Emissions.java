package markovj.hmm.emission;

import java.util.random.RandomGenerator;
import markovj.hmm.Evidence;

/**
 * The distribution of the observations in each state. Implementations are immutable.
 *
 * <p>Learning goes through sums, indexed {@code [state][statistic]}, that are linear in the weights of the steps. So
 * sums can be added across sequences and states, or scaled to forget the past. They may be centred on the current
 * parameters, and mean something only to the object that accumulated them.
 *
 * @param <E> the implementing class
 */
public interface Emissions<E extends Emissions<E>> {
    int states();

    int dimensions();

    /** Sets {@code into[i]} to log p(the step's observation | state i, earlier ones), leaving out missing values. */
    void logLikelihoods(Observations observations, int step, double[] into);

    /** Sums of no data. */
    double[][] emptySums();

    /** Adds a step to each state's sums, with that state's weight. */
    void accumulate(Observations observations, int step, double[] weights, double[][] sums);

    /** The M-step: the emissions that best explain the sums. A state with no data keeps its parameters. */
    E estimate(double[][] sums);

    /** Emissions whose states are copies of the listed ones, which may be reordered, repeated or left out. */
    E select(int... states);

    /** Draws {@code rows[step]} in the given state. The earlier rows are already drawn. */
    void draw(int state, double[][] rows, int step, RandomGenerator random);

    /** How many numbers {@link #estimate} is free to choose. */
    int freeParameters();

    /** The observations as the algorithms take them. Nothing is computed or stored in advance. */
    default Evidence evidence(Observations observations) {
        if (observations.dimensions() != dimensions()) {
            throw new IllegalArgumentException(
                    "The observations have " + observations.dimensions() + " dimensions, not " + dimensions());
        }
        return new Evidence() {
            @Override
            public int steps() {
                return observations.steps();
            }

            @Override
            public void logLikelihoods(int step, double[] into) {
                Emissions.this.logLikelihoods(observations, step, into);
            }
        };
    }
}
