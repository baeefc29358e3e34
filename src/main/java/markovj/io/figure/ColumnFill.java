package markovj.io.figure;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.Arrays;

/** An area held as a top and a bottom for each column of pixels, so that drawing costs the same for any series. */
final class ColumnFill {
    private final Rectangle area;
    private final double[] tops;
    private final double[] bottoms;

    ColumnFill(Rectangle area) {
        this.area = area;
        tops = new double[area.width];
        bottoms = new double[area.width];
        Arrays.fill(tops, Double.POSITIVE_INFINITY);
        Arrays.fill(bottoms, Double.NEGATIVE_INFINITY);
    }

    /** Makes the column at x reach y. */
    void reach(double x, double y) {
        double column = x - area.x;
        if (column >= 0 && column <= area.width) {
            int index = Math.min((int) column, area.width - 1);
            tops[index] = y < tops[index] ? y : tops[index];
            bottoms[index] = y > bottoms[index] ? y : bottoms[index];
        }
    }

    /** Makes every column from x0 to x1 reach the straight line between two points. NaN reaches nothing. */
    void reach(double x0, double y0, double x1, double y1) {
        if (x1 < x0) {
            reach(x1, y1, x0, y0);
            return;
        }
        if (x0 <= x1) {
            reach(x0, y0);
            reach(x1, y1);
            int end = (int) Math.min(x1, area.x + area.width);
            for (int x = (int) Math.max(x0 + 1, area.x); x < end; x++) {
                reach(x, y0 + (y1 - y0) * (x + 0.5 - x0) / (x1 - x0));
            }
        }
    }

    void paint(Graphics2D graphics) {
        for (int column = 0; column < area.width; column++) {
            if (tops[column] < bottoms[column]) {
                int top = (int) Math.round(tops[column]);
                graphics.fillRect(area.x + column, top, 1, Math.max(1, (int) Math.round(bottoms[column]) - top));
            }
        }
    }
}
