package markovj.sorting.rings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import markovj.hmm.Chain;
import markovj.hmm.SparseTransitions;
import markovj.hmm.SparseTransitions.Move;

/**
 * The joint states of several rings, of which only so many may be active at once. A ring's state 0 is rest. An onset
 * takes it to state 1; it then moves on one state a step, and from its last state back to rest. Joint state 0 has every
 * ring at rest, and a single ring's joint states are its own.
 */
public final class RingSpace {
    private final int[] lengths;
    /** Each ring's state, indexed {@code [joint state][ring]}. */
    private final List<int[]> joint = new ArrayList<>();

    private final Map<List<Integer>, Integer> numbers = new HashMap<>();

    /** Each length counts the resting state, so a ring of length G emits a waveform of G - 1 samples. */
    public RingSpace(int[] lengths, int mostActive) {
        if (mostActive < 1 || Arrays.stream(lengths).anyMatch(length -> length < 2)) {
            throw new IllegalArgumentException("A ring needs two states, and one ring must be allowed to be active");
        }
        this.lengths = lengths.clone();
        enumerate(new int[lengths.length], 0, mostActive);
    }

    /** How many joint states such a space would have, without making it. */
    public static double size(int[] lengths, int mostActive) {
        double[] byActive = new double[mostActive + 1];
        byActive[0] = 1;
        for (int length : lengths) {
            for (int active = mostActive; active > 0; active--) {
                byActive[active] += byActive[active - 1] * (length - 1);
            }
        }
        return Arrays.stream(byActive).sum();
    }

    public int rings() {
        return lengths.length;
    }

    public int length(int ring) {
        return lengths[ring];
    }

    public int states() {
        return joint.size();
    }

    /** The state that the ring has in the joint state: 0 at rest, and 1 at its onset. */
    public int ringState(int state, int ring) {
        return joint.get(state)[ring];
    }

    /** The joint state with these states of the rings, or -1 if too many are active. */
    int stateOf(int... ringStates) {
        return numbers.getOrDefault(key(ringStates), -1);
    }

    /**
     * The chain in which a resting ring starts with its own probability, independently of the others, and all rings
     * rest just before the first step. Moves that would make too many rings active are left out, and the other moves
     * from that state are scaled up to make up for them.
     */
    public Chain chain(double[] onsetProbabilities) {
        return chain(onsetProbabilities, new double[rings()]);
    }

    /** As {@link #chain(double[])}, but a ring's last state may also lead straight to a new onset. */
    public Chain chain(double[] onsetProbabilities, double[] recurrenceProbabilities) {
        List<Move> moves = new ArrayList<>();
        double[] initial = new double[states()];
        for (int from = 0; from < states(); from++) {
            List<Move> leaving = movesFrom(from, onsetProbabilities, recurrenceProbabilities);
            double total = leaving.stream().mapToDouble(Move::probability).sum();
            for (Move move : leaving) {
                moves.add(new Move(from, move.to(), move.probability() / total));
                if (from == 0) {
                    initial[move.to()] = move.probability() / total;
                }
            }
        }
        return new Chain(initial, new SparseTransitions(states(), moves));
    }

    /** Each joint state's mean: the sum of its active rings' waveforms, which are indexed {@code [ring][state - 1]}. */
    public double[] means(double[][] waveforms) {
        double[] means = new double[states()];
        for (int state = 0; state < means.length; state++) {
            for (int ring = 0; ring < rings(); ring++) {
                int phase = ringState(state, ring);
                means[state] += phase == 0 ? 0 : waveforms[ring][phase - 1];
            }
        }
        return means;
    }

    /** The steps at which each ring is in its state 1, indexed {@code [ring][spike]}. */
    public int[][] onsets(int[] path) {
        return IntStream.range(0, rings())
                .mapToObj(ring -> IntStream.range(0, path.length)
                        .filter(step -> ringState(path[step], ring) == 1)
                        .toArray())
                .toArray(int[][]::new);
    }

    private void enumerate(int[] ringStates, int ring, int spare) {
        if (ring == ringStates.length) {
            numbers.put(key(ringStates), joint.size());
            joint.add(ringStates.clone());
            return;
        }
        for (int phase = 0; phase < (spare > 0 ? lengths[ring] : 1); phase++) {
            ringStates[ring] = phase;
            enumerate(ringStates, ring + 1, phase == 0 ? spare : spare - 1);
        }
    }

    private List<Move> movesFrom(int from, double[] onset, double[] recurrence) {
        int[] advanced = new int[rings()];
        double[] starting = new double[rings()];
        for (int ring = 0; ring < rings(); ring++) {
            int phase = ringState(from, ring);
            advanced[ring] = phase == 0 ? 0 : (phase + 1) % lengths[ring];
            if (advanced[ring] == 0) {
                starting[ring] = phase == 0 ? onset[ring] : recurrence[ring];
            }
        }
        List<Move> moves = new ArrayList<>();
        branch(from, advanced, starting, 0, 1, moves);
        return moves;
    }

    /** Adds a move for each way in which the rings from this one on can start or not. */
    private void branch(int from, int[] next, double[] starting, int ring, double probability, List<Move> moves) {
        int to = stateOf(next);
        if (to < 0) {
            return;
        }
        if (ring == next.length) {
            moves.add(new Move(from, to, probability));
            return;
        }
        branch(from, next, starting, ring + 1, probability * (1 - starting[ring]), moves);
        if (starting[ring] > 0) {
            int[] started = next.clone();
            started[ring] = 1;
            branch(from, started, starting, ring + 1, probability * starting[ring], moves);
        }
    }

    private static List<Integer> key(int[] ringStates) {
        return Arrays.stream(ringStates).boxed().toList();
    }
}
