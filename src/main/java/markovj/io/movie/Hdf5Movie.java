package markovj.io.movie;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import markovj.data.Calibration;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.io.DatasetChoice;
import markovj.io.hdf5.Hdf5Array;
import markovj.io.hdf5.Hdf5File;
import markovj.io.hdf5.NwbSeries;
import markovj.io.movie.header.ArrayAxes;
import markovj.io.movie.header.Units;
import markovj.io.time.TimeGrid;

/** A movie in an HDF5 dataset, or in an image series of an NWB file. */
final class Hdf5Movie implements Movie.Pages {
    /** NWB stores an image series as (frame, x, y) or (frame, x, y, plane). */
    private static final String NWB_AXES = "TXYZ";

    /** Lines are transposed this many at a time, which keeps both sides of the copy in the cache. */
    private static final int TRANSPOSED_LINES = 32;

    /** The frame interval is judged from this many of a series' first time stamps. */
    private static final int MAX_STAMPS = 10_000;

    private final Hdf5Array array;
    private final ArrayAxes axes;
    private final MovieShape shape;

    private Hdf5Movie(Hdf5Array array, ArrayAxes axes) {
        this.array = array;
        this.axes = axes;
        shape = new MovieShape(axes.size('X'), axes.size('Y'), axes.size('C'), axes.size('Z'), axes.size('T'));
    }

    static Movie read(Source source, Hdf5File file) {
        Hdf5Array array = choose(file, source.options().dataset());
        ArrayAxes axes = ArrayAxes.of(array.shape(), labels(file, array), source.progress())
                .orElseThrow(() -> new InputException(
                        array.describe() + " of " + file.path() + " has too many axes for a movie."));
        source.warnIfRounded(array.type());
        Hdf5Movie pages = new Hdf5Movie(array, axes);
        MovieShape shape = pages.shape;
        int frames = file.isTruncated() ? pages.wholeFrames() : shape.frames();
        if (frames < shape.frames()) {
            source.acceptTruncated(file.path() + " is truncated: it ends before its last page.", frames);
            shape = new MovieShape(shape.width(), shape.height(), shape.channels(), shape.planes(), frames);
        }
        // A filter that is missing, or a size that cannot be, shows now and not in the middle of a run.
        pages.block(0);
        return new Movie(shape, array.type().pixelType(), pages).withCalibration(calibration(file, array));
    }

    @Override
    public void read(int page, float[] pixels) {
        ByteBuffer block = block(page);
        if (!axes.isTransposed()) {
            array.type().get(block, 0, pixels, 0, pixels.length);
            return;
        }
        int width = shape.width();
        int height = shape.height();
        float[] column = new float[TRANSPOSED_LINES];
        for (int top = 0; top < height; top += TRANSPOSED_LINES) {
            int lines = Math.min(TRANSPOSED_LINES, height - top);
            for (int x = 0; x < width; x++) {
                array.type().get(block, x * height + top, column, 0, lines);
                for (int line = 0; line < lines; line++) {
                    pixels[(top + line) * width + x] = column[line];
                }
            }
        }
    }

    private ByteBuffer block(int page) {
        long[] corner = new long[array.shape().length];
        int[] size = new int[corner.length];
        for (int axis = 0; axis < corner.length; axis++) {
            char letter = axes.letter(axis);
            size[axis] = letter == 'X' || letter == 'Y' ? axes.size(letter) : 1;
            corner[axis] = switch (letter) {
                case 'C' -> shape.channelOf(page);
                case 'Z' -> shape.planeOf(page);
                case 'T' -> shape.frameOf(page);
                default -> 0;
            };
        }
        return array.read(corner, size);
    }

    /** Bisects for the first frame that cannot be read, since frames are written in their order. */
    private int wholeFrames() {
        int whole = 0;
        for (int limit = shape.frames(); whole < limit; ) {
            int frame = (whole + limit) >>> 1;
            try {
                block(shape.page(shape.channels() - 1, shape.planes() - 1, frame));
                whole = frame + 1;
            } catch (InputException e) {
                limit = frame;
            }
        }
        return whole;
    }

    /** Unless the user names one: image series before other arrays, and those before single images. */
    private static Hdf5Array choose(Hdf5File file, String dataset) {
        List<Hdf5Array> all = file.arrays();
        List<Hdf5Array> images =
                all.stream().filter(array -> array.longAxes() >= 2).toList();
        List<Hdf5Array> series = images.stream()
                .filter(array -> isStack(array) && isImageSeries(file, array))
                .toList();
        List<Hdf5Array> candidates = dataset.isBlank() && (file.isNwb() || !series.isEmpty()) ? series : images;
        InputException.require(
                !candidates.isEmpty(),
                "%s holds no movie.%s",
                file.path(),
                all.isEmpty() ? "" : " It holds: " + DatasetChoice.list(all) + ".");
        return new DatasetChoice(file.path(), "movie", dataset).among(candidates, array -> !isStack(array));
    }

    private static boolean isStack(Hdf5Array array) {
        return array.shape().length > 2;
    }

    private static boolean isImageSeries(Hdf5File file, Hdf5Array array) {
        return NwbSeries.isData(array)
                && array.shape().length <= NWB_AXES.length()
                && new NwbSeries(file, array.parent()).holdsImages();
    }

    private static String labels(Hdf5File file, Hdf5Array array) {
        if (isImageSeries(file, array)) {
            return NWB_AXES.substring(0, array.shape().length);
        }
        List<String> names = file.texts(array.path(), "DIMENSION_LABELS");
        return names.isEmpty()
                ? String.join("", file.texts(array.path(), "axes"))
                : names.stream().map(Hdf5Movie::letter).collect(Collectors.joining());
    }

    private static String letter(String label) {
        return switch (label.strip().toLowerCase(Locale.ROOT)) {
            case "t", "time", "frame", "frames" -> "T";
            case "z", "plane", "planes", "slice", "slices", "depth" -> "Z";
            case "c", "channel", "channels" -> "C";
            case "y", "row", "rows", "height" -> "Y";
            case "x", "column", "columns", "width" -> "X";
            default -> "?";
        };
    }

    private static Calibration calibration(Hdf5File file, Hdf5Array array) {
        if (!isImageSeries(file, array)) {
            // The convention of ImageJ's HDF5 plugin and of SIMA: (z, y, x) in microns.
            List<Double> zyx = file.numbers(array.path(), "element_size_um");
            return zyx.size() == 3
                    ? Units.calibration(zyx.get(2), zyx.get(1), zyx.get(0), Units.MICRON, 0)
                    : Calibration.NONE;
        }
        String grid = array.parent() + "/imaging_plane/grid_spacing";
        double microns = Units.microns(file.text(grid, "unit").orElse("meters"));
        double[] xyz = {Double.NaN, Double.NaN, Double.NaN};
        file.array(grid).filter(spacing -> spacing.shape().length == 1).ifPresent(spacing -> {
            for (int axis = 0; axis < Math.min(xyz.length, spacing.shape()[0]); axis++) {
                xyz[axis] = spacing.get(axis) * microns;
            }
        });
        return Units.calibration(
                xyz[0], xyz[1], xyz[2], Units.MICRON, frameSeconds(new NwbSeries(file, array.parent())));
    }

    /** NaN if unknown. The usual step of the stamps counts, since a series may have pauses between its trials. */
    private static double frameSeconds(NwbSeries series) {
        return series.rate()
                .map(rate -> 1 / rate)
                .or(() -> series.timestamps()
                        .filter(times -> times.shape().length == 1)
                        .map(Hdf5Movie::typicalStep))
                .orElse(Double.NaN);
    }

    private static double typicalStep(Hdf5Array times) {
        int count = (int) Math.min(MAX_STAMPS, times.shape()[0]);
        ByteBuffer stamps = times.read(new long[] {0}, new int[] {count});
        return TimeGrid.typicalStep(IntStream.range(1, count)
                .mapToDouble(i -> times.type().get(stamps, i) - times.type().get(stamps, i - 1)));
    }
}
