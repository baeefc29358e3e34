package markovj.io.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import markovj.data.InputException;

/**
 * Expands compressed strips and tiles with TwelveMonkeys. Given the real file, that library would hold the directory
 * of every page in memory and adapt the pixels for display. So it gets a TIFF of one page, in which the segments stand
 * one below the other as rows of plain bytes.
 */
final class Decompressor {
    private static final Dialect DIALECT = new Dialect(ByteOrder.LITTLE_ENDIAN, false);

    private Decompressor() {}

    static ByteBuffer expand(ByteBuffer stored, Segments segments, Directory page, Path path) {
        // Not looked up through ImageIO, whose registry belongs to the host and holds other TIFF readers.
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
        reader.addIIOReadWarningListener((source, warning) -> {
            throw new IllegalStateException(warning);
        });
        try (ImageInputStream input = new ByteArrayImageInputStream(asTiff(stored, segments, page))) {
            reader.setInput(input);
            Raster rows = reader.read(0).getRaster();
            return ByteBuffer.wrap((byte[]) rows.getDataElements(0, 0, rows.getWidth(), rows.getHeight(), null));
        } catch (IOException | RuntimeException e) {
            throw new InputException(path + " is damaged: a compressed page cannot be expanded.", e);
        } finally {
            reader.dispose();
        }
    }

    private static byte[] asTiff(ByteBuffer stored, Segments segments, Directory page) {
        long[] lengths = new long[segments.count()];
        long[] offsets = new long[segments.count()];
        Arrays.setAll(lengths, segments::length);
        DirectoryBuilder directory = new DirectoryBuilder(DIALECT)
                .longs(Tag.WIDTH, segments.rowBytes())
                .longs(Tag.HEIGHT, segments.totalRows())
                .shortValue(Tag.BITS_PER_SAMPLE, 8)
                .shortValue(Tag.COMPRESSION, (int) segments.compression())
                .shortValue(Tag.PHOTOMETRIC, 1)
                .shortValue(Tag.SAMPLES_PER_PIXEL, 1)
                .longs(Tag.ROWS_PER_STRIP, segments.height())
                .longs(Tag.STRIP_OFFSETS, offsets)
                .longs(Tag.STRIP_BYTE_COUNTS, lengths);
        if (page.has(Tag.JPEG_TABLES)) {
            ByteBuffer tables = page.bytes(Tag.JPEG_TABLES);
            byte[] copy = new byte[tables.limit()];
            tables.get(copy);
            directory.bytes(Tag.JPEG_TABLES, copy);
        }
        int start = DIALECT.headerBytes() + directory.size();
        Arrays.setAll(offsets, segment -> segment == 0 ? start : offsets[segment - 1] + lengths[segment - 1]);
        byte[] tiff = new byte[start + stored.limit()];
        ByteBuffer buffer = ByteBuffer.wrap(tiff).order(DIALECT.order());
        DIALECT.putHeader(buffer);
        directory.longs(Tag.STRIP_OFFSETS, offsets).put(buffer, DIALECT.headerBytes(), 0);
        buffer.put(stored);
        return tiff;
    }
}
