package markovj.dsp;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The 2-D Fourier transform of real images of one size, on the calling thread; threads may share an instance.
 *
 * <p>A spectrum is indexed {@code [u][2 * v]} for the real part and {@code [u][2 * v + 1]} for the imaginary, where u
 * is the horizontal frequency from 0 to {@code width / 2} and v the vertical one from 0 to {@code height - 1}.
 */
public final class Fourier {
    private final int width;
    private final int height;
    private final FloatFFT_1D alongRows;
    private final FloatFFT_1D alongColumns;

    /** A transform of the smallest fast size that holds an image of the given one. */
    public Fourier(int leastWidth, int leastHeight) {
        width = fastSize(leastWidth);
        height = fastSize(leastHeight);
        alongRows = new FloatFFT_1D(width);
        alongColumns = new FloatFFT_1D(height);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The spectrum of an image, padded with zeros to the transform's size. */
    public float[][] forward(float[][] image) {
        float[][] spectrum = new float[width / 2 + 1][2 * height];
        float[] packed = new float[width];
        for (int row = 0; row < image.length; row++) {
            System.arraycopy(image[row], 0, packed, 0, image[row].length);
            Arrays.fill(packed, image[row].length, width, 0);
            alongRows.realForward(packed);
            spectrum[0][2 * row] = packed[0];
            spectrum[width / 2][2 * row] = packed[1];
            for (int u = 1; u < width / 2; u++) {
                spectrum[u][2 * row] = packed[2 * u];
                spectrum[u][2 * row + 1] = packed[2 * u + 1];
            }
        }
        for (float[] column : spectrum) {
            alongColumns.complexForward(column);
        }
        return spectrum;
    }

    /** The image of a spectrum, at the transform's size. The spectrum is overwritten. */
    public float[][] inverse(float[][] spectrum) {
        for (float[] column : spectrum) {
            alongColumns.complexInverse(column, true);
        }
        float[][] image = new float[height][width];
        for (int row = 0; row < height; row++) {
            float[] packed = image[row];
            packed[0] = spectrum[0][2 * row];
            packed[1] = spectrum[width / 2][2 * row];
            for (int u = 1; u < width / 2; u++) {
                packed[2 * u] = spectrum[u][2 * row];
                packed[2 * u + 1] = spectrum[u][2 * row + 1];
            }
            alongRows.realInverse(packed, true);
        }
        return image;
    }

    /** The next even number whose only prime factors are 2, 3 and 5. */
    private static int fastSize(int least) {
        for (int size = least + least % 2; ; size += 2) {
            int rest = size;
            for (int factor : new int[] {2, 3, 5}) {
                while (rest % factor == 0) {
                    rest /= factor;
                }
            }
            if (rest == 1) {
                return size;
            }
        }
    }
}
