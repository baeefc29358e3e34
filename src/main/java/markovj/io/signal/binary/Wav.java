package markovj.io.signal.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Signal;
import markovj.data.Signal.Sweep;
import markovj.io.raw.NumberType;
import markovj.io.raw.SharedFile;
import markovj.io.signal.binary.StoredSamples.Coding;

/** WAVE and its 64-bit forms RF64 and BW64. Whole numbers are scaled so that full scale is 1, as floats are stored. */
final class Wav {
    private static final int PCM = 1;
    private static final int FLOAT = 3;

    /** The true format is then in the first two bytes of a GUID, 24 bytes into the chunk. */
    private static final int EXTENSIBLE = 0xFFFE;

    /** The size of a chunk that RF64 gives elsewhere, or that a streaming writer did not know. */
    private static final long UNKNOWN_SIZE = 0xFFFFFFFFL;

    private static final int MAX_CHUNKS = 10_000;

    /** The content of a chunk. */
    private record Chunk(long position, long size) {}

    private Wav() {}

    static boolean matches(SharedFile file) {
        return file.has(8, "WAVE") && (file.has(0, "RIFF") || file.has(0, "RF64") || file.has(0, "BW64"));
    }

    static Signal read(Source source) {
        Chunk formatChunk = find(source, "fmt ");
        ByteBuffer format = source.read(formatChunk.position(), 16);
        int tag = format.getChar(0) == EXTENSIBLE
                ? source.read(formatChunk.position() + 24, 2).getChar()
                : format.getChar(0);
        int channels = source.checkChannels(format.getChar(2));
        int frameBytes = format.getChar(12);
        int bytes = (format.getChar(14) + 7) / 8;
        Coding coding = coding(source, tag, bytes);
        source.require(
                frameBytes == channels * bytes,
                "is damaged: %d channels of %d bytes do not make its frames of %d bytes.",
                channels,
                bytes,
                frameBytes);
        Chunk data = find(source, "data");
        long frames = source.wholeFrames(data.position(), frameBytes, dataBytes(source, data) / frameBytes);
        return new Signal(
                        Source.unnamed(channels),
                        List.of(new Sweep(frames, 0)),
                        StoredSamples.interleaved(source.file(), data.position(), coding, channels))
                .withRate(source.checkRate((double) Integer.toUnsignedLong(format.getInt(4))));
    }

    private static long dataBytes(Source source, Chunk data) {
        long rest = source.file().size() - data.position();
        if (data.size() == UNKNOWN_SIZE) {
            return source.file().has(0, "RIFF")
                    ? rest
                    : source.read(find(source, "ds64").position() + 8, 8).getLong();
        }
        if (data.size() == 0 && rest > 0) {
            source.acceptTruncated("its recorder stopped before it wrote the length", rest);
            return rest;
        }
        source.require(
                rest - data.size() <= UNKNOWN_SIZE, "is above 4 GB, so its header cannot give its length. Use RF64.");
        return data.size();
    }

    private static Chunk find(Source source, String name) {
        long position = 12;
        for (int seen = 0; seen < MAX_CHUNKS && source.file().holds(position, 8); seen++) {
            long size = Integer.toUnsignedLong(source.read(position + 4, 4).getInt());
            if (source.file().has(position, name)) {
                return new Chunk(position + 8, size);
            }
            position += 8 + size + size % 2;
        }
        throw new InputException(source.path() + " is truncated or damaged: it has no \"" + name + "\" chunk.");
    }

    private static Coding coding(Source source, int tag, int bytes) {
        source.require(
                (tag == PCM && bytes >= 1 && bytes <= 4) || (tag == FLOAT && (bytes == 4 || bytes == 8)),
                "is compressed or unusual (WAV format %d, %d bytes a sample). Save it as PCM or floating point.",
                tag,
                bytes);
        if (tag == FLOAT) {
            return Coding.of(bytes == 4 ? NumberType.FLOAT32 : NumberType.FLOAT64, ByteOrder.LITTLE_ENDIAN);
        }
        return new Coding(
                bytes,
                ByteOrder.LITTLE_ENDIAN,
                switch (bytes) {
                    case 1 -> (buffer, i, channel) -> (Byte.toUnsignedInt(buffer.get(i)) - 128) * 0x1p-7;
                    case 2 -> (buffer, i, channel) -> buffer.getShort(2 * i) * 0x1p-15;
                    case 3 -> (buffer, i, channel) -> (buffer.get(3 * i + 2) << 16 | buffer.getChar(3 * i)) * 0x1p-23;
                    default -> (buffer, i, channel) -> buffer.getInt(4 * i) * 0x1p-31;
                },
                bytes == 1 ? Optional.empty() : NumberType.of(NumberType.Kind.SIGNED, 8L * bytes));
    }
}
