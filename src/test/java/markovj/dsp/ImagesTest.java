package markovj.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
    private static float[][] noise(int height, int width, long seed) {
        Random random = new Random(seed);
        float[] page = new float[height * width];
        for (int i = 0; i < page.length; i++) {
            page[i] = (float) random.nextGaussian();
        }
        return Images.fromPage(page, width);
    }

    private static float sumOver(float[][] image, int top, int left, int height, int width) {
        float sum = 0;
        for (int row = Math.max(0, top); row < Math.min(image.length, top + height); row++) {
            for (int x = Math.max(0, left); x < Math.min(image[0].length, left + width); x++) {
                sum += image[row][x];
            }
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 9})
    void boxSumsAndBinsAreSumsOverTheirPixels(int size) {
        float[][] image = noise(11, 14, 1);
        float[][] box = Images.boxSum(image, size);
        float[][] bins = Images.bin(image, 2, size);
        for (int i = 0; i < 11 * 14; i++) {
            int row = i / 14;
            int x = i % 14;
            assertThat(box[row][x])
                    .isCloseTo(sumOver(image, row - size, x - size, 2 * size + 1, 2 * size + 1), within(1e-4f));
            if (row < 11 / 2 && x < 14 / size) {
                assertThat(bins[row][x]).isCloseTo(sumOver(image, 2 * row, size * x, 2, size), within(1e-4f));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-9, -2, 0, 1, 3, 9})
    void aWindowRepeatsTheEndsOfItsRowEvenInPlace(int first) {
        float[] row = {0, 1, 2, 3, 4};
        Rows.window(row, first, row);
        for (int i = 0; i < row.length; i++) {
            assertThat(row[i]).isEqualTo(Math.max(0, Math.min(4, first + i)));
        }
    }

    @Test
    void theSpectrumIsTheDiscreteFourierSumAndInverts() {
        float[][] image = noise(5, 11, 2);
        Fourier fourier = new Fourier(11, 5);
        float[][] spectrum = fourier.forward(image);
        for (int u = 0; u <= 6; u++) {
            for (int v = 0; v < 6; v++) {
                double real = 0;
                double imaginary = 0;
                for (int i = 0; i < 55; i++) {
                    double angle = -2 * Math.PI * (u * (i % 11) / 12.0 + v * Math.floorDiv(i, 11) / 6.0);
                    real += image[i / 11][i % 11] * Math.cos(angle);
                    imaginary += image[i / 11][i % 11] * Math.sin(angle);
                }
                assertThat(Math.hypot(spectrum[u][2 * v] - real, spectrum[u][2 * v + 1] - imaginary))
                        .isLessThan(1e-4);
            }
        }
        assertThat(fourier.inverse(spectrum)[3][7]).isCloseTo(image[3][7], within(1e-5f));
    }

    @Test
    void theWienerFilterHalvesAnImageWhoseNoiseEqualsItsSignal() {
        float[][] signal = noise(256, 256, 3);
        float[][] first = noise(256, 256, 4);
        float[][] second = noise(256, 256, 5);
        Images.addScaled(first, 1, signal);
        Images.addScaled(second, 1, signal);
        float[][] filtered =
                new WienerFilter(256, 256).fromHalves(first, second, 1).apply(signal);
        for (int row = 0; row < filtered.length; row++) {
            Rows.multiply(filtered[row], signal[row], filtered[row]);
        }
        assertThat(Images.sum(filtered) / (256 * 256)).isCloseTo(0.5, within(0.07));
    }
}
