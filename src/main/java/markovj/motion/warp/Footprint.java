package markovj.motion.warp;

import markovj.dsp.Scalars;
import markovj.motion.path.Path;

/** Where the lines of one frame fall on the reference, and so which line each row of the reference comes from. */
public final class Footprint {
    private final Path path;
    private final double lineOffset;
    private final int width;
    /** The row of each line. Where the tissue outran the scan and a row was scanned twice, the first time counts. */
    private final double[] rows;

    public Footprint(Path path, double lineOffset, int width) {
        this.path = path;
        this.lineOffset = lineOffset;
        this.width = width;
        rows = new double[path.lines()];
        for (int line = 0; line < rows.length; line++) {
            double row = line + (double) path.shift(Path.Y, line);
            rows[line] = line == 0 ? row : Math.max(row, rows[line - 1]);
        }
    }

    /** The rectangle of the reference that every line of the frame covers. */
    public Area covered() {
        Area area = new Area(0, (int) Math.ceil(rows[0] - 0.5), width, (int) Math.ceil(rows[rows.length - 1] + 0.5));
        for (int line = 0; line < rows.length; line++) {
            area = area.intersection(new Area(firstColumn(line), 0, firstColumn(line) + width, rows.length));
        }
        return area;
    }

    int width() {
        return width;
    }

    int lines() {
        return rows.length;
    }

    /** The column at which a line starts. */
    double start(int line) {
        return path.shift(Path.X, line) + (line % 2 == 0 ? 0 : lineOffset);
    }

    /** The first column that lies within half a pixel of a line. */
    int firstColumn(int line) {
        return (int) Math.ceil(Scalars.clamp(start(line) - 0.5, -width, width));
    }

    boolean covers(int row) {
        return row >= rows[0] - 0.5 && row < rows[rows.length - 1] + 0.5;
    }

    /** For each row, the line and fraction of a line at which it was scanned; the nearest line if it was not. */
    double[] sources() {
        double[] sources = new double[rows.length];
        int line = 0;
        for (int row = 0; row < sources.length; row++) {
            while (line + 1 < rows.length && rows[line + 1] <= row) {
                line++;
            }
            boolean between = line + 1 < rows.length && rows[line] < row;
            sources[row] = between ? line + (row - rows[line]) / (rows[line + 1] - rows[line]) : line;
        }
        return sources;
    }
}
