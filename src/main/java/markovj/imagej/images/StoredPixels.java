package markovj.imagej.images;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Arrays;
import markovj.data.InputException;
import markovj.data.PixelType;

/**
 * How ImageJ holds each pixel type. It has no signed integers, so those are stored plus half their range, with a
 * calibration that takes it off again.
 */
final class StoredPixels {
    private StoredPixels() {}

    static PixelType typeOf(ImagePlus image) {
        InputException.require(
                image.getType() != ImagePlus.COLOR_RGB,
                "\"%s\" is a colour (RGB) image, but a movie has one grey value a pixel. Turn its colours into"
                        + " channels with Image > Color > Make Composite.",
                image.getTitle());
        return switch (image.getBitDepth()) {
            case 8 -> hasOffset(image.getCalibration(), PixelType.INT8) ? PixelType.INT8 : PixelType.UINT8;
            case 16 -> hasOffset(image.getCalibration(), PixelType.INT16) ? PixelType.INT16 : PixelType.UINT16;
            default -> PixelType.FLOAT32;
        };
    }

    static void calibrate(Calibration calibration, PixelType type) {
        if (offset(type) != 0) {
            calibration.setFunction(Calibration.STRAIGHT_LINE, line(type), Calibration.DEFAULT_VALUE_UNIT);
        }
    }

    /** From one of ImageJ's pixel arrays to the values that it stands for. */
    static void toValues(Object stored, PixelType type, float[] values) {
        int offset = offset(type);
        if (stored instanceof byte[] bytes) {
            for (int i = 0; i < values.length; i++) {
                values[i] = (bytes[i] & 0xff) - offset;
            }
        } else if (stored instanceof short[] shorts) {
            for (int i = 0; i < values.length; i++) {
                values[i] = (shorts[i] & 0xffff) - offset;
            }
        } else {
            System.arraycopy((float[]) stored, 0, values, 0, values.length);
        }
    }

    /** A new pixel array for ImageJ. */
    static Object toStored(float[] values, PixelType type) {
        int offset = offset(type);
        if (type.bytes() == 1) {
            byte[] bytes = new byte[values.length];
            for (int i = 0; i < values.length; i++) {
                bytes[i] = (byte) ((int) values[i] + offset);
            }
            return bytes;
        }
        if (type.bytes() == 2) {
            short[] shorts = new short[values.length];
            for (int i = 0; i < values.length; i++) {
                shorts[i] = (short) ((int) values[i] + offset);
            }
            return shorts;
        }
        return values.clone();
    }

    private static boolean hasOffset(Calibration calibration, PixelType type) {
        return calibration.getFunction() == Calibration.STRAIGHT_LINE
                && Arrays.equals(calibration.getCoefficients(), line(type));
    }

    private static double[] line(PixelType type) {
        return new double[] {type.min(), 1};
    }

    private static int offset(PixelType type) {
        return type == PixelType.FLOAT32 ? 0 : (int) -type.min();
    }
}
