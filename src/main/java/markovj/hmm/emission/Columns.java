package markovj.hmm.emission;

import java.util.Objects;

/** A stretch of arrays. Its slices are of the same class, so hot loops see one implementation. */
final class Columns implements Observations {
    private final double[][] columns;
    private final int offset;
    private final int steps;

    Columns(double[][] columns, int offset, int steps) {
        this.columns = columns;
        this.offset = offset;
        this.steps = steps;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public int dimensions() {
        return columns.length;
    }

    @Override
    public double value(int step, int dimension) {
        return columns[dimension][offset + step];
    }

    @Override
    public Observations slice(int first, int end) {
        Objects.checkFromToIndex(first, end, steps);
        return new Columns(columns, offset + first, end - first);
    }
}
