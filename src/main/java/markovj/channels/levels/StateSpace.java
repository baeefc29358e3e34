package markovj.channels.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.SparseTransitions;
import markovj.hmm.SparseTransitions.Move;

/**
 * The hidden states: that of the channels, with the history of levels that the filter still remembers, newest first. A
 * history holds a limited number of steps up or down, and forgets its oldest to make room for more.
 */
final class StateSpace {
    final Lumping lumping;
    final int memory;

    /** Each distinct history. */
    final int[][] histories;

    /** The history of each state. */
    final int[] historyOf;

    private final int maxSteps;
    private final Map<State, Integer> indices = new HashMap<>();
    private final List<State> states = new ArrayList<>();
    private final List<Move> moves = new ArrayList<>();
    private final Map<List<Integer>, Integer> historyIndices = new HashMap<>();

    private record State(int gating, List<Integer> history) {}

    /** States with no memory. */
    StateSpace(Lumping lumping) {
        this(lumping, 1, Integer.MAX_VALUE);
    }

    StateSpace(Lumping lumping, int memory, int maxSteps) {
        this.lumping = lumping;
        this.memory = memory;
        this.maxSteps = maxSteps;
        for (int gating = 0; gating < lumping.states(); gating++) {
            indexOf(new State(gating, Collections.nCopies(memory, lumping.level(gating))));
        }
        for (int from = 0; memory > 1 && from < states.size(); from++) {
            List<Integer> history = states.get(from).history();
            for (int gating = 0; gating < lumping.states(); gating++) {
                if (steps(history.get(0), lumping.level(gating)) <= maxSteps) {
                    moves.add(new Move(from, indexOf(new State(gating, after(history, lumping.level(gating)))), 0));
                }
            }
        }
        historyOf = states.stream()
                .mapToInt(state -> historyIndices.computeIfAbsent(state.history(), key -> historyIndices.size()))
                .toArray();
        histories = new int[historyIndices.size()][];
        historyIndices.forEach((history, index) ->
                histories[index] = history.stream().mapToInt(Integer::intValue).toArray());
    }

    int size() {
        return historyOf.length;
    }

    /** The state of the channels alone. */
    int gating(int state) {
        return states.get(state).gating();
    }

    /** The index of a history, unless it has too many steps. */
    Optional<Integer> find(List<Integer> history) {
        return Optional.ofNullable(historyIndices.get(history));
    }

    /** The chain, given one channel's transition matrix. */
    Chain chain(double[][] single) {
        double[][] matrix = lumping.matrix(single);
        if (memory == 1) {
            return Chain.uniform(new DenseTransitions(matrix));
        }
        double[] allowed = new double[size()];
        moves.forEach(move -> allowed[move.from()] += matrix[gating(move.from())][gating(move.to())]);
        List<Move> weighted = moves.stream()
                .map(move -> new Move(
                        move.from(), move.to(), matrix[gating(move.from())][gating(move.to())] / allowed[move.from()]))
                .toList();
        double[] steady = new double[size()];
        Arrays.fill(steady, 0, lumping.states(), 1.0 / lumping.states());
        return new Chain(steady, new SparseTransitions(size(), weighted));
    }

    /** Several channels move a level at a time; one channel goes from any of its levels to any other at once. */
    private int steps(int from, int to) {
        return lumping.channels == 1 ? Math.min(1, Math.abs(to - from)) : Math.abs(to - from);
    }

    /** The history a sample later. */
    private List<Integer> after(List<Integer> history, int level) {
        List<Integer> next = new ArrayList<>(List.of(level));
        for (int age = 1, taken = 0; age < memory; age++) {
            int newer = next.get(age - 1);
            taken += steps(newer, history.get(age - 1));
            next.add(taken <= maxSteps ? history.get(age - 1) : newer);
        }
        return next;
    }

    private int indexOf(State state) {
        return indices.computeIfAbsent(state, key -> {
            states.add(key);
            return states.size() - 1;
        });
    }
}
