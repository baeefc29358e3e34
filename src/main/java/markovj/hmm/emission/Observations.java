package markovj.hmm.emission;

import java.util.Objects;

/**
 * One sequence of numbers or vectors, in which NaN is a missing value. It may be a view of data of any type, or of a
 * file, but must not change while in use, and several threads may read it at once.
 */
public interface Observations {
    int steps();

    int dimensions();

    double value(int step, int dimension);

    /** True if no value is NaN, which spares a search looking at each of many dimensions. False is always safe. */
    default boolean isComplete() {
        return false;
    }

    /** A view of the steps from {@code first} to just before {@code end}. */
    default Observations slice(int first, int end) {
        Objects.checkFromToIndex(first, end, steps());
        Observations whole = this;
        return new Observations() {
            @Override
            public int steps() {
                return end - first;
            }

            @Override
            public int dimensions() {
                return whole.dimensions();
            }

            @Override
            public double value(int step, int dimension) {
                return whole.value(first + step, dimension);
            }
        };
    }

    /** A view of one array for each dimension. */
    static Observations ofColumns(double[]... columns) {
        if (columns.length == 0) {
            throw new IllegalArgumentException("Observations need a column");
        }
        return new Columns(Parameters.rectangular(columns, "The columns"), 0, columns[0].length);
    }

    /** A copy of values indexed {@code [step][dimension]}. */
    static Observations ofRows(double[][] rows) {
        return ofColumns(Parameters.transposed(Parameters.rectangular(rows, "The rows")));
    }
}
