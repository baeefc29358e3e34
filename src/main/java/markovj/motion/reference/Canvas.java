package markovj.motion.reference;

import java.util.Arrays;
import markovj.dsp.Images;
import markovj.dsp.Rows;
import markovj.motion.path.Path;
import markovj.motion.scan.Frame;
import markovj.motion.scan.Scan;

/** Lines laid down where their paths say that they were scanned, on a sheet with a margin round the frame. */
final class Canvas {
    /** Indexed {@code [channel][row][column]}. */
    final float[][][] photons;
    /** How often each pixel was scanned. */
    final float[][] visits;

    final int margin;

    private final Scan scan;

    Canvas(Scan scan, int margin) {
        this.scan = scan;
        this.margin = margin;
        visits = new float[scan.height() + 2 * margin][scan.width() + 2 * margin];
        photons = new float[scan.channels()][visits.length][visits[0].length];
    }

    /** Lays down a frame whose path stays two pixels within the margin. */
    void add(Frame frame, Path path) {
        float[] placed = new float[visits[0].length];
        float[] next = new float[placed.length];
        for (int line = 0; line < frame.height(); line++) {
            if (!frame.isLost(line)) {
                float y = margin + line + path.shift(Path.Y, line);
                float x = margin + path.shift(Path.X, line) + scan.residualOffset(line);
                spread(frame.seen()[line], y, x, visits, placed, next);
                for (int channel = 0; channel < photons.length; channel++) {
                    spread(frame.photons(channel)[line], y, x, photons[channel], placed, next);
                }
            }
        }
    }

    /** Adds a multiple of another canvas, and returns this one. */
    Canvas add(float factor, Canvas other) {
        Images.addScaled(visits, factor, other.visits);
        for (int channel = 0; channel < photons.length; channel++) {
            Images.addScaled(photons[channel], factor, other.photons[channel]);
        }
        return this;
    }

    /** Turns this canvas into what a whole that includes it has besides, and returns it. */
    Canvas complementIn(Canvas whole) {
        return add(-2, this).add(1, whole);
    }

    Canvas blank() {
        return new Canvas(scan, margin);
    }

    /** Shares a line that starts at (y, x) among the four nearest pixels. */
    private static void spread(float[] line, float y, float x, float[][] sheet, float[] placed, float[] next) {
        int row = (int) y;
        int column = (int) x;
        place(line, column, placed);
        place(line, column + 1, next);
        Rows.blend(placed, next, x - column);
        Rows.addScaled(sheet[row], 1 - (y - row), placed);
        Rows.addScaled(sheet[row + 1], y - row, placed);
    }

    private static void place(float[] line, int column, float[] row) {
        Arrays.fill(row, 0, column, 0);
        System.arraycopy(line, 0, row, column, line.length);
        Arrays.fill(row, column + line.length, row.length, 0);
    }
}
