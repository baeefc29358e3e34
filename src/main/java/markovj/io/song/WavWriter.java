package markovj.io.song;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Song;

/** Saves a short sound as a 16-bit WAV, in which 1 is full scale. */
public final class WavWriter {
    private static final int HEADER_BYTES = 44;
    private static final int FORMAT_BYTES = 16;
    private static final short PCM = 1;

    private WavWriter() {}

    public static void write(Song song, Path file, Progress progress) throws IOException {
        progress.checkCancelled();
        Files.write(file, song.read(WavWriter::bytesOf));
    }

    private static byte[] bytesOf(Signal sound) {
        double[][] channels = sound.read(0);
        int rate = (int) Math.round(sound.requireRate());
        int frameBytes = Short.BYTES * channels.length;
        int dataBytes = Math.multiplyExact(frameBytes, channels[0].length);
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + dataBytes).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("RIFF".getBytes(US_ASCII)).putInt(bytes.capacity() - 8);
        bytes.put("WAVEfmt ".getBytes(US_ASCII)).putInt(FORMAT_BYTES);
        bytes.putShort(PCM).putShort((short) channels.length).putInt(rate).putInt(rate * frameBytes);
        bytes.putShort((short) frameBytes).putShort((short) Short.SIZE);
        bytes.put("data".getBytes(US_ASCII)).putInt(dataBytes);
        for (int sample = 0; sample < channels[0].length; sample++) {
            for (double[] channel : channels) {
                long level = Math.round(channel[sample] * -Short.MIN_VALUE);
                bytes.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, level)));
            }
        }
        return bytes.array();
    }
}
