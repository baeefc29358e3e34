package markovj.motion.search;

import markovj.motion.path.Path;
import markovj.motion.path.ShiftLimit;

/**
 * The resolution at which lines are searched. A frame of up to 128 lines takes one step a line on a grid of single
 * pixels. A larger one is binned towards that size, which costs no accuracy once the smoother has run.
 *
 * @param reachY the largest vertical shift, in cells
 * @param steps binned lines in a frame
 * @param cells binned pixels in a line
 */
record Grid(int binY, int binX, int reachY, int reachX, int steps, int cells) {
    private static final int MOST_CELLS = 128;
    /** From a coarser grid, the smoother could not find its way to fine structure. */
    private static final int MOST_BIN = 4;

    /** A rectangle of shifts in cells, with both ends included. */
    record Window(int top, int bottom, int left, int right) {
        int rows() {
            return bottom - top + 1;
        }

        int columns() {
            return right - left + 1;
        }

        Window union(Window other) {
            return new Window(
                    Math.min(top, other.top),
                    Math.max(bottom, other.bottom),
                    Math.min(left, other.left),
                    Math.max(right, other.right));
        }

        boolean contains(Window other) {
            return union(other).equals(this);
        }
    }

    static Grid of(int width, int height, ShiftLimit limit) {
        int binY = Math.min(MOST_BIN, (height - 1) / MOST_CELLS + 1);
        int binX = Math.min(MOST_BIN, (width - 1) / MOST_CELLS + 1);
        return new Grid(
                binY,
                binX,
                (int) Math.ceil(limit.dy() / binY),
                (int) Math.ceil(limit.dx() / binX),
                height / binY,
                width / binX);
    }

    /** The cells within a distance of any line of the paths, as far as the limit allows. */
    Window around(Iterable<Path> paths, int cellsAway) {
        float top = Float.POSITIVE_INFINITY;
        float bottom = Float.NEGATIVE_INFINITY;
        float left = top;
        float right = bottom;
        for (Path path : paths) {
            for (int line = 0; line < path.lines(); line++) {
                top = Math.min(top, path.shift(Path.Y, line));
                bottom = Math.max(bottom, path.shift(Path.Y, line));
                left = Math.min(left, path.shift(Path.X, line));
                right = Math.max(right, path.shift(Path.X, line));
            }
        }
        return new Window(
                Math.max(-reachY, Math.round(top / binY) - cellsAway),
                Math.min(reachY, Math.round(bottom / binY) + cellsAway),
                Math.max(-reachX, Math.round(left / binX) - cellsAway),
                Math.min(reachX, Math.round(right / binX) + cellsAway));
    }
}
