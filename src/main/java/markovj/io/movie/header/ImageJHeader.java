package markovj.io.movie.header;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import markovj.data.Calibration;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.io.tiff.PageFormat;
import markovj.io.tiff.TiffNotes;

/** ImageJ's description of a hyperstack: lines of {@code key=value}, escaped as in a Java properties file. */
public final class ImageJHeader {
    private static final String MARK = "ImageJ=";

    private final Properties values = new Properties();

    private ImageJHeader(String description) {
        try {
            values.load(new StringReader(description));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Optional<Header> read(TiffNotes notes, PageFormat format) {
        if (!notes.description().startsWith(MARK)) {
            return Optional.empty();
        }
        ImageJHeader header = new ImageJHeader(notes.description());
        int offset = switch (format.type()) {
            case UINT8 -> header.offset(Byte.MIN_VALUE);
            case UINT16 -> header.offset(Short.MIN_VALUE);
            default -> 0;
        };
        return Optional.of(new Header(header.layout(), header.calibration(notes), true, offset));
    }

    /** The header with which to save a movie and these properties. */
    public static TiffNotes describe(Movie movie, Map<String, String> properties) {
        MovieShape shape = movie.shape();
        Calibration scale = movie.calibration();
        StringBuilder text = new StringBuilder(MARK + "1.54p\nimages=" + shape.pages() + "\n");
        text.append(shape.channels() > 1 ? "channels=" + shape.channels() + "\nmode=grayscale\n" : "");
        text.append(shape.planes() > 1 ? "slices=" + shape.planes() + "\n" : "");
        text.append(shape.frames() > 1 ? "frames=" + shape.frames() + "\n" : "");
        text.append(shape.pages() > Math.max(shape.planes(), shape.frames()) ? "hyperstack=true\n" : "");
        if (!scale.withFrameSeconds(0).equals(Calibration.NONE)) {
            text.append("unit=" + escape(scale.unit()) + "\nspacing=" + scale.pixelDepth() + "\n");
        }
        text.append(scale.hasTime() ? "finterval=" + scale.frameSeconds() + "\n" : "");
        return new TiffNotes(text.toString(), "MarkovJ", scale.pixelWidth(), scale.pixelHeight(), false, properties);
    }

    private Layout layout() {
        int channels = (int) number("channels", 1);
        int planes = (int) number("slices", 1);
        int frames = (int) number("frames", 1);
        int images = (int) number("images", 0);
        if ((double) channels * planes * frames != images) {
            return Layout.interleaved(1, 1, images);
        }
        String order = values.getProperty("order", "czt").toUpperCase(Locale.ROOT);
        return Layout.ordered(order.matches("(?!.*(.).*\\1)[CZT]{3}") ? order : "CZT", channels, planes, frames);
    }

    private Calibration calibration(TiffNotes notes) {
        return Units.calibration(
                notes.pixelWidth(),
                notes.pixelHeight(),
                Math.abs(number("spacing", 1)),
                values.getProperty("unit", ""),
                number("finterval", 0) * Units.seconds(values.getProperty("tunit", "sec")));
    }

    /** ImageJ stores signed pixels minus their least value, with the straight line that adds it again. */
    private int offset(int least) {
        return number("cf", -1) == 0 && number("c0", 0) == least && number("c1", 0) == 1 ? least : 0;
    }

    private double number(String key, double absent) {
        double number = Units.number(values.getProperty(key, ""));
        return Double.isNaN(number) ? absent : number;
    }

    /** Leaves no character that could end the line or pass for a key. */
    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.chars().forEach(letter -> {
            boolean plain = letter > ' ' && letter < 0x7f && letter != '\\' && letter != '=';
            escaped.append(plain ? Character.toString(letter) : String.format(Locale.ROOT, "\\u%04X", letter));
        });
        return escaped.toString();
    }
}
