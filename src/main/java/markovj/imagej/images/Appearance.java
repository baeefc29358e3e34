package markovj.imagej.images;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.LUT;
import org.jspecify.annotations.Nullable;

/** What an image has beyond a movie's pixels and scale, for a command's main output to inherit from its input. */
public final class Appearance {
    private final int bitDepth;
    private final int width;
    private final int height;
    private final Calibration calibration;
    private final markovj.data.Calibration scale;
    private final LUT[] luts;
    private final int mode;
    private final @Nullable String info;

    public Appearance(ImagePlus image) {
        bitDepth = image.getBitDepth();
        width = image.getWidth();
        height = image.getHeight();
        calibration = image.getCalibration().copy();
        scale = ImageMovies.calibrationOf(image);
        luts = image.getLuts();
        mode = image.getCompositeMode();
        info = image.getInfoProperty();
    }

    /** Gives an image of the same type the calibration of values, the units, the colours and the display ranges. */
    public void applyTo(ImagePlus image) {
        if (image.getBitDepth() != bitDepth) {
            return;
        }
        image.setCalibration(inherited(image));
        image.setProperty("Info", info);
        if (image instanceof CompositeImage composite && luts.length == image.getNChannels()) {
            composite.setMode(mode);
            composite.setLuts(luts);
        } else if (image.getNChannels() == 1 && luts.length == 1) {
            image.setLut(luts[0]);
            image.getProcessor().setMinAndMax(luts[0].min, luts[0].max);
        }
    }

    private Calibration inherited(ImagePlus image) {
        Calibration result = calibration.copy();
        double seconds = image.getCalibration().frameInterval;
        if (seconds != scale.frameSeconds()) {
            result.frameInterval = seconds;
            result.setTimeUnit("sec");
        }
        if (image.getWidth() != width || image.getHeight() != height) {
            result.xOrigin = 0;
            result.yOrigin = 0;
        }
        return result;
    }
}
