package markovj.hmm;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs a recursion forwards and gives its rows back in reverse. Rows that would take too much memory are not kept:
 * each block of them is computed again from the state saved at its start, so memory grows with the square root of the
 * sequence's length.
 */
final class Checkpoints {
    /** Up to this many values (32 MB), keeping every row is cheaper than a second pass. */
    static final int KEPT_VALUES = 1 << 22;

    /** A block of this many values stays in the processor's cache. */
    private static final int BLOCK_VALUES = 1 << 14;

    /** Each thread's last buffer, because callers such as EM come back thousands of times with the same size. */
    private static final ThreadLocal<SoftReference<double[]>> SPARE = new ThreadLocal<>();

    private final Recursion recursion;
    private final int steps;
    private final int blockSteps;
    private final double[][] saved;
    private final double[] last;
    private final double[] rows;
    private final double total;

    /** A recursion over the steps of a sequence. */
    interface Recursion {
        /** The number of values that pass from one step to the next. */
        int carried();

        /** The number of values that the way back needs of each step. */
        int width();

        /**
         * Takes {@code count} steps from {@code first}, updating the state and writing the rows one after another.
         * Returns the logarithm of the factor taken out, which is minus infinity as soon as no path is left.
         */
        double run(int first, int count, double[] state, double[] rows);
    }

    /** Takes the rows of {@code count} steps from {@code first}. */
    interface BlockVisitor {
        void visit(int first, int count, double[] rows);
    }

    /** Runs the whole recursion, keeping every row only if they hold no more than {@code keptValues} values. */
    Checkpoints(Recursion recursion, int steps, int keptValues) {
        this.recursion = recursion;
        this.steps = steps;
        int width = recursion.width();
        int block = (long) steps * width <= keptValues
                ? steps
                : Math.max(Math.min(keptValues, BLOCK_VALUES) / width, (int) Math.sqrt(steps));
        blockSteps = Math.max(1, block);
        saved = new double[(int) ((steps + (blockSteps - 1L)) / blockSteps)][];
        rows = borrow(Math.multiplyExact(blockSteps, width));
        last = new double[recursion.carried()];
        double sum = 0;
        for (int index = 0; index < saved.length && sum > Double.NEGATIVE_INFINITY; index++) {
            saved[index] = last.clone();
            sum += recursion.run(index * blockSteps, length(index), last, rows);
        }
        total = sum;
    }

    /** The recursion's total alone. */
    static double total(Recursion recursion, int steps) {
        Checkpoints pass = new Checkpoints(recursion, steps, BLOCK_VALUES);
        pass.release();
        return pass.total;
    }

    double total() {
        return total;
    }

    /** The state after the last step. */
    double[] last() {
        return last;
    }

    /** Visits the blocks from the last to the first. It may be called once. */
    void unwind(BlockVisitor visitor) {
        if (total == Double.NEGATIVE_INFINITY) {
            throw Distributions.impossible();
        }
        for (int index = saved.length - 1; index >= 0; index--) {
            if (index < saved.length - 1) {
                recursion.run(index * blockSteps, length(index), saved[index], rows);
            }
            visitor.visit(index * blockSteps, length(index), rows);
        }
        release();
    }

    private int length(int block) {
        return Math.min(blockSteps, steps - block * blockSteps);
    }

    private void release() {
        SPARE.set(new SoftReference<>(rows));
    }

    /** The spare buffer leaves its slot while in use, so that a visitor may run inference of its own. */
    private static double[] borrow(int size) {
        SoftReference<double[]> slot = SPARE.get();
        double @Nullable [] spare = slot == null ? null : slot.get();
        if (spare == null || spare.length < size) {
            return new double[size];
        }
        SPARE.remove();
        return spare;
    }
}
