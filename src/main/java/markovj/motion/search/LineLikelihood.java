package markovj.motion.search;

import java.util.Arrays;
import markovj.dsp.Images;
import markovj.dsp.Rows;
import markovj.motion.reference.Template;
import markovj.motion.search.Grid.Window;

/**
 * The log-likelihood of each line of one channel at each shift. With photons k, a template r and the line's brightness
 * left free, it is {@code sum(k log r) - sum(k) log sum(r)}.
 *
 * <p>Images are held transposed. The JIT will not vectorise a sum along a line, but it does vectorise adding one column
 * to the running sums of all lines at once.
 */
final class LineLikelihood {
    private final Grid grid;
    /** Indexed {@code [reachX + cell][reachY + step]}, in units of the mean, which keeps the sums small. */
    private final float[][] level;

    private final float[][] logLevel;
    /** The logarithm of the mean level under a whole line, indexed {@code [reachX + dx][reachY + step + dy]}. */
    private final float[][] logLineLevel;

    LineLikelihood(Template template, Grid grid) {
        this.grid = grid;
        float[][] view = template.view(
                -grid.reachY() * grid.binY(),
                -grid.reachX() * grid.binX(),
                (grid.steps() + 2 * grid.reachY()) * grid.binY(),
                (grid.cells() + 2 * grid.reachX()) * grid.binX());
        level = Images.transpose(Images.bin(view, grid.binY(), grid.binX()));
        float scale = (float) (level.length * level[0].length / Images.sum(level));
        Arrays.stream(level).forEach(column -> Rows.rescale(column, 0, scale));
        logLevel = Arrays.stream(level).map(LineLikelihood::log).toArray(float[][]::new);
        logLineLevel = new float[2 * grid.reachX() + 1][];
        for (int first = 0; first < logLineLevel.length; first++) {
            float[] mean = new float[level[0].length];
            for (int cell = 0; cell < grid.cells(); cell++) {
                Rows.addScaled(mean, 1f / grid.cells(), level[first + cell]);
            }
            logLineLevel[first] = log(mean);
        }
    }

    /** Adds to {@code sums[state][step]} the log-likelihoods of the window's shifts, taken row after row. */
    void addTo(float[][] sums, BinnedFrame frame, int channel, Window window) {
        float[][] photons = frame.photons(channel);
        float[] totals = frame.totals(channel);
        float[][] moved = new float[grid.cells() + window.columns() - 1][grid.steps()];
        float[] norm = new float[grid.steps()];
        for (int row = 0; row < window.rows(); row++) {
            int top = grid.reachY() + window.top() + row;
            int left = grid.reachX() + window.left();
            cut(logLevel, top, left, moved);
            for (int column = 0; column < window.columns(); column++) {
                correlate(photons, moved, column, sums[row * window.columns() + column]);
            }
            if (frame.hasHoles()) {
                cut(level, top, left, moved);
            }
            for (int column = 0; column < window.columns(); column++) {
                if (frame.hasHoles()) {
                    Arrays.fill(norm, Float.MIN_NORMAL);
                    correlate(frame.shares(), moved, column, norm);
                    norm = log(norm);
                } else {
                    Rows.window(logLineLevel[left + column], top, norm);
                }
                Rows.multiply(norm, totals, norm);
                Rows.addScaled(sums[row * window.columns() + column], -1, norm);
            }
        }
    }

    private static void cut(float[][] columns, int top, int left, float[][] into) {
        for (int column = 0; column < into.length; column++) {
            System.arraycopy(columns[left + column], top, into[column], 0, into[column].length);
        }
    }

    /** Adds to each line's sum its product with the template's columns from {@code first} on. */
    private static void correlate(float[][] frame, float[][] template, int first, float[] sums) {
        int cell = 0;
        for (; cell + 3 <= frame.length; cell += 3) {
            addThreeColumns(frame, cell, template, first + cell, sums);
        }
        for (; cell < frame.length; cell++) {
            Rows.addProduct(sums, frame[cell], template[first + cell]);
        }
    }

    /** Three is the most that Java 17 will vectorise in one loop. */
    private static void addThreeColumns(float[][] frame, int cell, float[][] template, int column, float[] sums) {
        float[] k0 = frame[cell];
        float[] k1 = frame[cell + 1];
        float[] k2 = frame[cell + 2];
        float[] r0 = template[column];
        float[] r1 = template[column + 1];
        float[] r2 = template[column + 2];
        for (int line = 0; line < sums.length; line++) {
            sums[line] += k0[line] * r0[line] + k1[line] * r1[line] + k2[line] * r2[line];
        }
    }

    private static float[] log(float[] values) {
        float[] logs = new float[values.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = (float) Math.log(values[i]);
        }
        return logs;
    }
}
