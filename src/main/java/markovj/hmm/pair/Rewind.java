package markovj.hmm.pair;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ObjIntConsumer;
import markovj.data.Progress;

/**
 * Hands out the rows of a recursion from the last to the first. Where they do not all fit in memory it keeps evenly
 * spaced checkpoints and computes the rows between them again, on as many levels as it takes.
 */
final class Rewind<R> {
    private static final int LEAST_KEPT_ROWS = 4;

    private final Recursion<R> recursion;
    private final int kept;
    private final ObjIntConsumer<R> visitor;
    private final Progress.Stage stage;
    private final Deque<R> spare = new ArrayDeque<>();

    /** Rows that each follow from the one above. */
    interface Recursion<R> {
        /** A row that no path reaches, which also serves as the one above row 0. */
        R blank();

        void advance(int row, R above, R into);
    }

    private Rewind(Recursion<R> recursion, int kept, ObjIntConsumer<R> visitor, Progress.Stage stage) {
        this.recursion = recursion;
        this.kept = kept;
        this.visitor = visitor;
        this.stage = stage;
    }

    /** Visits each row with its number, keeping about {@code keptRows} on each level. */
    static <R> void run(
            Recursion<R> recursion, int rows, int keptRows, ObjIntConsumer<R> visitor, String task, Progress progress) {
        int kept = Math.max(LEAST_KEPT_ROWS, keptRows);
        long levels = (long) Math.ceil(Math.log(rows) / Math.log(kept));
        R top = recursion.blank();
        recursion.advance(0, recursion.blank(), top);
        new Rewind<>(recursion, kept, visitor, progress.begin(task, rows * (levels + 1))).unwind(0, rows, top);
    }

    private void unwind(int first, int end, R top) {
        int stride = (end - first + kept - 1) / kept;
        List<R> checkpoints = new ArrayList<>(List.of(top));
        for (int row = first; row + stride < end; row += stride) {
            checkpoints.add(descend(row, checkpoints.get(checkpoints.size() - 1), stride));
        }
        for (int index = checkpoints.size() - 1; index >= 0; index--) {
            int row = first + index * stride;
            if (stride == 1) {
                visitor.accept(checkpoints.get(index), row);
                stage.advance(1);
            } else {
                unwind(row, Math.min(end, row + stride), checkpoints.get(index));
            }
            if (index > 0) {
                spare.push(checkpoints.get(index));
            }
        }
    }

    private R descend(int row, R start, int rows) {
        R above = start;
        for (int done = 0; done < rows; done++) {
            R next = spare.isEmpty() ? recursion.blank() : spare.pop();
            recursion.advance(row + done + 1, above, next);
            if (done > 0) {
                spare.push(above);
            }
            above = next;
            stage.advance(1);
        }
        return above;
    }
}
