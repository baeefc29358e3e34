package markovj.hmm.pair;

import java.util.Arrays;

/**
 * The nodes that paths may visit. At the node in a given row and column, that many elements of the second and of the
 * first sequence have been emitted.
 */
final class Band {
    private final int columns;
    private final int[] from;
    private final int[] to;

    /** Every node. */
    Band(PairEvidence evidence) {
        this(evidence.secondLength() + 1, evidence.firstLength() + 1);
        Arrays.fill(to, columns);
    }

    private Band(int rows, int columns) {
        this.columns = columns;
        from = new int[rows];
        to = new int[rows];
    }

    /** The nodes at most a margin of columns from where a path is in their row. */
    static Band around(PairEvidence evidence, PairPath path, int margin) {
        Band band = new Band(evidence.secondLength() + 1, evidence.firstLength() + 1);
        Arrays.fill(band.from, band.columns);
        int row = 0;
        int column = 0;
        for (PairPath.Step step : path.steps()) {
            row = step.second() == PairPath.NONE ? row : step.second();
            column = step.first() == PairPath.NONE ? column : step.first();
            band.include(row, column, margin);
            row += step.kind() == Edit.DELETE ? 0 : 1;
            column += step.kind() == Edit.INSERT ? 0 : 1;
            band.include(row, column, margin);
        }
        for (int missed = 0; missed < band.rows(); missed++) {
            if (band.to[missed] == 0) {
                band.include(missed, 0, margin);
            }
        }
        return band;
    }

    Band reversed() {
        Band band = new Band(rows(), columns);
        Arrays.setAll(band.from, row -> columns - to[rows() - 1 - row]);
        Arrays.setAll(band.to, row -> columns - from[rows() - 1 - row]);
        return band;
    }

    int rows() {
        return from.length;
    }

    int columns() {
        return columns;
    }

    int from(int row) {
        return from[row];
    }

    /** Just after the row's last column. */
    int to(int row) {
        return to[row];
    }

    private void include(int row, int column, int margin) {
        from[row] = Math.min(from[row], Math.max(0, column - margin));
        to[row] = Math.max(to[row], (int) Math.min(columns, column + 1L + margin));
    }
}
