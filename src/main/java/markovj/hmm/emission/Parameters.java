package markovj.hmm.emission;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What the families share in checking and copying tables of parameters, indexed by state first. */
final class Parameters {

    /** The default floor of a variance, as a share of the smallest that a model starts with. */
    static final double VARIANCE_FLOOR = 1e-8;

    /** Squared distances are capped here, so that no finite sample is impossible and their sum stays finite. */
    static final double LARGEST_SQUARE = 1e290;

    static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private static final double SUM_TOLERANCE = 1e-5;

    private Parameters() {}

    /** A shallow copy of a table that has rows, all of one length. */
    static double[][] rectangular(double[][] table, String what) {
        if (table.length == 0 || Arrays.stream(table).anyMatch(row -> row.length != table[0].length)) {
            throw new IllegalArgumentException(what + " are empty or differ in length");
        }
        return table.clone();
    }

    /** A deep copy of a table of the given shape, whose entries are finite and allowed. */
    static double[][] checked(double[][] table, int rows, int columns, String what, DoublePredicate allowed) {
        if (rectangular(table, what).length != rows || table[0].length != columns || columns == 0) {
            throw new IllegalArgumentException(
                    what + " are " + table.length + " x " + table[0].length + ", not " + rows + " x " + columns);
        }
        for (double[] row : table) {
            for (double value : row) {
                if (!Double.isFinite(value) || !allowed.test(value)) {
                    throw new IllegalArgumentException(what + " hold " + value);
                }
            }
        }
        return copy(table);
    }

    static double[][] checked(double[][] table, String what, DoublePredicate allowed) {
        return checked(table, table.length, rectangular(table, what)[0].length, what, allowed);
    }

    /** A copy whose rows sum to one exactly, of a table whose rows must be distributions. */
    static double[][] distributions(double[][] table, String what) {
        double[][] copy = checked(table, what, value -> value >= 0);
        for (double[] row : copy) {
            double sum = Arrays.stream(row).sum();
            if (Math.abs(sum - 1) > SUM_TOLERANCE) {
                throw new IllegalArgumentException(what + " of a state sum to " + sum + ", not 1");
            }
            Arrays.setAll(row, i -> row[i] / sum);
        }
        return copy;
    }

    /** A copy of the least variance of each dimension. */
    static double[] floors(double[] floors, int dimensions) {
        return checked(new double[][] {floors}, 1, dimensions, "The floors", floor -> floor > 0)[0];
    }

    static double[][] copy(double[][] table) {
        return map(table, value -> value);
    }

    static double[][] filled(int rows, int columns, double value) {
        return map(new double[rows][columns], zero -> value);
    }

    static double[][] map(double[][] table, DoubleUnaryOperator function) {
        return Arrays.stream(table)
                .map(row -> Arrays.stream(row).map(function).toArray())
                .toArray(double[][]::new);
    }

    static double[][] transposed(double[][] table) {
        return IntStream.range(0, table[0].length)
                .mapToObj(column ->
                        Arrays.stream(table).mapToDouble(row -> row[column]).toArray())
                .toArray(double[][]::new);
    }

    static <T> T[] select(T[] table, int[] states) {
        T[] chosen = Arrays.copyOf(table, states.length);
        Arrays.setAll(chosen, i -> table[states[i]]);
        return chosen;
    }

    static int dimensions(List<Observations> sequences) {
        if (sequences.stream().mapToInt(Observations::dimensions).distinct().count() != 1) {
            throw new IllegalArgumentException("There are no sequences, or their dimensions differ");
        }
        return sequences.get(0).dimensions();
    }

    static IllegalArgumentException refusal(double value, int step, String expected) {
        return new IllegalArgumentException("The value " + value + " at step " + step + " is not " + expected);
    }
}
