package markovj.io.signal;

import java.nio.file.Path;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.io.raw.SharedFile;
import markovj.io.signal.binary.BinarySignals;
import markovj.io.table.TextFile;
import markovj.io.table.TextTable;
import markovj.io.tiff.TiffFile;

/** An open file. Its signal reads binary samples from disk when they are asked for, until this is closed. */
public final class SignalFile implements AutoCloseable {
    private static final String NAMED_AS_TEXT = "(?is).*\\.(csv|tsv|txt|atf)";

    private final SharedFile file;
    private final Signal signal;

    private SignalFile(SharedFile file, Signal signal) {
        this.file = file;
        this.signal = signal;
    }

    /** Opens a file of any format, which is known by its content. Whatever is wrong is an {@link InputException}. */
    public static SignalFile open(Path path, SignalReadOptions options, Progress progress) {
        SharedFile file = new SharedFile(path);
        try {
            return new SignalFile(file, read(file, options, progress));
        } catch (RuntimeException | Error failure) {
            file.close();
            throw failure;
        }
    }

    public Signal signal() {
        return signal;
    }

    @Override
    public void close() {
        file.close();
    }

    private static Signal read(SharedFile file, SignalReadOptions options, Progress progress) {
        InputException.require(file.size() > 0, "%s is empty.", file.path());
        Optional<Signal> described = BinarySignals.read(file, options, progress);
        if (options.sampleType().isPresent()) {
            if (described.isEmpty() && !file.path().toString().matches(NAMED_AS_TEXT)) {
                return options.applyTo(BinarySignals.readRaw(file, options, progress), progress);
            }
            progress.warn(file.path() + " is not raw binary, so the option sample_type is ignored.");
        }
        return described.isPresent() ? options.applyTo(described.get(), progress) : readText(file, options, progress);
    }

    private static Signal readText(SharedFile file, SignalReadOptions options, Progress progress) {
        Path path = file.path();
        InputException.require(
                !TiffFile.isTiff(file), "%s is a movie. Set the option rois to take the mean of each region.", path);
        InputException.require(
                !file.has(0, "PK\3\4"),
                "%s is a zip archive, as .xlsx and .npz are. Save the data as CSV or NPY.",
                path);
        InputException.require(
                TextFile.isText(path),
                "%s is not text, WAV, ABF, NCS, NPY, MAT (version 5 or later), HDF5 or NWB. If it is raw binary, set"
                        + " the options sample_type, channels and rate.",
                path);
        TextTable text = TextTable.read(path, options.text(), progress);
        InputException.require(text.table().rows() > 0, "%s has no rows of data.", path);
        TableSignal table = new TableSignal(text, options, progress);
        return Atf.matches(text)
                ? options.applyTo(Atf.regroup(path, text, table.dataColumns()), progress)
                : table.chosenColumns();
    }
}
