package markovj.io.movie.header;

import java.nio.file.Path;
import markovj.data.Calibration;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.io.tiff.PageFormat;
import markovj.io.tiff.TiffNotes;

/**
 * What the program that wrote a TIFF says about its pages.
 *
 * @param backToBack whether that program stores pages back to back, so that they can be found without a directory each
 * @param valueOffset is added to each stored value
 */
public record Header(Layout layout, Calibration calibration, boolean backToBack, int valueOffset) {
    private static final double MICRONS_PER_CENTIMETRE = 1e4;

    public Header(Layout layout, Calibration calibration) {
        this(layout, calibration, false, 0);
    }

    public static Header of(TiffNotes notes, PageFormat format, Path path, Progress progress) {
        Calibration resolution = notes.inCentimetres()
                ? Units.calibration(
                        notes.pixelWidth() * MICRONS_PER_CENTIMETRE,
                        notes.pixelHeight() * MICRONS_PER_CENTIMETRE,
                        1,
                        Units.MICRON,
                        0)
                : Calibration.NONE;
        try {
            return ImageJHeader.read(notes, format)
                    .or(() -> OmeHeader.read(notes.description(), path, progress))
                    .or(() -> ScanImageHeader.read(notes, resolution))
                    .or(() -> ShapedHeader.read(notes.description(), format, resolution, progress))
                    .orElse(new Header(Layout.PLAIN, resolution));
        } catch (IllegalArgumentException e) {
            throw new InputException(path + " has a damaged header: " + e.getMessage() + ".", e);
        }
    }
}
