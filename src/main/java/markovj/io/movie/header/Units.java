package markovj.io.movie.header;

import java.util.Locale;
import markovj.data.Calibration;
import markovj.io.time.TimeNames;

/** Numbers and units as headers spell them. */
public final class Units {
    public static final String MICRON = "micron";

    private Units() {}

    /** A calibration in which each value that is missing or impossible counts as unknown. */
    public static Calibration calibration(double width, double height, double depth, String unit, double seconds) {
        double interval = isPositive(seconds) ? seconds : 0;
        if (!isPositive(width) || unit.isBlank()) {
            return Calibration.NONE.withFrameSeconds(interval);
        }
        return new Calibration(
                width, isPositive(height) ? height : width, isPositive(depth) ? depth : 1, unit, interval);
    }

    /** The seconds in a unit of time, or NaN. */
    public static double seconds(String unit) {
        return 1 / TimeNames.perSecond(unit).orElse(Double.NaN);
    }

    /** The microns in a unit of length, or NaN. */
    public static double microns(String unit) {
        return switch (unit.strip().toLowerCase(Locale.ROOT)) {
            case "nm", "nanometer", "nanometers" -> 1e-3;
            case "um", "µm", "μm", "micron", "microns", "micrometer", "micrometers" -> 1;
            case "mm", "millimeter", "millimeters" -> 1e3;
            case "cm" -> 1e4;
            case "m", "meter", "meters" -> 1e6;
            default -> Double.NaN;
        };
    }

    /** The number that a text spells, or NaN. */
    static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static boolean isPositive(double value) {
        return value > 0 && Double.isFinite(value);
    }
}
