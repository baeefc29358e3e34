package markovj.motion.reference;

import markovj.dsp.Images;
import markovj.dsp.WienerFilter;

/**
 * Turns one channel of a canvas into a {@link Template}. The image is split into a smooth background, which also fills
 * what was never scanned, and detail, which goes through a Wiener filter. Noise left in a template would pull every
 * line towards chance matches.
 */
final class Denoiser {
    /** Of the box that, applied twice, makes the background; in pixels. */
    private static final int BACKGROUND_RADIUS = 5;
    /** Detail fades where a pixel was scanned less than this share of the usual number of times. */
    private static final float FADE = 0.03f;
    /** Noise is taken to be at least that of this share of the mean light, so that black pixels are not trusted. */
    private static final float LEAST_NOISE = 0.05f;
    /** No expected count lies below this share of the mean, so that every logarithm is finite. */
    private static final float LEAST_LIGHT = 0.03f;

    /** With less than this share of the usual visits around a pixel, its background tends to the mean light. */
    private static final float UNSEEN = 1e-4f;
    /** Keeps an image with no light at all from dividing by zero; in photons a pixel. */
    private static final double FAINTEST = 1e-12;

    private final int margin;
    private final float meanLight;
    private final float fadeVisits;
    private final float[][] background;

    /** Prepares for parts of a whole canvas. */
    Denoiser(float[][] photons, float[][] visits, int margin) {
        this.margin = margin;
        meanLight = (float) Math.max(FAINTEST, Images.sum(photons) / Images.sum(visits));
        float[][] nearVisits = blur(visits);
        background = blur(photons);
        float mostVisits = 0;
        float mostNear = 0;
        for (int row = 0; row < visits.length; row++) {
            for (int column = 0; column < visits[row].length; column++) {
                mostVisits = Math.max(mostVisits, visits[row][column]);
                mostNear = Math.max(mostNear, nearVisits[row][column]);
            }
        }
        fadeVisits = FADE * mostVisits;
        float prior = UNSEEN * mostNear;
        for (int row = 0; row < visits.length; row++) {
            for (int column = 0; column < visits[row].length; column++) {
                float light = (background[row][column] + prior * meanLight) / (nearVisits[row][column] + prior);
                background[row][column] = light;
            }
        }
    }

    /** What an image has beyond the background, fading to zero where it was rarely scanned. */
    float[][] detail(float[][] photons, float[][] visits, float share) {
        float[][] detail = new float[visits.length][visits[0].length];
        float fade = share * fadeVisits;
        for (int row = 0; row < detail.length; row++) {
            float[] n = visits[row];
            float[] sum = photons[row];
            float[] smooth = background[row];
            float[] out = detail[row];
            for (int i = 0; i < out.length; i++) {
                out[i] = (sum[i] - n[i] * smooth[i]) / (n[i] + fade);
            }
        }
        return detail;
    }

    /** The template of the whole canvas. */
    Template whole(float[][] photons, float[][] visits, WienerFilter.Gains gains) {
        float[][] level = level(photons, visits, 1, gains);
        float[][] precision = new float[visits.length][visits[0].length];
        for (int row = 0; row < visits.length; row++) {
            for (int column = 0; column < visits[row].length; column++) {
                float known = visits[row][column] / (visits[row][column] + fadeVisits);
                precision[row][column] = known / (level[row][column] + LEAST_NOISE * meanLight);
            }
        }
        return new Template(margin, level, precision);
    }

    /** The template of a share of the canvas's frames, with the precision of the whole. */
    Template part(float[][] photons, float[][] visits, float share, WienerFilter.Gains gains, Template whole) {
        return new Template(margin, level(photons, visits, share, gains), whole.precision);
    }

    private float[][] level(float[][] photons, float[][] visits, float share, WienerFilter.Gains gains) {
        float[][] level = gains.apply(detail(photons, visits, share));
        float least = LEAST_LIGHT * meanLight;
        for (int row = 0; row < level.length; row++) {
            float[] out = level[row];
            float[] smooth = background[row];
            for (int i = 0; i < out.length; i++) {
                out[i] = Math.max(least, smooth[i] + out[i]);
            }
        }
        return level;
    }

    private static float[][] blur(float[][] image) {
        return Images.boxSum(Images.boxSum(image, BACKGROUND_RADIUS), BACKGROUND_RADIUS);
    }
}
