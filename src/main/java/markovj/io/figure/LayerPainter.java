package markovj.io.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.BitSet;
import markovj.data.Plot;

/** Draws the layers of one plot. Each takes one pass over its points, and draws no more than the pixels can show. */
final class LayerPainter {
    private static final BasicStroke SOLID = new BasicStroke(1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_BEVEL);
    private static final BasicStroke DASHED =
            new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {7, 5}, 0);
    private static final int SHADING_ALPHA = 64;

    /** Lets a dense trace show through the one drawn over it. */
    private static final int TRACE_ALPHA = 215;

    /** Pale enough for a fitted curve, or a second histogram, to stand out. */
    private static final int BAR_ALPHA = 130;

    /** Translucent, so that ticks which share a pixel darken it. */
    private static final Color RASTER = new Color(0, 0, 0, 150);

    private static final Color BACKDROP = new Color(120, 120, 120, 130);

    private static final double TICK_REACH = 0.38;

    private static final double DOT_DIAMETER = 7;

    /** Beyond this many, dots would merge, and are drawn as specks. */
    private static final int MAX_DOTS = 2000;

    /** Bars at least this wide are parted by a white line. */
    private static final double WIDE_BAR = 5;

    private final Graphics2D graphics;
    private final Scale x;
    private final Scale y;
    private final Rectangle area;

    LayerPainter(Graphics2D graphics, Scale x, Scale y, Rectangle area) {
        this.graphics = graphics;
        this.x = x;
        this.y = y;
        this.area = area;
    }

    /** Whether the layer is translucent and goes behind the others. */
    static boolean isShading(Plot.Layer layer) {
        return layer instanceof Plot.Band || layer instanceof Plot.Spans || layer instanceof Plot.Image;
    }

    /** A bar's edge on one side (-1 or 1): half way to its nearer neighbour, as the axis measures distance. */
    static double barEdge(Plot.Series series, int index, int side, boolean logarithmic) {
        double centre = Scale.warp(series.x().applyAsDouble(index), logarithmic);
        double gap = Double.POSITIVE_INFINITY;
        for (int other = Math.max(0, index - 1); other <= Math.min(series.size() - 1, index + 1); other++) {
            double distance = Math.abs(Scale.warp(series.x().applyAsDouble(other), logarithmic) - centre);
            gap = distance > 0 && distance < gap ? distance : gap;
        }
        double edge = centre + side * (Double.isFinite(gap) ? gap : 1) / 2;
        return logarithmic ? Math.pow(10, edge) : edge;
    }

    /** Draws the layer's mark in a legend. */
    static void paintSymbol(Graphics2D graphics, Plot.Layer layer, Color color, Rectangle box) {
        choosePen(graphics, layer, color);
        if (layer instanceof Plot.Line || layer instanceof Plot.Level) {
            graphics.draw(new Line2D.Double(box.x, box.getCenterY(), box.getMaxX(), box.getCenterY()));
        } else {
            graphics.fill(layer instanceof Plot.Points ? dot(box.getCenterX(), box.getCenterY()) : box);
        }
    }

    void paint(Plot.Layer layer, Color color) {
        choosePen(graphics, layer, color);
        if (layer instanceof Plot.Line line) {
            paintLine(line.series());
        } else if (layer instanceof Plot.Backdrop backdrop) {
            graphics.setColor(BACKDROP);
            paintLine(backdrop.series());
        } else if (layer instanceof Plot.Points points) {
            paintPoints(points.series());
        } else if (layer instanceof Plot.Raster raster) {
            paintRaster(raster.series());
        } else if (layer instanceof Plot.Bars bars) {
            paintBars(bars.series());
        } else if (layer instanceof Plot.Band band) {
            paintBand(band);
        } else if (layer instanceof Plot.Spans spans) {
            paintSpans(spans);
        } else if (layer instanceof Plot.Image image) {
            paintImage(image);
        } else if (layer instanceof Plot.Level level && !Double.isNaN(y.pixel(level.y()))) {
            graphics.draw(new Line2D.Double(area.x, y.pixel(level.y()), area.getMaxX(), y.pixel(level.y())));
        }
    }

    private void paintImage(Plot.Image image) {
        int left = (int) Math.round(x.pixel(image.left()));
        int top = (int) Math.round(y.pixel(image.top()));
        int width = (int) Math.max(1, Math.round(x.pixel(image.right())) - left);
        int height = (int) Math.max(1, Math.round(y.pixel(image.bottom())) - top);
        graphics.drawImage(PicturePainter.resample(image.picture(), width, height), left, top, null);
    }

    /** Joins each column's last point to the next column's first; within a column, only the extremes show. */
    private void paintLine(Plot.Series series) {
        Path2D.Double path = new Path2D.Double();
        ColumnFill extremes = new ColumnFill(area);
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        boolean joined = false;
        for (int i = 0; i < series.size(); i++) {
            double px = x.pixel(series.x().applyAsDouble(i));
            double py = y.pixel(series.y().applyAsDouble(i));
            if (Double.isNaN(px + py)) {
                joined = false;
                continue;
            }
            if (Math.floor(px) == Math.floor(lastX)) {
                extremes.reach(lastX, lastY);
                extremes.reach(px, py);
            } else {
                // A point after a gap starts as a line of no length, which a round cap draws as a dot.
                extend(path, joined ? lastX : px, joined ? lastY : py, px, py);
            }
            lastX = px;
            lastY = py;
            joined = true;
        }
        extremes.paint(graphics);
        graphics.draw(path);
    }

    private static void extend(Path2D.Double path, double fromX, double fromY, double toX, double toY) {
        if (path.getCurrentPoint() == null || path.getCurrentPoint().distanceSq(fromX, fromY) > 0) {
            path.moveTo(fromX, fromY);
        }
        path.lineTo(toX, toY);
    }

    private void paintPoints(Plot.Series series) {
        BitSet taken = new BitSet();
        int stride = area.width + 1;
        for (int i = 0; i < series.size(); i++) {
            double across = x.pixel(series.x().applyAsDouble(i)) - area.x;
            double down = y.pixel(series.y().applyAsDouble(i)) - area.y;
            if (across >= 0 && across <= area.width && down >= 0 && down <= area.height) {
                taken.set(((int) down) * stride + (int) across);
            }
        }
        boolean crowded = taken.cardinality() > MAX_DOTS;
        taken.stream().forEach(pixel -> {
            int left = area.x + pixel % stride;
            int top = area.y + pixel / stride;
            if (crowded) {
                graphics.fillRect(left, top, 2, 2);
            } else {
                graphics.fill(dot(left + 0.5, top + 0.5));
            }
        });
    }

    private void paintRaster(Plot.Series series) {
        graphics.setColor(RASTER);
        for (int i = 0; i < series.size(); i++) {
            double across = x.pixel(series.x().applyAsDouble(i));
            double top = y.pixel(series.y().applyAsDouble(i) + TICK_REACH);
            double bottom = y.pixel(series.y().applyAsDouble(i) - TICK_REACH);
            if (across >= area.x && across <= area.getMaxX() && !Double.isNaN(top + bottom)) {
                graphics.fillRect((int) across, (int) top, 1, (int) Math.max(1, bottom - top));
            }
        }
    }

    private void paintBars(Plot.Series series) {
        ColumnFill fill = new ColumnFill(area);
        double base = y.logarithmic() ? area.getMaxY() : y.pixel(0);
        for (int i = 0; i < series.size(); i++) {
            double left = x.pixel(barEdge(series, i, -1, x.logarithmic()));
            double right = x.pixel(barEdge(series, i, 1, x.logarithmic()));
            double top = y.pixel(series.y().applyAsDouble(i));
            double end = right - left >= WIDE_BAR ? right - 2 : right;
            fill.reach(left, top, end, top);
            fill.reach(left, base, end, base);
        }
        fill.paint(graphics);
    }

    private void paintBand(Plot.Band band) {
        ColumnFill fill = new ColumnFill(area);
        double lastX = Double.NaN;
        double lastLower = Double.NaN;
        double lastUpper = Double.NaN;
        for (int i = 0; i < band.lower().size(); i++) {
            double px = x.pixel(band.lower().x().applyAsDouble(i));
            double lower = y.pixel(band.lower().y().applyAsDouble(i));
            double upper = y.pixel(band.upper().applyAsDouble(i));
            fill.reach(lastX, lastLower, px, lower);
            fill.reach(lastX, lastUpper, px, upper);
            lastX = px;
            lastLower = lower;
            lastUpper = upper;
        }
        fill.paint(graphics);
    }

    private void paintSpans(Plot.Spans spans) {
        ColumnFill fill = new ColumnFill(area);
        for (int i = 0; i < spans.size(); i++) {
            double start = x.pixel(spans.start().applyAsDouble(i));
            double end = x.pixel(spans.end().applyAsDouble(i));
            fill.reach(start, area.y, end, area.y);
            fill.reach(start, area.getMaxY(), end, area.getMaxY());
        }
        fill.paint(graphics);
    }

    private static void choosePen(Graphics2D graphics, Plot.Layer layer, Color color) {
        int solid = layer instanceof Plot.Bars ? BAR_ALPHA : TRACE_ALPHA;
        int alpha = isShading(layer) ? SHADING_ALPHA : solid;
        graphics.setColor(new Color(color.getRed(), color.getGreen(), color.getBlue(), alpha));
        graphics.setStroke(layer instanceof Plot.Level ? DASHED : SOLID);
    }

    private static Ellipse2D dot(double x, double y) {
        return new Ellipse2D.Double(x - DOT_DIAMETER / 2, y - DOT_DIAMETER / 2, DOT_DIAMETER, DOT_DIAMETER);
    }
}
