package markovj.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import markovj.dsp.Vectors;
import markovj.hmm.SparseTransitions.Move;

/** A Markov chain: the distribution of the first state, and how each state leads to the next. */
public final class Chain {
    private final double[] initial;
    private final Transitions transitions;

    public Chain(double[] initial, Transitions transitions) {
        this.initial = Distributions.checked(initial, transitions.states(), "The initial distribution");
        this.transitions = transitions;
    }

    /** A chain that starts in any state with equal probability. */
    public static Chain uniform(Transitions transitions) {
        double[] initial = new double[transitions.states()];
        Arrays.fill(initial, 1.0 / initial.length);
        return new Chain(initial, transitions);
    }

    /**
     * A chain that starts in state 0, and can only stay or go on to the next state.
     *
     * @param leaving the probability of going on from each state but the last, which is never left
     */
    public static Chain leftToRight(double... leaving) {
        int last = leaving.length;
        List<Move> moves = new ArrayList<>(List.of(new Move(last, last, 1)));
        for (int state = 0; state < last; state++) {
            moves.add(new Move(state, state, 1 - leaving[state]));
            moves.add(new Move(state, state + 1, leaving[state]));
        }
        double[] initial = new double[last + 1];
        initial[0] = 1;
        return new Chain(initial, new SparseTransitions(initial.length, moves));
    }

    public int states() {
        return initial.length;
    }

    /** A copy of the first state's distribution. */
    public double[] initial() {
        return initial.clone();
    }

    public Transitions transitions() {
        return transitions;
    }

    /** A path of the chain itself, with no observations. */
    public int[] simulate(int steps, RandomGenerator random) {
        int[] path = new int[steps];
        double[] next = initial();
        for (int step = 0; step < steps; step++) {
            for (int to = 0; step > 0 && to < next.length; to++) {
                next[to] = transitions.probability(step - 1, path[step - 1], to);
            }
            path[step] = Vectors.draw(next, random);
        }
        return path;
    }

    /**
     * The distribution that the first step's transitions leave unchanged; one of them, if the chain falls into parts
     * that never meet. States are eliminated without subtraction (the GTH algorithm), so rare moves keep their
     * precision. The time is cubic in the states.
     */
    public double[] stationary() {
        double[][] matrix = transitions.matrix(0);
        int lowest = states() - 1;
        while (lowest > 0 && eliminate(matrix, lowest)) {
            lowest--;
        }
        double[] stationary = new double[states()];
        stationary[lowest] = 1;
        for (int to = lowest + 1; to < stationary.length; to++) {
            for (int from = lowest; from < to; from++) {
                stationary[to] += stationary[from] * matrix[from][to];
            }
            Vectors.scale(stationary, 1 / Vectors.sum(stationary));
        }
        return stationary;
    }

    double[] logInitial() {
        return Arrays.stream(initial).map(Math::log).toArray();
    }

    /** Folds a state's visits into the moves among those below it, unless it never leads to them. */
    private static boolean eliminate(double[][] matrix, int state) {
        double leaving = Arrays.stream(matrix[state], 0, state).sum();
        for (int from = 0; leaving > 0 && from < state; from++) {
            matrix[from][state] /= leaving;
            for (int to = 0; to < state; to++) {
                matrix[from][to] += matrix[from][state] * matrix[state][to];
            }
        }
        return leaving > 0;
    }
}
