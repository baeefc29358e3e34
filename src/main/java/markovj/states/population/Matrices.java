package markovj.states.population;

import java.util.Arrays;

/** Makes and checks the small tables that hold a model's numbers. */
public final class Matrices {
    private Matrices() {}

    /** One cell. */
    public interface Cell {
        double at(int row, int column);
    }

    public static double[][] of(int rows, int columns, Cell cell) {
        double[][] matrix = new double[rows][columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                matrix[row][column] = cell.at(row, column);
            }
        }
        return matrix;
    }

    /** Copies of the listed rows. */
    public static double[][] rows(double[][] matrix, int... chosen) {
        return Arrays.stream(chosen).mapToObj(row -> matrix[row].clone()).toArray(double[][]::new);
    }

    /** A copy of a table, which must have so many columns and only finite numbers that are not negative. */
    public static double[][] checked(double[][] matrix, int columns) {
        return of(matrix.length, columns, (row, column) -> {
            if (matrix[row].length != columns || !(matrix[row][column] >= 0 && Double.isFinite(matrix[row][column]))) {
                throw new IllegalArgumentException("a row needs " + columns + " finite numbers, none negative");
            }
            return matrix[row][column];
        });
    }

    /** Adds the values to the first of the totals. */
    public static void add(double[] totals, double[] values) {
        addScaled(totals, values, 1);
    }

    public static void addScaled(double[] totals, double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            totals[i] += factor * values[i];
        }
    }

    /** The weights scaled to a sum of one; equal shares if all are zero. */
    public static double[] shares(double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double[] shares = new double[weights.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = total == 0 ? 1.0 / shares.length : weights[i] / total;
        }
        return shares;
    }

    /** The place of the first of the largest values. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }
}
