package markovj.motion.scan;

import markovj.data.Progress;
import markovj.dsp.Images;
import markovj.dsp.Rows;

/**
 * A first estimate of how far a bidirectional scan displaces its odd lines. Motion blurs the mean image but keeps its
 * lines odd or even, so each line of it is correlated with its neighbours. Slanted tissue pulls the line above and the
 * line below in opposite directions, which cancels.
 */
public final class LineOffset {
    /** The offset is sought within this share of the line. */
    private static final int REACH_DIVISOR = 16;
    /** Lines are differenced over this many pixels, which sharpens the peak without drowning it in noise. */
    private static final int SPAN = 4;
    /** Standard errors by which the best lag must beat no lag. */
    private static final double SIGNIFICANT = 4;

    private LineOffset() {}

    /** The line offset to a whole pixel, from the given frames of a scan that has none. */
    public static int of(Scan scan, int[] frames, Progress progress) {
        float[][] sum = new float[scan.height()][scan.width()];
        float[][] seen = new float[scan.height()][scan.width()];
        Frame frame = scan.newFrame();
        for (int index : frames) {
            progress.checkCancelled();
            scan.read(index, frame);
            for (int channel = 0; channel < scan.channels(); channel++) {
                Images.addScaled(sum, 1, frame.photons(channel));
            }
            Images.addScaled(seen, 1, frame.seen());
        }
        float level = (float) (Images.sum(sum) / Images.sum(seen));
        for (int line = 0; line < sum.length; line++) {
            for (int x = 0; x < sum[line].length; x++) {
                sum[line][x] = seen[line][x] > 0 ? sum[line][x] / seen[line][x] : level;
            }
        }
        return of(sum);
    }

    /** The whole number of pixels k for which an odd line at x shows what an even one shows at x + k. */
    private static int of(float[][] mean) {
        int reach = mean[0].length / REACH_DIVISOR;
        int pairs = mean.length - 1;
        double[][] products = new double[2 * reach + 1][pairs];
        float[] moved = new float[mean[0].length - SPAN - 2 * reach];
        float[] fixed = new float[moved.length];
        for (int line = 0; line < pairs; line++) {
            Rows.window(slopes(mean[line | 1]), reach, fixed);
            float[] even = slopes(mean[(line + 1) & ~1]);
            for (int lag = 0; lag <= 2 * reach; lag++) {
                Rows.window(even, lag, moved);
                Rows.multiply(moved, fixed, moved);
                products[lag][line] = Rows.sum(moved);
            }
        }
        int best = reach;
        double bestGain = 0;
        for (int lag = 0; lag <= 2 * reach; lag++) {
            double gain = 0;
            double square = 0;
            for (int line = 0; line < pairs; line++) {
                double difference = products[lag][line] - products[reach][line];
                gain += difference;
                square += difference * difference;
            }
            if (gain > bestGain && gain > SIGNIFICANT * Math.sqrt(square - gain * gain / pairs)) {
                best = lag;
                bestGain = gain;
            }
        }
        return best - reach;
    }

    private static float[] slopes(float[] line) {
        float[] slopes = new float[line.length - SPAN];
        Rows.window(line, SPAN, slopes);
        Rows.addScaled(slopes, -1, line);
        return slopes;
    }
}
