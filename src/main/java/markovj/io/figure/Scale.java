package markovj.io.figure;

import java.util.List;

/**
 * Maps an axis's values to pixels.
 *
 * @param whole whether the values are counts, which get no ticks between them
 * @param from the value at {@code startPixel}, or its logarithm on a logarithmic axis
 * @param to the same at {@code endPixel}
 */
record Scale(boolean logarithmic, boolean whole, double from, double to, double startPixel, double endPixel) {
    /** Far off the page, yet small enough for the rasteriser. */
    private static final double FAR = 1e6;

    static double warp(double value, boolean logarithmic) {
        return logarithmic ? Math.log10(value) : value;
    }

    /** The position of a value, or NaN if it has none on this axis. */
    double pixel(double value) {
        double warped = warp(value, logarithmic);
        if (!Double.isFinite(warped)) {
            return Double.NaN;
        }
        double pixel = startPixel + (warped - from) / (to - from) * (endPixel - startPixel);
        return Math.abs(pixel) > FAR ? Math.copySign(FAR, pixel) : pixel;
    }

    /** Ticks that are no closer than about the given number of pixels. */
    List<Ticks.Tick> ticks(int spacing) {
        int most = Math.max(4, (int) (Math.abs(endPixel - startPixel) / spacing));
        return logarithmic
                ? Ticks.logarithmic(Math.pow(10, from), Math.pow(10, to), most)
                : Ticks.multiples(from, to, Ticks.roundStep(Math.max(whole ? 1 : 0, (to - from) / most)));
    }
}
