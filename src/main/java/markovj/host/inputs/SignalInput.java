package markovj.host.inputs;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.host.Arguments;
import markovj.host.Option;
import markovj.io.raw.NumberType;
import markovj.io.signal.OpenSignal;
import markovj.io.signal.SignalFile;
import markovj.io.signal.SignalReadOptions;

/** A signal, and the options for reading one. A host supplies an open table or image as an {@link OpenSignal}. */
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
        return List.of(
                DATASET,
                CHANNELS,
                SAMPLE_TYPE,
                MovieRegions.OPTION,
                TableOptions.DECIMAL,
                TableOptions.ENCODING,
                ALLOW_TRUNCATED);
    }

    @Override
    public Signal open(String text, Reading reading) {
        SignalReadOptions options = readOptions(reading.options());
        Optional<String> rois = reading.options().find(MovieRegions.OPTION);
        if (rois.isPresent()) {
            return options.applyTo(
                    MovieRegions.measure(Path.of(text), rois.get(), options, reading), reading.progress());
        }
        return reading.keep(SignalFile.open(Path.of(text), options, reading.progress()))
                .signal();
    }

    @Override
    public Signal adopt(Object supplied, Reading reading) {
        InputException.require(
                reading.options().find(MovieRegions.OPTION).isEmpty(),
                "%s is for a movie's file. For an open image, put the regions in the ROI Manager.",
                reading.options().nameOf(MovieRegions.OPTION));
        return ((OpenSignal) supplied).read(readOptions(reading.options()), reading.progress());
    }

    private static SignalReadOptions readOptions(Arguments options) {
        return new SignalReadOptions(
                options.find(RATE).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
                options.find(COLUMNS).orElse(""),
                options.find(DATASET).orElse(""),
                options.find(CHANNELS).orElse(0),
                options.find(SAMPLE_TYPE),
                options.get(ALLOW_TRUNCATED),
                TableOptions.of(options));
    }
}
