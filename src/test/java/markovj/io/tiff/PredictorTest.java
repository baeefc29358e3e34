package markovj.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.Deflater;
import markovj.data.Progress;
import markovj.io.raw.SharedFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rows of three pixels, with their differences worked out from the TIFF specification. */
class PredictorTest {
    @TempDir
    private Path folder;

    @Test
    void differencesOfSignedPixelsWrapRound() throws IOException {
        assertThat(read(16, 2, 2, "ff7f" + "0100" + "fb7f")).containsExactly(32767, -32768, -5);
    }

    /** 1, -2 and 2.5 are 3f800000, c0000000 and 40200000, whose bytes by rank are 3f c0 40, 80 00 20 and zeros. */
    @Test
    void floatsAreDifferencedByteByByte() throws IOException {
        assertThat(read(32, 3, 3, "3f8180" + "408020" + "e00000" + "000000")).containsExactly(1, -2, 2.5f);
    }

    @Test
    void aStripThatExpandsToTooFewPixelsIsRefused() {
        assertThatThrownBy(() -> read(16, 1, 1, "0100")).hasMessageContaining("damaged");
    }

    private float[] read(int bits, int format, int predictor, String row) throws IOException {
        Deflater deflater = new Deflater();
        deflater.setInput(HexFormat.of().parseHex(row));
        deflater.finish();
        byte[] bytes = new byte[600];
        int length = deflater.deflate(bytes, 500, 100);
        deflater.end();
        Dialect dialect = new Dialect(ByteOrder.LITTLE_ENDIAN, false);
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(dialect.order());
        dialect.putHeader(buffer);
        new DirectoryBuilder(dialect)
                .longs(Tag.WIDTH, 3)
                .longs(Tag.HEIGHT, 1)
                .shortValue(Tag.BITS_PER_SAMPLE, bits)
                .shortValue(Tag.SAMPLE_FORMAT, format)
                .shortValue(Tag.COMPRESSION, 8)
                .shortValue(Tag.PREDICTOR, predictor)
                .longs(Tag.STRIP_OFFSETS, 500)
                .longs(Tag.STRIP_BYTE_COUNTS, length)
                .put(buffer, dialect.headerBytes(), 0);
        try (SharedFile file =
                new SharedFile(Files.write(folder.resolve("row.tif"), Arrays.copyOf(bytes, 500 + length)))) {
            float[] pixels = new float[3];
            new TiffFile(file, Progress.SILENT).read(0, pixels);
            return pixels;
        }
    }
}
