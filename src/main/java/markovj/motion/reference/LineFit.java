package markovj.motion.reference;

import markovj.motion.path.Measurement;

/**
 * The weighted least-squares fit of a line's photons k by a template's level p and its slopes y and x. With weights of
 * one over the expected count, that is a Fisher scoring step for Poisson photons. Each field is the weighted sum of the
 * product that it names.
 */
final class LineFit {
    private float pp;
    private float pk;
    private float py;
    private float px;
    private float yy;
    private float xx;
    private float yx;
    private float ky;
    private float kx;

    /**
     * Adds the pixels of a line between two columns. The template is read at the nearest whole shift, and carried the
     * rest of the way along its slopes, which costs far less than interpolating it.
     *
     * @param y the row of the template's sheet on which the line lies
     * @param x the column of the sheet at which the line starts
     */
    void add(float[] photons, float[] weights, int from, int to, Template template, float y, float x) {
        int row = Math.round(y);
        int column = Math.round(x);
        if (row < 0 || row >= template.level.length) {
            return;
        }
        float[] level = template.level[row];
        float[] slopeY = template.slopeY[row];
        float[] slopeX = template.slopeX[row];
        float[] precision = template.precision[row];
        int end = Math.min(to, level.length - column);
        for (int i = Math.max(from, -column); i < end; i++) {
            float gy = slopeY[i + column];
            float gx = slopeX[i + column];
            float p = level[i + column] + (y - row) * gy + (x - column) * gx;
            float k = photons[i];
            float weight = weights[i] * precision[i + column];
            float wp = weight * p;
            float wy = weight * gy;
            float wx = weight * gx;
            pp += wp * p;
            pk += wp * k;
            py += wp * gy;
            px += wp * gx;
            yy += wy * gy;
            yx += wy * gx;
            ky += wy * k;
            xx += wx * gx;
            kx += wx * k;
        }
    }

    /** Hands on what the pixels say of the shift once the line's brightness is fitted too. */
    void reportTo(Measurement measurement, int half, int line) {
        if (pp > 0 && pk > 0) {
            double brightness = (double) pk / pp;
            measurement.add(
                    half,
                    line,
                    brightness * Math.max(0, yy - (double) py * py / pp),
                    brightness * Math.max(0, xx - (double) px * px / pp),
                    brightness * (yx - (double) py * px / pp),
                    ky - brightness * py,
                    kx - brightness * px);
        }
    }
}
