package markovj.motion.warp;

import markovj.dsp.Rows;
import markovj.motion.scan.Spread;

/**
 * Makes rounding unbiased. Interpolation spreads a lone photon over four pixels, and plain rounding would then lose it;
 * with an offset that varies evenly from pixel to pixel and frame to frame, a value rounds up as often as its fraction
 * says. Whole numbers stay as they are.
 */
final class Dither {
    private static final int PERIOD = 4096;
    /** Just under a half, so that the last bits of a float cannot tip a whole number. */
    private static final double AMPLITUDE = 0.49;

    /** Odd strides through the pattern, so that each pixel meets all of it in turn. */
    private static final int FRAME_STRIDE = 1597;

    private static final int ROW_STRIDE = 733;

    private final float[] pattern;

    Dither(int width) {
        pattern = new float[PERIOD + width];
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = (float) (AMPLITUDE * (2 * (i * Spread.GOLDEN_SECTION % 1) - 1));
        }
    }

    void addTo(float[] row, int frame, int rowIndex, float[] scratch) {
        Rows.window(pattern, Math.floorMod(frame * FRAME_STRIDE + rowIndex * ROW_STRIDE, PERIOD), scratch);
        Rows.addScaled(row, 1, scratch);
    }
}
