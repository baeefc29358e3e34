package markovj.dsp;

import java.util.Arrays;

/** Makes and checks the small tables that hold a model's numbers. */
public final class Matrices {
    private Matrices() {}

    /** One cell. */
    public interface Cell {
        double at(int row, int column);
    }

    /** The cells are asked for row by row. */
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
}
