package markovj.io.signal.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import markovj.data.Signal;
import markovj.io.raw.NumberType;
import markovj.io.raw.SharedFile;

/**
 * Samples that lie in a file at even strides, which count numbers and not bytes.
 *
 * @param position of the first number, in bytes
 * @param sweepStart the index of a sweep's first number
 */
record StoredSamples(
        SharedFile file,
        long position,
        Coding coding,
        long sampleStride,
        long channelStride,
        IntToLongFunction sweepStart)
        implements Signal.Samples {

    /** Small enough to stay in the cache while each channel is picked out of it. */
    private static final int CHUNK_BYTES = 1 << 18;

    /**
     * How bytes become values.
     *
     * @param plain the numbers' type, if the values are in proportion to them
     */
    record Coding(int bytes, ByteOrder order, Decoder decoder, Optional<NumberType> plain) {
        Coding(int bytes, ByteOrder order, Decoder decoder) {
            this(bytes, order, decoder, Optional.empty());
        }

        static Coding of(NumberType type, ByteOrder order) {
            return new Coding(
                    type.bytes(), order, (buffer, index, channel) -> type.get(buffer, index), Optional.of(type));
        }
    }

    /** The value of a channel's number, whose index counts from the start of the buffer. */
    interface Decoder {
        double value(ByteBuffer buffer, int index, int channel);
    }

    /** One sweep, with a sample of each channel in turn. */
    static StoredSamples interleaved(SharedFile file, long position, Coding coding, int channels) {
        return new StoredSamples(file, position, coding, channels, 1, sweep -> 0);
    }

    @Override
    public void read(int sweep, long first, int count, int[] channels, double[][] block) {
        int span = (int) Math.max(1, CHUNK_BYTES / coding.bytes() / sampleStride);
        int lastChannel = Arrays.stream(channels).max().orElse(0);
        boolean together = channelStride < sampleStride && lastChannel * channelStride < CHUNK_BYTES;
        for (int done = 0; done < count; ) {
            int length = Math.min(span, count - done);
            long start = sweepStart.applyAsLong(sweep) + (first + done) * sampleStride;
            ByteBuffer shared = together ? load(start, length, lastChannel * channelStride) : null;
            for (int i = 0; i < channels.length; i++) {
                long offset = channels[i] * channelStride;
                ByteBuffer buffer = shared != null ? shared : load(start + offset, length, 0);
                int index = together ? (int) offset : 0;
                for (int sample = done; sample < done + length; sample++, index += (int) sampleStride) {
                    block[i][sample] = coding.decoder().value(buffer, index, channels[i]);
                }
            }
            done += length;
        }
    }

    @Override
    public Optional<Signal.Storage> storage(int[] channels) {
        if (coding.order() != ByteOrder.LITTLE_ENDIAN
                || Arrays.stream(channels).anyMatch(channel -> channel * channelStride >= sampleStride)
                || (sampleStride == 1 && channelStride > 1)) {
            return Optional.empty();
        }
        List<Integer> places = Arrays.stream(channels)
                .mapToObj(channel -> (int) (channel * channelStride))
                .toList();
        long offset = position + sweepStart.applyAsLong(0) * coding.bytes();
        return coding.plain()
                .map(type -> new Signal.Storage(
                        file.path().toAbsolutePath().toString(), offset, type.toString(), (int) sampleStride, places));
    }

    private ByteBuffer load(long start, int samples, long beyond) {
        long numbers = (samples - 1) * sampleStride + beyond + 1;
        return file.read(position + start * coding.bytes(), (int) (numbers * coding.bytes()), coding.order());
    }
}
