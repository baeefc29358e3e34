package markovj.data;

/**
 * A movie's scale in space and time.
 *
 * @param pixelDepth the distance between planes
 * @param unit of the three lengths
 * @param frameSeconds from one frame to the next of the same plane, or 0 if unknown
 */
public record Calibration(double pixelWidth, double pixelHeight, double pixelDepth, String unit, double frameSeconds) {
    /** Lengths in pixels, time unknown. */
    public static final Calibration NONE = new Calibration(1, 1, 1, "pixel", 0);

    public Calibration {
        InputException.require(
                pixelWidth > 0 && pixelHeight > 0 && pixelDepth > 0 && frameSeconds >= 0,
                "Pixel sizes must be positive and the frame interval not negative, but they are %s x %s x %s and %s s.",
                pixelWidth,
                pixelHeight,
                pixelDepth,
                frameSeconds);
    }

    public boolean hasTime() {
        return frameSeconds > 0;
    }

    public Calibration withFrameSeconds(double seconds) {
        return new Calibration(pixelWidth, pixelHeight, pixelDepth, unit, seconds);
    }
}
