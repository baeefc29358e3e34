package markovj.motion.reference;

import java.util.Arrays;
import markovj.data.InputException;
import markovj.dsp.Images;
import markovj.dsp.WienerFilter;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Makes a {@link Template} of an image that the user gave, whose units and noise are unknown. */
final class GivenImage {
    /** Contrast is compared between blocks of this side, which noise and slight blur hardly change. */
    private static final int BLOCK = 4;

    private GivenImage() {}

    /** Takes the brightness and contrast from a template of the movie itself. */
    static Template asTemplate(float[][] image, Template own, int margin) {
        int height = image.length;
        int width = image[0].length;
        float[][] expected = own.view(0, 0, height, width);
        float[][] comparable = new float[height][width];
        for (int row = 0; row < height; row++) {
            for (int x = 0; x < width; x++) {
                boolean known = own.precision[own.margin + row][own.margin + x] > 0 && Float.isFinite(image[row][x]);
                comparable[row][x] = known ? image[row][x] : Float.NaN;
                expected[row][x] = known ? expected[row][x] : Float.NaN;
            }
        }
        SummaryStatistics given = blocks(comparable);
        SummaryStatistics wanted = blocks(expected);
        InputException.require(
                given.getVariance() > 0, "The reference image is constant, so nothing can be aligned to it.");
        double scale = wanted.getStandardDeviation() / given.getStandardDeviation();

        float[][] photons = new float[height + 2 * margin][width + 2 * margin];
        float[][] visits = new float[photons.length][photons[0].length];
        for (int row = 0; row < height; row++) {
            for (int x = 0; x < width; x++) {
                if (Float.isFinite(image[row][x])) {
                    photons[margin + row][margin + x] =
                            (float) (wanted.getMean() + scale * (image[row][x] - given.getMean()));
                    visits[margin + row][margin + x] = 1;
                }
            }
        }
        Denoiser denoiser = new Denoiser(photons, visits, margin);
        WienerFilter filter = new WienerFilter(photons[0].length, photons.length);
        return denoiser.whole(photons, visits, filter.fromImage(denoiser.detail(photons, visits, 1)));
    }

    private static SummaryStatistics blocks(float[][] image) {
        SummaryStatistics statistics = new SummaryStatistics();
        Arrays.stream(Images.bin(image, BLOCK, BLOCK)).forEach(row -> {
            for (float sum : row) {
                if (Float.isFinite(sum)) {
                    statistics.addValue((double) sum / (BLOCK * BLOCK));
                }
            }
        });
        return statistics;
    }
}
