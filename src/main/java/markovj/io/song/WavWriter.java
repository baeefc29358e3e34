package markovj.io.song;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Song;

/** Saves one sweep as a WAV, block by block. Past 4 GB the file is RF64. */
public final class WavWriter {
    private static final int FORMAT_BYTES = 16;
    private static final int SIZES_BYTES = 28;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final long LARGEST_SIZE = 0xFFFFFFFFL;
    private static final int BLOCK_VALUES = 1 << 17;

    private enum Coding {
        PCM(1, Short.BYTES),
        FLOAT(3, Float.BYTES);

        private final short tag;
        private final int bytes;

        Coding(int tag, int bytes) {
            this.tag = (short) tag;
            this.bytes = bytes;
        }

        void put(double value, ByteBuffer buffer) {
            if (this == FLOAT) {
                buffer.putFloat((float) value);
            } else {
                long level = Math.round(value * -Short.MIN_VALUE);
                buffer.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, level)));
            }
        }
    }

    private WavWriter() {}

    /** As 16-bit numbers, in which 1 is full scale. */
    public static void write(Song song, Path file, Progress progress) throws IOException {
        progress.checkCancelled();
        Signal sound = song.read(open -> Signal.of(open.read(0)).withRate(open.requireRate()));
        write(sound, Coding.PCM, file, progress);
    }

    /** As 32-bit floats, which keep the signal's own unit. */
    public static void writeFloats(Signal signal, Path file, Progress progress) throws IOException {
        InputException.require(
                signal.sweeps().size() == 1 && signal.requireRate() % 1 == 0,
                "%s cannot be saved: a WAV holds one sweep, at a whole number of samples a second.",
                file);
        write(signal, Coding.FLOAT, file, progress);
    }

    private static void write(Signal signal, Coding coding, Path file, Progress progress) throws IOException {
        long samples = signal.sweeps().get(0).samples();
        int span = Math.max(1, BLOCK_VALUES / signal.channels().size());
        double[][] block = new double[signal.channels().size()][span];
        ByteBuffer bytes =
                ByteBuffer.allocate(span * block.length * coding.bytes).order(ByteOrder.LITTLE_ENDIAN);
        Progress.Stage stage = progress.begin("Saving " + file.getFileName(), samples);
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(header(samples, block.length, (int) Math.round(signal.requireRate()), coding));
            for (long first = 0; first < samples; first += span) {
                int count = (int) Math.min(span, samples - first);
                signal.read(0, first, count, block);
                bytes.clear();
                for (int sample = 0; sample < count; sample++) {
                    for (double[] channel : block) {
                        coding.put(channel[sample], bytes);
                    }
                }
                out.write(bytes.array(), 0, bytes.position());
                stage.advance(count);
            }
        }
    }

    private static byte[] header(long samples, int channels, int rate, Coding coding) {
        int frameBytes = coding.bytes * channels;
        long dataBytes = samples * frameBytes;
        int riffHeader = 3 * CHUNK_HEADER_BYTES + "WAVE".length() + FORMAT_BYTES;
        boolean large = riffHeader + dataBytes >= LARGEST_SIZE;
        ByteBuffer bytes = ByteBuffer.allocate(large ? riffHeader + CHUNK_HEADER_BYTES + SIZES_BYTES : riffHeader)
                .order(ByteOrder.LITTLE_ENDIAN);
        long riffBytes = bytes.capacity() - CHUNK_HEADER_BYTES + dataBytes;
        bytes.put((large ? "RF64" : "RIFF").getBytes(US_ASCII)).putInt((int) (large ? LARGEST_SIZE : riffBytes));
        bytes.put("WAVE".getBytes(US_ASCII));
        if (large) {
            bytes.put("ds64".getBytes(US_ASCII)).putInt(SIZES_BYTES);
            bytes.putLong(riffBytes).putLong(dataBytes).putLong(samples).putInt(0);
        }
        bytes.put("fmt ".getBytes(US_ASCII)).putInt(FORMAT_BYTES);
        bytes.putShort(coding.tag).putShort((short) channels).putInt(rate).putInt(rate * frameBytes);
        bytes.putShort((short) frameBytes).putShort((short) (Byte.SIZE * coding.bytes));
        bytes.put("data".getBytes(US_ASCII)).putInt((int) (large ? LARGEST_SIZE : dataBytes));
        return bytes.array();
    }
}
