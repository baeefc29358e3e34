package markovj.dsp;

import java.util.Arrays;

/**
 * The linear filter that best recovers an image from noise: a gain of signal / (signal + noise) at each frequency. Both
 * powers are averaged over rings and sectors, so pixels need not be square and noise need not be white.
 */
public final class WienerFilter {
    /** Rings per cycle a pixel. */
    private static final int RINGS_PER_CYCLE = 48;
    /** Reaches the corner of the spectrum, at 0.71 cycles a pixel. */
    private static final int RINGS = 36;
    /** Directions from horizontal to vertical. */
    private static final int SECTORS = 3;
    /** Above this ring, at 0.4 cycles a pixel, a microscope's image holds little but noise. */
    private static final int FIRST_NOISE_RING = 19;

    private final Fourier fourier;
    /** For each frequency, its place on the grid of rings and sectors. */
    private final float[][] ring;

    private final float[][] sector;

    /** The filter's gain at each frequency, laid out as a spectrum. */
    public final class Gains {
        private final float[][] gains = new float[ring.length][2 * fourier.height()];

        private Gains(double[][] signal, double[][] noise) {
            double[][] grid = new double[SECTORS][RINGS];
            for (int s = 0; s < SECTORS; s++) {
                // Low rings hold few frequencies, and the gain cannot rise outwards but by chance.
                double ceiling = 1;
                for (int r = 0; r < RINGS; r++) {
                    double power = Math.max(0, signal[s][r]);
                    double gain = power + noise[s][r] > 0 ? power / (power + noise[s][r]) : ceiling;
                    grid[s][r] = Math.min(gain, ceiling);
                    ceiling = r < RINGS / 8 ? 1 : grid[s][r];
                }
            }
            for (int u = 0; u < ring.length; u++) {
                for (int v = 0; v < fourier.height(); v++) {
                    gains[u][2 * v] = (float) interpolate(grid, sector[u][v], ring[u][v]);
                    gains[u][2 * v + 1] = gains[u][2 * v];
                }
            }
        }

        /** The filtered image. It wraps round, so it should fade to zero at its edges. */
        public float[][] apply(float[][] image) {
            float[][] spectrum = fourier.forward(image);
            for (int u = 0; u < spectrum.length; u++) {
                Rows.multiply(spectrum[u], gains[u], spectrum[u]);
            }
            float[][] padded = fourier.inverse(spectrum);
            float[][] filtered = new float[image.length][];
            Arrays.setAll(filtered, row -> Arrays.copyOf(padded[row], image[0].length));
            return filtered;
        }
    }

    /** Prepares for images of the given size. */
    public WienerFilter(int width, int height) {
        fourier = new Fourier(width, height);
        ring = new float[fourier.width() / 2 + 1][fourier.height()];
        sector = new float[ring.length][fourier.height()];
        for (int u = 0; u < ring.length; u++) {
            for (int v = 0; v < fourier.height(); v++) {
                double across = (double) u / fourier.width();
                double down = (double) Math.min(v, fourier.height() - v) / fourier.height();
                double square = across * across + down * down;
                ring[u][v] = (float) (RINGS_PER_CYCLE * Math.sqrt(square));
                sector[u][v] = square > 0 ? (float) ((SECTORS - 1) * down * down / square) : 0;
            }
        }
    }

    /**
     * Gains from two images of one scene with independent noise.
     *
     * @param noiseShare the noise power of the images to be filtered, over that of either of these
     */
    public Gains fromHalves(float[][] first, float[][] second, double noiseShare) {
        float[][] a = fourier.forward(first);
        float[][] b = fourier.forward(second);
        double[][] signal = meanProduct(a, b);
        Images.addScaled(a, -1, b);
        double[][] noise = meanProduct(a, a);
        for (double[] rings : noise) {
            Arrays.setAll(rings, r -> rings[r] * noiseShare / 2);
        }
        return new Gains(signal, noise);
    }

    /** Gains from the image alone, whose noise is taken to be white and to be all that its finest detail holds. */
    public Gains fromImage(float[][] image) {
        float[][] spectrum = fourier.forward(image);
        double[][] signal = meanProduct(spectrum, spectrum);
        double floor = Quantiles.median(Arrays.copyOfRange(signal[SECTORS / 2], FIRST_NOISE_RING, RINGS - 2));
        double[][] noise = new double[SECTORS][RINGS];
        for (int s = 0; s < SECTORS; s++) {
            Arrays.fill(noise[s], floor);
            for (int r = 0; r < RINGS; r++) {
                signal[s][r] -= floor;
            }
        }
        return new Gains(signal, noise);
    }

    /** The real part of a times the conjugate of b, averaged around each point of the grid. */
    private double[][] meanProduct(float[][] a, float[][] b) {
        double[][] sums = new double[SECTORS][RINGS];
        double[][] weights = new double[SECTORS][RINGS];
        for (int u = 0; u < ring.length; u++) {
            for (int v = 0; v < fourier.height(); v++) {
                double product = (double) a[u][2 * v] * b[u][2 * v] + (double) a[u][2 * v + 1] * b[u][2 * v + 1];
                int r = (int) (ring[u][v] + 0.5f);
                int s = Math.min(SECTORS - 2, (int) sector[u][v]);
                double share = sector[u][v] - s;
                sums[s][r] += (1 - share) * product;
                weights[s][r] += 1 - share;
                sums[s + 1][r] += share * product;
                weights[s + 1][r] += share;
            }
        }
        for (int s = 0; s < SECTORS; s++) {
            for (int r = 0; r < RINGS; r++) {
                sums[s][r] = weights[s][r] > 0 ? sums[s][r] / weights[s][r] : 0;
            }
        }
        return sums;
    }

    private static double interpolate(double[][] grid, float sector, float ring) {
        int s = Math.min(SECTORS - 2, (int) sector);
        int r = (int) ring;
        double near = grid[s][r] + (ring - r) * (grid[s][r + 1] - grid[s][r]);
        double far = grid[s + 1][r] + (ring - r) * (grid[s + 1][r + 1] - grid[s + 1][r]);
        return near + (sector - s) * (far - near);
    }
}
