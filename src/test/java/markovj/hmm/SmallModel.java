package markovj.hmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.dsp.Vectors;
import markovj.hmm.SparseTransitions.Move;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * A random model with few enough paths to list. Its log-likelihoods spread over {@code nats}, and some of them are
 * missing or rule a state out.
 */
record SmallModel(Kind kind, double nats, long seed) {
    enum Kind {
        DENSE,
        MANY_STATES,
        WITH_ZEROS,
        SPARSE,
        LEFT_TO_RIGHT,
        VARYING,
        GRID
    }

    static Arbitrary<SmallModel> any() {
        return Combinators.combine(
                        Arbitraries.of(Kind.class), Arbitraries.of(3.0, 60.0, 500.0, 5000.0), Arbitraries.longs())
                .as(SmallModel::new);
    }

    Chain chain() {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int states = kind == Kind.MANY_STATES ? 6 + random.nextInt(9) : 1 + random.nextInt(5);
        Transitions transitions = switch (kind) {
            case DENSE, MANY_STATES, WITH_ZEROS -> new DenseTransitions(matrix(states, random));
            case SPARSE, LEFT_TO_RIGHT -> sparse(matrix(states, random));
            case VARYING -> Transitions.varying(step -> new DenseTransitions(matrix(states, new Random(seed + step))));
            case GRID -> new GridWalk(1 + random.nextInt(3), 1 + random.nextInt(3), random.nextDouble());
        };
        return new Chain(row(transitions.states(), 0, random), transitions);
    }

    double[][] logLikelihoods() {
        Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
        int states = chain().states();
        int most = Math.min(7, (int) (Math.log(3000) / Math.log(Math.max(2, states))));
        double[][] table = new double[random.nextInt(5) == 0 ? 1 + random.nextInt(most) : most][states];
        for (double[] step : table) {
            if (random.nextInt(8) > 0) {
                Arrays.setAll(
                        step, i -> random.nextInt(15) == 0 ? Double.NEGATIVE_INFINITY : 1 - nats * random.nextDouble());
            }
        }
        return table;
    }

    Evidence evidence() {
        return Evidence.of(logLikelihoods());
    }

    Enumeration enumerate() {
        return new Enumeration(chain(), logLikelihoods());
    }

    private double[][] matrix(int states, Random random) {
        return IntStream.range(0, states)
                .mapToObj(from -> row(states, from, random))
                .toArray(double[][]::new);
    }

    private double[] row(int states, int from, Random random) {
        double[] row = new double[states];
        for (int to = 0; to < states; to++) {
            boolean allowed = switch (kind) {
                case DENSE, MANY_STATES, GRID -> true;
                case LEFT_TO_RIGHT -> to == from || to == from + 1;
                default -> to == (from + 1) % states || random.nextBoolean();
            };
            row[to] = allowed ? 0.01 + random.nextDouble() : 0;
        }
        Vectors.scale(row, 1 / Vectors.sum(row));
        return row;
    }

    private static Transitions sparse(double[][] matrix) {
        List<Move> moves = new ArrayList<>();
        for (int from = 0; from < matrix.length; from++) {
            for (int to = 0; to < matrix.length; to++) {
                if (matrix[from][to] > 0) {
                    moves.add(new Move(from, to, matrix[from][to]));
                }
            }
        }
        return new SparseTransitions(matrix.length, moves);
    }
}
