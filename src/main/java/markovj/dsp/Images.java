package markovj.dsp;

import java.util.Arrays;

/** Operations on whole images, indexed {@code [row][column]}. */
public final class Images {
    private Images() {}

    /** The rows of a page that holds line after line. */
    public static float[][] fromPage(float[] page, int width) {
        float[][] image = new float[page.length / width][];
        Arrays.setAll(image, row -> Arrays.copyOfRange(page, row * width, (row + 1) * width));
        return image;
    }

    /** Adds {@code factor * image} to {@code sum}. */
    public static void addScaled(float[][] sum, float factor, float[][] image) {
        for (int row = 0; row < sum.length; row++) {
            Rows.addScaled(sum[row], factor, image[row]);
        }
    }

    public static double sum(float[][] image) {
        double sum = 0;
        for (float[] row : image) {
            sum += Rows.sum(row);
        }
        return sum;
    }

    /** Sums over blocks of pixels. Rows and columns beyond the last whole block are left out. */
    public static float[][] bin(float[][] image, int binRows, int binColumns) {
        float[][] binned = new float[image.length / binRows][image[0].length / binColumns];
        float[] band = new float[image[0].length];
        for (int row = 0; row < binned.length; row++) {
            System.arraycopy(image[row * binRows], 0, band, 0, band.length);
            for (int within = 1; within < binRows; within++) {
                Rows.addScaled(band, 1, image[row * binRows + within]);
            }
            binRow(band, binColumns, binned[row]);
        }
        return binned;
    }

    private static void binRow(float[] row, int bin, float[] binned) {
        if (bin == 2) {
            for (int i = 0; i < binned.length; i++) {
                binned[i] = row[2 * i] + row[2 * i + 1];
            }
            return;
        }
        for (int within = 0; within < bin; within++) {
            for (int i = 0, from = within; i < binned.length; i++, from += bin) {
                binned[i] += row[from];
            }
        }
    }

    public static float[][] transpose(float[][] image) {
        float[][] columns = new float[image[0].length][image.length];
        for (int column = 0; column < columns.length; column++) {
            float[] target = columns[column];
            for (int row = 0; row < target.length; row++) {
                target[row] = image[row][column];
            }
        }
        return columns;
    }

    /** The sum over a square of side {@code 2 * radius + 1} around each pixel, with zeros beyond the edges. */
    public static float[][] boxSum(float[][] image, int radius) {
        int width = image[0].length;
        float[][] sums = new float[image.length][width];
        float[] band = new float[width];
        for (int row = 0; row < image.length; row++) {
            Arrays.fill(band, 0);
            for (int near = Math.max(0, row - radius); near <= Math.min(image.length - 1, row + radius); near++) {
                Rows.addScaled(band, 1, image[near]);
            }
            boxSumRow(band, radius, sums[row]);
        }
        return sums;
    }

    private static void boxSumRow(float[] row, int radius, float[] sums) {
        double running = 0;
        for (int i = 0; i < Math.min(radius, row.length); i++) {
            running += row[i];
        }
        for (int i = 0; i < row.length; i++) {
            double entering = i + radius < row.length ? row[i + radius] : 0;
            double leaving = i > radius ? row[i - radius - 1] : 0;
            running += entering - leaving;
            sums[i] = (float) running;
        }
    }
}
