package markovj.hmm.learning;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import markovj.data.Parallel;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ForwardBackward;
import markovj.hmm.StatePath;
import markovj.hmm.Viterbi;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;

/**
 * A hidden Markov model. For inference beyond these methods, pass {@code chain()} and {@code emissions().evidence(...)}
 * to {@link ForwardBackward} or {@link Viterbi}.
 *
 * @param <E> the family of its emissions
 */
public record Hmm<E extends Emissions<E>>(Chain chain, E emissions) {
    public Hmm {
        if (chain.states() != emissions.states()) {
            throw new IllegalArgumentException(
                    "The chain has " + chain.states() + " states, but the emissions " + emissions.states());
        }
    }

    /** Simulated observations, and the states that emitted them. */
    public static final class Simulation {
        private final int[] states;
        private final Observations observations;

        private Simulation(int[] states, Observations observations) {
            this.states = states;
            this.observations = observations;
        }

        /** A copy of the states. */
        public int[] states() {
            return states.clone();
        }

        public Observations observations() {
            return observations;
        }
    }

    public int states() {
        return chain.states();
    }

    /** log p(sequences), each of which starts afresh. */
    public double logLikelihood(List<Observations> sequences) {
        return Parallel.map(
                        sequences.size(),
                        i -> ForwardBackward.logLikelihood(chain, emissions.evidence(sequences.get(i))))
                .stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    /** The most probable path. */
    public StatePath decode(Observations observations) {
        return Viterbi.decode(chain, emissions.evidence(observations));
    }

    /** P(state at the step | all observations), indexed {@code [step][state]}. */
    public double[][] posteriors(Observations observations) {
        return ForwardBackward.smoothed(chain, emissions.evidence(observations));
    }

    /** Draws a sequence of at least one step. */
    public Simulation simulate(int steps, RandomGenerator random) {
        int[] path = chain.simulate(steps, random);
        double[][] rows = new double[steps][emissions.dimensions()];
        for (int step = 0; step < steps; step++) {
            emissions.draw(path[step], rows, step, random);
        }
        return new Simulation(path, Observations.ofRows(rows));
    }

    /** The same model with its state {@code order[i]} as state i. Constant transitions only; they become dense. */
    public Hmm<E> reordered(int... order) {
        int[] sorted = Arrays.stream(order).sorted().distinct().toArray();
        if (order.length != states()
                || sorted.length != states()
                || sorted[0] != 0
                || sorted[states() - 1] >= states()) {
            throw new IllegalArgumentException(Arrays.toString(order) + " does not list each state once");
        }
        double[] initial = chain.initial();
        double[][] matrix = new double[order.length][order.length];
        for (int from = 0; from < order.length; from++) {
            int source = order[from];
            Arrays.setAll(matrix[from], to -> chain.transitions().probability(0, source, order[to]));
        }
        double[] start = Arrays.stream(order).mapToDouble(i -> initial[i]).toArray();
        return new Hmm<>(new Chain(start, new DenseTransitions(matrix)), emissions.select(order));
    }
}
