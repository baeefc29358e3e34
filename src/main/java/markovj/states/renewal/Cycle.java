package markovj.states.renewal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.dsp.Vectors;
import markovj.hmm.SparseTransitions;
import markovj.hmm.TransitionCounts;
import markovj.hmm.Transitions;

/** The phases of the down state and then those of the up state, as one chain in which each state leads to the other. */
record Cycle(Phases down, Phases up) {
    Phases phases(int state) {
        return state == 0 ? down : up;
    }

    /** The state that each phase belongs to. */
    int[] states() {
        return IntStream.range(0, down.count() + up.count())
                .map(phase -> phase < down.count() ? 0 : 1)
                .toArray();
    }

    Transitions transitions() {
        return new SparseTransitions(
                down.count() + up.count(),
                Stream.concat(down.moves(0, down.count()).stream(), up.moves(down.count(), 0).stream())
                        .toList());
    }

    /** The share of the time that is spent in each phase. */
    double[] stationary() {
        return Vectors.shares(DoubleStream.concat(Arrays.stream(down.visits()), Arrays.stream(up.visits()))
                .toArray());
    }

    /** The M-step, in which each state takes the likeliest of the laws. */
    Cycle estimate(TransitionCounts moves, List<Law> laws) {
        return new Cycle(down.estimate(moves, 0, down.count(), laws), up.estimate(moves, down.count(), 0, laws));
    }
}
