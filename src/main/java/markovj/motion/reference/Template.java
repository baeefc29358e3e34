package markovj.motion.reference;

import java.io.Serializable;
import java.util.Arrays;
import markovj.dsp.Rows;

/** The photons expected of one channel at each point of the tissue, with their slopes, on a sheet with a margin. */
@SuppressWarnings("serial")
public final class Template implements Serializable {
    final int margin;
    final float[][] level;
    final float[][] slopeY;
    final float[][] slopeX;
    /** The mean level of the patch whose top left corner is here. */
    final float[][] patchLevel;
    /** One over the noise variance; zero where the tissue was never seen, which includes the sheet's rim. */
    final float[][] precision;

    Template(int margin, float[][] level, float[][] precision) {
        this.margin = margin;
        this.level = level;
        this.precision = precision;
        int width = level[0].length;
        slopeY = new float[level.length][width];
        slopeX = new float[level.length][width];
        patchLevel = patchMeans(level);
        float[] moved = new float[width];
        // The five-point derivative, since the three-point one underrates sharp edges.
        float[] taps = {1 / 12f, -8 / 12f, 0, 8 / 12f, -1 / 12f};
        for (int row = 0; row < level.length; row++) {
            for (int tap = 0; tap < taps.length; tap++) {
                Rows.addScaled(slopeY[row], taps[tap], Rows.nearest(level, row + tap - 2));
                Rows.window(level[row], tap - 2, moved);
                Rows.addScaled(slopeX[row], taps[tap], moved);
            }
        }
    }

    private static float[][] patchMeans(float[][] level) {
        float[][] means = new float[level.length][level[0].length];
        float[] band = new float[level[0].length];
        float[] moved = new float[band.length];
        for (int row = 0; row < level.length; row++) {
            Arrays.fill(band, 0);
            for (int within = 0; within < Patches.SIDE; within++) {
                Rows.addScaled(band, 1f / Patches.SIDE, Rows.nearest(level, row + within));
            }
            for (int within = 0; within < Patches.SIDE; within++) {
                Rows.window(band, within, moved);
                Rows.addScaled(means[row], 1f / Patches.SIDE, moved);
            }
        }
        return means;
    }

    /** The expected photons in a rectangle, placed relative to an unshifted frame. Edge values continue outwards. */
    public float[][] view(int top, int left, int height, int width) {
        float[][] view = new float[height][width];
        for (int row = 0; row < height; row++) {
            Rows.window(Rows.nearest(level, margin + top + row), margin + left, view[row]);
        }
        return view;
    }
}
