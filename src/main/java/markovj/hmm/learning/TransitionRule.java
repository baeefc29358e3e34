package markovj.hmm.learning;

import java.util.Arrays;
import java.util.stream.IntStream;
import markovj.dsp.Scalars;
import markovj.hmm.DenseTransitions;
import markovj.hmm.TransitionCounts;
import markovj.hmm.Transitions;

/** How training updates the transitions. Implement it to tie them in a way of your own. */
public interface TransitionRule {
    /** Every allowed move has its own probability, constant in time. */
    TransitionRule FREE = new TransitionRule() {
        @Override
        public Transitions estimate(TransitionCounts counts) {
            return counts.estimate();
        }

        @Override
        public int freeParameters(Transitions transitions) {
            return Arrays.stream(transitions.matrix(0))
                    .mapToInt(row -> (int) Arrays.stream(row).filter(p -> p > 0).count() - 1)
                    .sum();
        }
    };

    /** The transitions stay as they were given, whatever their structure, and no moves are counted. */
    TransitionRule FIXED = new TransitionRule() {
        @Override
        public Transitions estimate(TransitionCounts counts) {
            return counts.transitions();
        }

        @Override
        public int freeParameters(Transitions transitions) {
            return 0;
        }
    };

    /** One probability of staying, as in {@link DenseTransitions#staying}, which is also the form to start from. */
    TransitionRule ONE_STAYING = new TransitionRule() {
        /** Neither staying nor leaving becomes impossible. */
        private static final double MARGIN = 1e-12;

        @Override
        public Transitions estimate(TransitionCounts counts) {
            int states = counts.transitions().states();
            double stays = 0;
            double all = 0;
            for (int from = 0; from < states; from++) {
                stays += counts.count(from, from);
                for (int to = 0; to < states; to++) {
                    all += counts.count(from, to);
                }
            }
            return all > 0
                    ? DenseTransitions.staying(states, Scalars.clamp(stays / all, MARGIN, 1 - MARGIN))
                    : counts.transitions();
        }

        @Override
        public int freeParameters(Transitions transitions) {
            return transitions.states() > 1 ? 1 : 0;
        }
    };

    /** The next state does not depend on the last, which makes the model a plain mixture. Start from such a chain. */
    TransitionRule MEMORYLESS = new TransitionRule() {
        /** No state becomes impossible. */
        private static final double LEAST_ARRIVALS = 1e-12;

        @Override
        public Transitions estimate(TransitionCounts counts) {
            int states = counts.transitions().states();
            double[] arrivals = new double[states];
            Arrays.setAll(
                    arrivals,
                    to -> IntStream.range(0, states)
                                    .mapToDouble(from -> counts.count(from, to))
                                    .sum()
                            + LEAST_ARRIVALS);
            double all = Arrays.stream(arrivals).sum();
            double[][] matrix = new double[states][];
            Arrays.fill(
                    matrix, Arrays.stream(arrivals).map(count -> count / all).toArray());
            return new DenseTransitions(matrix);
        }

        @Override
        public int freeParameters(Transitions transitions) {
            return transitions.states() - 1;
        }
    };

    /** The M-step: the allowed transitions that best explain the counts. */
    Transitions estimate(TransitionCounts counts);

    /** How many numbers {@link #estimate} is free to choose. */
    int freeParameters(Transitions transitions);
}
