package markovj.dsp;

import java.util.Arrays;

/** Kernels on rows of pixels. Each loop is small and uses one index throughout, so that the JIT vectorises it. */
public final class Rows {
    private Rows() {}

    /** Adds {@code factor * row} to {@code sum}, over the length of {@code sum}. */
    public static void addScaled(float[] sum, float factor, float[] row) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * row[i];
        }
    }

    /** Adds two scaled rows in one pass. */
    public static void addScaled(float[] sum, float factor, float[] row, float otherFactor, float[] other) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * row[i] + otherFactor * other[i];
        }
    }

    /** Adds {@code first * second} to {@code sum}. */
    public static void addProduct(float[] sum, float[] first, float[] second) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += first[i] * second[i];
        }
    }

    /** Moves each value of {@code row} the given share of the way to that of {@code other}. */
    public static void blend(float[] row, float[] other, float share) {
        for (int i = 0; i < row.length; i++) {
            row[i] += share * (other[i] - row[i]);
        }
    }

    /** Sets {@code product} to {@code first * second}; it may be either of them. */
    public static void multiply(float[] first, float[] second, float[] product) {
        for (int i = 0; i < product.length; i++) {
            product[i] = first[i] * second[i];
        }
    }

    /** Replaces each value by {@code (value - offset) * factor}. */
    public static void rescale(float[] row, float offset, float factor) {
        for (int i = 0; i < row.length; i++) {
            row[i] = (row[i] - offset) * factor;
        }
    }

    /** Brings each value within bounds. NaN stays. */
    public static void clamp(float[] row, float least, float most) {
        for (int i = 0; i < row.length; i++) {
            row[i] = Math.min(most, Math.max(least, row[i]));
        }
    }

    /**
     * Sets {@code window[i]} to {@code row[first + i]}, repeating the row's end values beyond it. It may be the row.
     */
    public static void window(float[] row, int first, float[] window) {
        float head = row[0];
        float tail = row[row.length - 1];
        int from = Scalars.clamp(-first, 0, window.length);
        int to = Scalars.clamp(row.length - first, from, window.length);
        if (to > from) {
            System.arraycopy(row, first + from, window, from, to - from);
        }
        Arrays.fill(window, 0, from, head);
        Arrays.fill(window, to, window.length, tail);
    }

    /** The sum of a row. The JIT keeps the order of additions, so four running sums hide their latency. */
    public static float sum(float[] row) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int i = 0;
        for (; i < row.length - 3; i += 4) {
            a += row[i];
            b += row[i + 1];
            c += row[i + 2];
            d += row[i + 3];
        }
        for (; i < row.length; i++) {
            a += row[i];
        }
        return (a + b) + (c + d);
    }

    /** The sum of the products of two rows, over the length of the first. */
    public static float dot(float[] first, float[] second) {
        float even = 0;
        float odd = 0;
        int i = 0;
        for (; i < first.length - 3; i += 4) {
            even += first[i] * second[i] + first[i + 2] * second[i + 2];
            odd += first[i + 1] * second[i + 1] + first[i + 3] * second[i + 3];
        }
        for (; i < first.length; i++) {
            even += first[i] * second[i];
        }
        return even + odd;
    }

    /** A copy of every row. */
    public static float[][] copy(float[][] rows) {
        return Arrays.stream(rows).map(float[]::clone).toArray(float[][]::new);
    }

    /** The row of an image nearest to an index that may lie outside it. */
    public static float[] nearest(float[][] image, int row) {
        return image[Scalars.clamp(row, 0, image.length - 1)];
    }
}
