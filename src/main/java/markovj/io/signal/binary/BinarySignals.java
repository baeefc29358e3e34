package markovj.io.signal.binary;

import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.io.hdf5.Hdf5File;
import markovj.io.raw.NumberType;
import markovj.io.raw.SharedFile;
import markovj.io.signal.SignalReadOptions;
import markovj.io.signal.binary.StoredSamples.Coding;

/** Reads every channel of a binary file. The samples stay on disk, so the file must stay open. */
public final class BinarySignals {
    private BinarySignals() {}

    /** Empty unless the file has the header of a known format. */
    public static Optional<Signal> read(SharedFile file, SignalReadOptions options, Progress progress) {
        return readerOf(file).map(reader -> reader.apply(new Source(file, options, progress)));
    }

    /** Interleaved, little-endian samples with no header, of the type and the channels that the options give. */
    public static Signal readRaw(SharedFile file, SignalReadOptions options, Progress progress) {
        Source source = new Source(file, options, progress);
        NumberType type = options.sampleType().orElseThrow();
        source.require(options.channels() > 0, "is raw binary, so it needs the option channels.");
        int channels = source.checkChannels(options.channels());
        long frameBytes = (long) channels * type.bytes();
        long frames = file.size() / frameBytes;
        if (file.size() % frameBytes != 0) {
            source.acceptTruncated(
                    "its " + file.size() + " bytes are not whole samples of " + channels + " channels of " + type
                            + ", unless the option channels or sample_type is wrong",
                    frames);
        }
        return new Signal(
                Source.unnamed(channels),
                List.of(new Signal.Sweep(frames, 0)),
                StoredSamples.interleaved(file, 0, Coding.of(type, ByteOrder.LITTLE_ENDIAN), channels));
    }

    private static Optional<Function<Source, Signal>> readerOf(SharedFile file) {
        if (Wav.matches(file)) {
            return Optional.of(Wav::read);
        }
        if (Abf.matches(file)) {
            return Optional.of(Abf::read);
        }
        if (Ncs.matches(file)) {
            return Optional.of(Ncs::read);
        }
        if (Npy.matches(file)) {
            return Optional.of(Npy::read);
        }
        // A MAT file of version 7.3 is HDF5.
        if (Hdf5File.isHdf5(file)) {
            return Optional.of(Hdf5Signal::read);
        }
        return Matlab.matches(file) ? Optional.of(Matlab::read) : Optional.empty();
    }
}
