package markovj.hmm.emission;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Ties emissions: several states of the chain emit alike and learn together, as when a run of states shapes one dwell
 * time, or a channel has several closed states.
 *
 * @param <E> the family
 */
public final class Shared<E extends Emissions<E>> implements Emissions<Shared<E>> {
    private final E distinct;
    private final int[] sources;

    /** State i emits as state {@code sources[i]} of the distinct emissions. */
    public Shared(E distinct, int... sources) {
        if (sources.length == 0 || Arrays.stream(sources).anyMatch(i -> i < 0 || i >= distinct.states())) {
            throw new IllegalArgumentException("Each state needs a source from 0 to " + (distinct.states() - 1));
        }
        this.distinct = distinct;
        this.sources = sources.clone();
    }

    public E distinct() {
        return distinct;
    }

    public int source(int state) {
        return sources[state];
    }

    @Override
    public int states() {
        return sources.length;
    }

    @Override
    public int dimensions() {
        return distinct.dimensions();
    }

    @Override
    public void logLikelihoods(Observations observations, int step, double[] into) {
        double[] each = new double[distinct.states()];
        distinct.logLikelihoods(observations, step, each);
        for (int state = 0; state < sources.length; state++) {
            into[state] = each[sources[state]];
        }
    }

    /** The sums of the distinct emissions, with a row for each of those. */
    @Override
    public double[][] emptySums() {
        return distinct.emptySums();
    }

    @Override
    public void accumulate(Observations observations, int step, double[] weights, double[][] sums) {
        double[] pooled = new double[distinct.states()];
        for (int state = 0; state < sources.length; state++) {
            pooled[sources[state]] += weights[state];
        }
        distinct.accumulate(observations, step, pooled, sums);
    }

    @Override
    public Shared<E> estimate(double[][] sums) {
        return new Shared<>(distinct.estimate(sums), sources);
    }

    /** Copies of a state stay tied to it. */
    @Override
    public Shared<E> select(int... states) {
        return new Shared<>(distinct, Arrays.stream(states).map(i -> sources[i]).toArray());
    }

    @Override
    public void draw(int state, double[][] rows, int step, RandomGenerator random) {
        distinct.draw(sources[state], rows, step, random);
    }

    @Override
    public int freeParameters() {
        return distinct.freeParameters();
    }
}
