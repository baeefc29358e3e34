package markovj.io.figure;

import java.util.function.IntToDoubleFunction;
import markovj.data.Plot;

/** Gathers the range that the data need along one axis. */
final class Extent {
    /** The share of the range left free at each end, so that no dot or peak touches the frame. */
    private static final double PADDING = 0.05;

    /** A range narrower than this share of its values is rounding noise, and is drawn as a constant. */
    private static final double RESOLUTION = 1e-12;

    /** Values beyond this, or below its inverse on a logarithmic axis, would overflow the range and are left off. */
    private static final double LARGEST = 1e250;

    private final Plot.Axis axis;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private boolean whole = true;
    private boolean padded;
    private boolean fromZero;

    private Extent(Plot.Axis axis) {
        this.axis = axis;
    }

    static Extent ofX(Plot plot) {
        Extent extent = new Extent(plot.x());
        boolean dots = false;
        boolean lines = false;
        for (Plot.Layer layer : plot.layers()) {
            if (layer instanceof Plot.Line line) {
                extent.add(line.series().size(), line.series().x());
                lines = true;
            } else if (layer instanceof Plot.Backdrop backdrop) {
                extent.add(backdrop.series().size(), backdrop.series().x());
                lines = true;
            } else if (layer instanceof Plot.Points points) {
                extent.add(points.series().size(), points.series().x());
                dots = true;
            } else if (layer instanceof Plot.Raster raster) {
                extent.add(raster.series().size(), raster.series().x());
            } else if (layer instanceof Plot.Bars bars) {
                Plot.Series series = bars.series();
                boolean logarithmic = plot.x().logarithmic();
                extent.add(series.size(), series.x());
                extent.addEdges(
                        series.size(),
                        i -> LayerPainter.barEdge(series, i, -1, logarithmic),
                        i -> LayerPainter.barEdge(series, i, 1, logarithmic));
            } else if (layer instanceof Plot.Band band) {
                extent.add(band.lower().size(), band.lower().x());
            } else if (layer instanceof Plot.Spans spans) {
                extent.addEdges(spans.size(), spans.start(), spans.end());
            } else if (layer instanceof Plot.Image image) {
                extent.addCentres(image.picture().width(), image.left(), image.right());
            }
        }
        // Traces run from edge to edge, which also lines up plots that are stacked.
        extent.padded = dots && !lines;
        return extent;
    }

    static Extent ofY(Plot plot) {
        Extent extent = new Extent(plot.y());
        for (Plot.Layer layer : plot.layers()) {
            if (layer instanceof Plot.Line line) {
                extent.add(line.series().size(), line.series().y());
            } else if (layer instanceof Plot.Backdrop backdrop) {
                extent.add(backdrop.series().size(), backdrop.series().y());
            } else if (layer instanceof Plot.Points points) {
                extent.add(points.series().size(), points.series().y());
            } else if (layer instanceof Plot.Raster raster) {
                extent.add(raster.series().size(), raster.series().y());
            } else if (layer instanceof Plot.Bars bars) {
                extent.add(bars.series().size(), bars.series().y());
                extent.add(1, i -> 0);
                extent.fromZero = !plot.y().logarithmic();
            } else if (layer instanceof Plot.Band band) {
                extent.add(band.lower().size(), band.lower().y());
                extent.add(band.lower().size(), band.upper());
            } else if (layer instanceof Plot.Level level) {
                extent.add(1, i -> level.y());
            } else if (layer instanceof Plot.Image image) {
                extent.addCentres(image.picture().height(), image.bottom(), image.top());
            }
        }
        extent.padded = true;
        return extent;
    }

    /** Lays the range between two pixel positions. */
    Scale toScale(double startPixel, double endPixel) {
        boolean logarithmic = axis.logarithmic();
        double from = low > high ? 0 : Scale.warp(low, logarithmic);
        double to = low > high ? 1 : Scale.warp(high, logarithmic);
        double margin = padded ? PADDING * (to - from) : 0;
        from = fixedOr(axis.low(), fromZero && from == 0 ? 0 : from - margin);
        to = fixedOr(axis.high(), to + margin);
        if (to - from <= Math.max(RESOLUTION * Math.abs(from), Double.MIN_NORMAL)) {
            double room = logarithmic || Math.abs(from) < Double.MIN_NORMAL ? 1 : Math.abs(from) / 10;
            to = from + room;
            from = fixedOr(axis.low(), from - room);
        }
        return new Scale(logarithmic, whole && to - from >= 1, from, to, startPixel, endPixel);
    }

    private double fixedOr(double fixed, double otherwise) {
        double warped = Scale.warp(fixed, axis.logarithmic());
        return Double.isFinite(warped) ? warped : otherwise;
    }

    /** Edges widen the range, but lying between whole numbers they do not call for fractional ticks. */
    private void addEdges(int size, IntToDoubleFunction starts, IntToDoubleFunction ends) {
        boolean wasWhole = whole;
        add(size, starts);
        add(size, ends);
        whole = wasWhole;
    }

    private void addCentres(int pixels, double from, double to) {
        add(pixels, i -> from + (i + 0.5) * ((to - from) / pixels));
    }

    private void add(int size, IntToDoubleFunction values) {
        double floor = axis.logarithmic() ? 1 / LARGEST : -LARGEST;
        for (int i = 0; i < size; i++) {
            double value = values.applyAsDouble(i);
            if (value > floor && value < LARGEST) {
                whole &= value == Math.rint(value);
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
    }
}
