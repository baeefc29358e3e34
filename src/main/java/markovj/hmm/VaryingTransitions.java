package markovj.hmm;

import java.util.function.IntFunction;

/** Hands each step to the transitions that a function gives for it. */
record VaryingTransitions(int states, IntFunction<? extends Transitions> atStep) implements Transitions {
    @Override
    public double probability(int step, int from, int to) {
        return at(step).probability(step, from, to);
    }

    @Override
    public void forward(int step, double[] current, double[] next) {
        at(step).forward(step, current, next);
    }

    @Override
    public void backward(int step, double[] next, double[] current) {
        at(step).backward(step, next, current);
    }

    @Override
    public void maximize(int step, double[] logCurrent, double[] logNext) {
        at(step).maximize(step, logCurrent, logNext);
    }

    @Override
    public int bestPredecessor(int step, double[] logCurrent, int to) {
        return at(step).bestPredecessor(step, logCurrent, to);
    }

    Transitions at(int step) {
        Transitions transitions = atStep.apply(step);
        if (transitions.states() != states) {
            throw new IllegalArgumentException(
                    "Step " + step + " has " + transitions.states() + " states, not " + states);
        }
        return transitions;
    }
}
