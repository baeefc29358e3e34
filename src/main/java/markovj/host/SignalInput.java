package markovj.host;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.Signal;
import markovj.io.movie.MovieFiles;
import markovj.io.movie.MovieReadOptions;
import markovj.io.raw.NumberType;
import markovj.io.signal.OpenSignal;
import markovj.io.signal.RegionMeans;
import markovj.io.signal.SignalFile;
import markovj.io.signal.SignalReadOptions;
import markovj.io.table.TextOptions;
import markovj.io.table.TextOptions.Decimal;

/** A signal, and the options for reading one. */
final class SignalInput implements InputType<Signal> {
    private static final Option<String> COLUMNS = Option.of(
            "columns", String.class, "Columns", "Names or numbers, such as Vm,3,5-8; leave unset for all the data");

    private static final Option<Double> RATE = Option.of(
                    "rate", Double.class, "Sampling rate (Hz)", "Leave unset if the input has a time column or a rate")
            .withLimits(0, Double.POSITIVE_INFINITY);

    private static final Option<String> DATASET = Option.of(
            "dataset",
            String.class,
            "Dataset (MAT, HDF5, NWB)",
            "Which of several variables or series in a MAT, HDF5 or NWB file");

    private static final Option<Integer> CHANNELS = Option.of(
                    "channels",
                    Integer.class,
                    "Channels",
                    "Needed for a raw file; in an array or a wide table it tells which axis they are")
            .withLimits(1, Double.POSITIVE_INFINITY);

    private static final Option<NumberType> SAMPLE_TYPE = Option.of(
            "sample_type",
            NumberType.class,
            "Sample type (raw file)",
            "Only for raw binary, which is interleaved and little-endian");

    private static final Option<String> ROIS = Option.of(
            "rois",
            String.class,
            "Regions (movie file)",
            "Takes a movie's mean in each: a label image, or rectangles x,y,width,height with ; between them");

    static final Option<Decimal> DECIMAL = Option.of(
                    "decimal",
                    Decimal.class,
                    "Decimal mark",
                    "Needed only for text in which 1,234 could mean two things")
            .withDefault(Decimal.AUTO);

    static final Option<String> ENCODING = Option.of(
            "encoding", String.class, "Text encoding", "For tables that are neither Unicode nor Western, such as GBK");

    private static final Option<Boolean> ALLOW_TRUNCATED = Option.of(
                    "allow_truncated",
                    Boolean.class,
                    "Allow a truncated file",
                    "Takes its whole samples instead of refusing it")
            .withDefault(false);

    @Override
    public Class<Signal> dataClass() {
        return Signal.class;
    }

    @Override
    public String sources() {
        return "a text table, WAV, ABF, ATF, NCS, NPY, MAT, HDF5, NWB or raw binary file, or a movie with regions";
    }

    @Override
    public List<Option<?>> layoutOptions() {
        return List.of(COLUMNS, RATE);
    }

    @Override
    public List<Option<?>> fileOptions() {
        return List.of(DATASET, CHANNELS, SAMPLE_TYPE, ROIS, DECIMAL, ENCODING, ALLOW_TRUNCATED);
    }

    @Override
    public Signal open(String text, Reading reading) {
        SignalReadOptions options = readOptions(reading.options());
        return reading.options()
                .find(ROIS)
                .map(rois -> arrange(measure(Path.of(text), rois, options, reading), reading))
                .orElseGet(() -> reading.keep(SignalFile.open(Path.of(text), options, reading.progress()))
                        .signal());
    }

    @Override
    public Signal arrange(Signal supplied, Reading reading) {
        return readOptions(reading.options()).applyTo(supplied, reading.progress());
    }

    @Override
    public Signal adopt(Object supplied, Reading reading) {
        InputException.require(
                reading.options().find(ROIS).isEmpty(),
                "%s is for a movie's file. For an open image, put the regions in the ROI Manager.",
                reading.options().nameOf(ROIS));
        return supplied instanceof OpenSignal open
                ? open.read(readOptions(reading.options()), reading.progress())
                : arrange((Signal) supplied, reading);
    }

    private static Signal measure(Path path, String rois, SignalReadOptions options, Reading reading) {
        MovieReadOptions layout =
                new MovieReadOptions(options.channels(), 0, options.dataset(), options.allowTruncated());
        RegionMeans means = new RegionMeans(movie(path, layout, reading));
        if (rois.matches("[-\\d\\s,;]+") && !Files.exists(Run.pathOf(rois))) {
            List<String> rectangles = List.of(rois.strip().split(";"));
            for (int i = 0; i < rectangles.size(); i++) {
                means.add("roi_" + (i + 1), new RegionInput().open(rectangles.get(i), reading), RegionMeans.ALL);
            }
        } else {
            means.addLabels(movie(Run.pathOf(rois), MovieReadOptions.DEFAULTS, reading));
        }
        return means.measure(reading.progress());
    }

    private static Movie movie(Path path, MovieReadOptions options, Reading reading) {
        return reading.keep(MovieFiles.open(path, options, reading.progress())).movie();
    }

    private static SignalReadOptions readOptions(Arguments options) {
        return new SignalReadOptions(
                options.find(RATE).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
                options.find(COLUMNS).orElse(""),
                options.find(DATASET).orElse(""),
                options.find(CHANNELS).orElse(0),
                options.find(SAMPLE_TYPE),
                options.get(ALLOW_TRUNCATED),
                textOptions(options));
    }

    /** How a text table is spelt, for any input that declares {@link #DECIMAL} and {@link #ENCODING}. */
    static TextOptions textOptions(Arguments options) {
        return new TextOptions(options.get(DECIMAL), options.find(ENCODING).orElse(""));
    }
}
