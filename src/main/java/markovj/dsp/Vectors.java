package markovj.dsp;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Arithmetic on arrays of doubles. Sums are plain and run from the first entry to the last, so that they are quick. */
public final class Vectors {
    private Vectors() {}

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The sum of the products, over the length of the first. */
    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** Adds the values to the first entries of {@code sum}. */
    public static void add(double[] sum, double[] values) {
        addScaled(sum, 1, values);
    }

    /** Adds each row of a table to the same row of {@code sums}. */
    public static void add(double[][] sums, double[][] table) {
        for (int row = 0; row < table.length; row++) {
            add(sums[row], table[row]);
        }
    }

    /** Adds {@code factor * values} to the first entries of {@code sum}. */
    public static void addScaled(double[] sum, double factor, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    /** Multiplies each value by the factor, in place. */
    public static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    /** A copy of the weights that sums to one; equal shares if all are zero. */
    public static double[] shares(double[] weights) {
        double total = sum(weights);
        double[] shares = new double[weights.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = total == 0 ? 1.0 / shares.length : weights[i] / total;
        }
        return shares;
    }

    /** The index of the first of the largest values. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** The largest of one or more values. */
    public static double max(double[] values) {
        double max = values[0];
        for (int i = 1; i < values.length; i++) {
            if (values[i] > max) {
                max = values[i];
            }
        }
        return max;
    }

    /** The indices below a count, from the lowest key to the highest. Ties keep their order. */
    public static int[] order(int count, IntToDoubleFunction key) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** An index drawn in proportion to its weight, and never one of weight zero unless all are. */
    public static int draw(double[] weights, RandomGenerator random) {
        double rest = random.nextDouble() * sum(weights);
        int chosen = 0;
        for (int i = 0; i < weights.length && rest >= 0; i++) {
            if (weights[i] > 0) {
                chosen = i;
                rest -= weights[i];
            }
        }
        return chosen;
    }
}
