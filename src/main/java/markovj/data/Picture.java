package markovj.data;

import java.util.Arrays;
import java.util.Objects;

/** A grey image in a {@link Figure}. It is immutable. */
public final class Picture implements Figure.Panel {
    /** The share of pixels left black, and the share left white, so that a few hot pixels do not dim the rest. */
    private static final double SATURATED = 0.002;

    /** Enough values to place the display range; a larger image is sampled. */
    private static final int RANGE_SAMPLES = 50_000;

    private final String title;
    private final int width;
    private final float[] pixels;
    private final double black;
    private final double white;
    private final Calibration calibration;

    private Picture(String title, int width, float[] pixels, double black, double white, Calibration calibration) {
        this.title = title;
        this.width = width;
        this.pixels = pixels;
        this.black = black;
        this.white = white;
        this.calibration = calibration;
    }

    /** A copy of the pixels, given line after line, with a display range that spans nearly all of them. */
    public static Picture of(String title, int width, int height, float[] pixels) {
        if (width <= 0 || height <= 0 || (long) width * height != pixels.length) {
            throw new IllegalArgumentException(pixels.length + " pixels do not make " + width + " x " + height);
        }
        double[] sorted = sortedSample(pixels);
        int skipped = (int) (SATURATED * sorted.length);
        if (sorted[skipped] == sorted[sorted.length - 1 - skipped]) {
            skipped = 0;
        }
        return new Picture(
                title, width, pixels.clone(), sorted[skipped], sorted[sorted.length - 1 - skipped], Calibration.NONE);
    }

    /** Sets the values that are drawn as black and as white. */
    public Picture withRange(double newBlack, double newWhite) {
        return new Picture(title, width, pixels, newBlack, newWhite, calibration);
    }

    /** Swaps black and white. */
    public Picture inverted() {
        return withRange(/* newBlack= */ white, /* newWhite= */ black);
    }

    /** Takes another picture's display range, so that the two can be compared by eye. */
    public Picture withRangeOf(Picture other) {
        return withRange(other.black, other.white);
    }

    /** Adds a scale bar, unless the calibration is in pixels, and draws the pixels in their true proportions. */
    public Picture withScaleBar(Calibration newCalibration) {
        return new Picture(title, width, pixels, black, white, newCalibration);
    }

    @Override
    public String title() {
        return title;
    }

    public int width() {
        return width;
    }

    public int height() {
        return pixels.length / width;
    }

    public float pixel(int x, int y) {
        return pixels[y * width + Objects.checkIndex(x, width)];
    }

    public double black() {
        return black;
    }

    public double white() {
        return white;
    }

    public Calibration calibration() {
        return calibration;
    }

    private static double[] sortedSample(float[] pixels) {
        // An odd stride visits every column of the usual even widths.
        int stride = (pixels.length / RANGE_SAMPLES) | 1;
        double[] sample = new double[pixels.length / stride + 1];
        int count = 0;
        for (int i = 0; i < pixels.length; i += stride) {
            if (Float.isFinite(pixels[i])) {
                sample[count++] = pixels[i];
            }
        }
        Arrays.sort(sample, 0, count);
        return Arrays.copyOf(sample, Math.max(1, count));
    }
}
