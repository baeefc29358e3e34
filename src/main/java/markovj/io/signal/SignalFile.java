package markovj.io.signal;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.io.hdf5.Hdf5File;
import markovj.io.raw.NumberType;
import markovj.io.raw.SharedFile;
import markovj.io.signal.StoredSamples.Coding;
import markovj.io.table.TextTable;
import markovj.io.tiff.TiffFile;

/** An open file. Its signal reads binary samples from disk when they are asked for, until this is closed. */
public final class SignalFile implements AutoCloseable {
    private final Source source;
    private final Signal signal;
    private Runnable closer;

    private SignalFile(Source source) {
        this.source = source;
        closer = source.file()::close;
        try {
            signal = read();
        } catch (RuntimeException | Error failure) {
            closer.run();
            throw failure;
        }
    }

    /**
     * Opens a file of any format, which is known by its content. Whatever is wrong with it is an {@link
     * markovj.data.InputException}.
     */
    public static SignalFile open(Path path, SignalReadOptions options, Progress progress) {
        return new SignalFile(new Source(new SharedFile(path), options, progress));
    }

    public Signal signal() {
        return signal;
    }

    @Override
    public void close() {
        closer.run();
    }

    private Signal read() {
        source.require(source.file().size() > 0, "is empty.");
        if (Wav.matches(source)) {
            return described(Wav.read(source));
        }
        if (Abf.matches(source)) {
            return described(Abf.read(source));
        }
        if (Ncs.matches(source)) {
            return described(Ncs.read(source));
        }
        if (Npy.matches(source)) {
            return described(Npy.read(source));
        }
        if (Hdf5File.isHdf5(source.file())) {
            Hdf5File file = new Hdf5File(source.file());
            closer = file::close;
            return described(Hdf5Signal.read(source, file));
        }
        if (Matlab.matches(source)) {
            return described(Matlab.read(source));
        }
        boolean namedAsText = source.path().toString().matches("(?is).*\\.(csv|tsv|txt|atf)");
        return source.options().sampleType().isPresent() && !namedAsText ? raw() : text();
    }

    /** Finishes the signal of a file that has a header. */
    private Signal described(Signal read) {
        warnIfNotRaw();
        return source.options().applyTo(read, source.progress());
    }

    private Signal raw() {
        NumberType type = source.options().sampleType().orElseThrow();
        source.require(source.options().channels() > 0, "is raw binary, so it needs the option channels.");
        int channels = source.checkChannels(source.options().channels());
        long frameBytes = (long) channels * type.bytes();
        long frames = source.file().size() / frameBytes;
        if (source.file().size() % frameBytes != 0) {
            source.acceptTruncated(
                    "its " + source.file().size() + " bytes are not whole samples of " + channels + " channels of "
                            + type + ", unless the option channels or sample_type is wrong",
                    frames);
        }
        Signal read = new Signal(
                Source.numbered("channel", "", channels),
                List.of(new Signal.Sweep(frames, 0)),
                StoredSamples.interleaved(source.file(), 0, Coding.of(type, ByteOrder.LITTLE_ENDIAN), channels));
        return source.options().applyTo(read, source.progress());
    }

    private Signal text() {
        source.require(
                !TiffFile.isTiff(source.file()), "is a movie. Set the option rois to take the mean of each region.");
        source.require(
                !source.has(0, "PK\3\4"), "is a zip archive, as .xlsx and .npz are. Save the data as CSV or NPY.");
        source.require(
                TextTable.isText(source.path()),
                "is not text, WAV, ABF, NCS, NPY, MAT (version 5 or later), HDF5 or NWB. If it is raw binary, set the"
                        + " options sample_type, channels and rate.");
        warnIfNotRaw();
        TextTable text = TextTable.read(source.path(), source.options().text(), source.progress());
        TableSignal table = TableSignal.ofFile(text, source);
        return Atf.matches(text)
                ? source.options().applyTo(Atf.regroup(source, text, table.dataColumns()), source.progress())
                : table.chosenColumns();
    }

    private void warnIfNotRaw() {
        if (source.options().sampleType().isPresent()) {
            source.progress().warn(source.path() + " is not raw binary, so the option sample_type is ignored.");
        }
    }
}
