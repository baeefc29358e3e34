package markovj.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A graph in a {@link Figure}: layers over two labelled axes. It is immutable, and its values are computed when they
 * are drawn, so a series may have millions of points. NaN leaves a gap.
 *
 * <p>Layers of one name share a colour and an entry in the legend. A layer with an empty name has no entry.
 */
public final class Plot implements Figure.Panel {
    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Layer> layers;

    /**
     * An axis, whose label carries its unit.
     *
     * @param low the lower end, or NaN to follow the data
     * @param high the upper end, or NaN to follow the data
     */
    public record Axis(String label, boolean logarithmic, double low, double high) {}

    /** Points, counted from 0. */
    public record Series(int size, IntToDoubleFunction x, IntToDoubleFunction y) {
        /** A view of two arrays, which the caller must not change afterwards. */
        public static Series of(double[] x, double[] y) {
            if (x.length != y.length) {
                throw new IllegalArgumentException(x.length + " values of x, but " + y.length + " of y");
            }
            return new Series(x.length, i -> x[i], i -> y[i]);
        }

        /** Values at even steps along x. */
        public static Series sampled(int size, double firstX, double step, IntToDoubleFunction y) {
            return new Series(size, i -> firstX + i * step, y);
        }
    }

    /** Something drawn in a plot. */
    public sealed interface Layer {
        String name();
    }

    /** Points joined in their order. */
    public record Line(String name, Series series) implements Layer {}

    /** A grey line with no entry in the legend, such as the data behind a fit. */
    public record Backdrop(Series series) implements Layer {
        @Override
        public String name() {
            return "";
        }
    }

    /** A dot at each point. */
    public record Points(String name, Series series) implements Layer {}

    /** A black upright tick at each point, nearly one unit of y high: a raster of spikes. */
    public record Raster(Series series) implements Layer {
        @Override
        public String name() {
            return "";
        }
    }

    /** A bar from the axis to each point, as wide as the gaps between neighbouring points. */
    public record Bars(String name, Series series) implements Layer {}

    /** Shading between a series and the values above it. */
    public record Band(String name, Series lower, IntToDoubleFunction upper) implements Layer {}

    /** Stretches of x that are shaded over the plot's whole height. */
    public record Spans(String name, int size, IntToDoubleFunction start, IntToDoubleFunction end) implements Layer {}

    /** A dashed line across the plot, such as a threshold. */
    public record Level(String name, double y) implements Layer {}

    /** A grey image that fills a rectangle of two linear axes, behind the layers added after it. */
    public record Image(Picture picture, double left, double right, double bottom, double top) implements Layer {
        @Override
        public String name() {
            return "";
        }
    }

    private Plot(String title, Axis x, Axis y, List<Layer> layers) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.layers = List.copyOf(layers);
    }

    /** A plot with linear axes that follow the data, and no layers yet. */
    public static Plot of(String title, String xLabel, String yLabel) {
        return new Plot(
                title,
                new Axis(xLabel, false, Double.NaN, Double.NaN),
                new Axis(yLabel, false, Double.NaN, Double.NaN),
                List.of());
    }

    public Plot withLine(String name, Series series) {
        return with(new Line(name, series));
    }

    public Plot withBackdrop(Series series) {
        return with(new Backdrop(series));
    }

    public Plot withPoints(String name, Series series) {
        return with(new Points(name, series));
    }

    public Plot withRaster(Series series) {
        return with(new Raster(series));
    }

    public Plot withBars(String name, Series series) {
        return with(new Bars(name, series));
    }

    public Plot withBand(String name, Series lower, IntToDoubleFunction upper) {
        return with(new Band(name, lower, upper));
    }

    public Plot withSpans(String name, int size, IntToDoubleFunction start, IntToDoubleFunction end) {
        return with(new Spans(name, size, start, end));
    }

    public Plot withLevel(String name, double level) {
        return with(new Level(name, level));
    }

    /** Adds an image, such as a spectrogram, and fits both axes to it. */
    public Plot withImage(Picture picture, double left, double right, double bottom, double top) {
        return with(new Image(picture, left, right, bottom, top))
                .withXRange(left, right)
                .withYRange(bottom, top);
    }

    /** Makes x logarithmic. Values that are not positive leave gaps. */
    public Plot withLogX() {
        return new Plot(title, new Axis(x.label(), true, x.low(), x.high()), y, layers);
    }

    /** Makes y logarithmic. Values that are not positive leave gaps. */
    public Plot withLogY() {
        return new Plot(title, x, new Axis(y.label(), true, y.low(), y.high()), layers);
    }

    /** Fixes the ends of x. An end that is NaN follows the data. */
    public Plot withXRange(double low, double high) {
        return new Plot(title, new Axis(x.label(), x.logarithmic(), low, high), y, layers);
    }

    /** Fixes the ends of y. An end that is NaN follows the data. */
    public Plot withYRange(double low, double high) {
        return new Plot(title, x, new Axis(y.label(), y.logarithmic(), low, high), layers);
    }

    @Override
    public String title() {
        return title;
    }

    public Axis x() {
        return x;
    }

    public Axis y() {
        return y;
    }

    public List<Layer> layers() {
        return layers;
    }

    private Plot with(Layer layer) {
        List<Layer> more = new ArrayList<>(layers);
        more.add(layer);
        return new Plot(title, x, y, more);
    }
}
