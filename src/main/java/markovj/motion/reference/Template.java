package markovj.motion.reference;

import markovj.dsp.Rows;

/** The photons expected of one channel at each point of the tissue, with their slopes, on a sheet with a margin. */
public final class Template {
    final int margin;
    final float[][] level;
    final float[][] slopeY;
    final float[][] slopeX;
    /** One over the noise variance; zero where the tissue was never seen, which includes the sheet's rim. */
    final float[][] precision;

    Template(int margin, float[][] level, float[][] precision) {
        this.margin = margin;
        this.level = level;
        this.precision = precision;
        int width = level[0].length;
        slopeY = new float[level.length][width];
        slopeX = new float[level.length][width];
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

    /** The expected photons in a rectangle, placed relative to an unshifted frame. Edge values continue outwards. */
    public float[][] view(int top, int left, int height, int width) {
        float[][] view = new float[height][width];
        for (int row = 0; row < height; row++) {
            Rows.window(Rows.nearest(level, margin + top + row), margin + left, view[row]);
        }
        return view;
    }
}
