package markovj.io.tiff;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Parallel;
import markovj.data.PixelType;
import markovj.data.Progress;

/**
 * Writes a movie as ImageJ lays one out: the first directory, all pixels back to back, then a directory for each
 * further page. The place of every page is known beforehand, so each thread computes a page and writes it while the
 * others compute theirs.
 */
public final class TiffWriter {
    private static final long MAX_CLASSIC_BYTES = (1L << 32) - 1;
    private static final int BUFFER_BYTES = 512 << 10;
    private static final int PIXEL_ALIGNMENT = 16;
    private static final int DIRECTORIES_PER_WRITE = 1024;

    /** Adding 1.5 * 2^23 leaves a whole number in the low bits of a float, which is cheaper than a cast. */
    private static final float TO_LOW_BITS = 0x1.8p23f;

    private final Movie movie;
    private final TiffNotes notes;
    private final Dialect dialect;
    private final long pageBytes;

    private TiffWriter(Movie movie, TiffNotes notes, boolean big) {
        this.movie = movie;
        this.notes = notes;
        dialect = new Dialect(notes.order(), big);
        pageBytes = (long) movie.shape().pagePixels() * movie.type().bytes();
    }

    /** A writer of plain TIFF, or of BigTIFF if the file would pass 4 GB. */
    public static TiffWriter of(Movie movie, TiffNotes notes) {
        TiffWriter classic = new TiffWriter(movie, notes, false);
        return classic.fileBytes() <= MAX_CLASSIC_BYTES ? classic : big(movie, notes);
    }

    static TiffWriter big(Movie movie, TiffNotes notes) {
        return new TiffWriter(movie, notes, true);
    }

    public long fileBytes() {
        return directoriesStart() + (movie.shape().pages() - 1L) * directory(0).size();
    }

    /** Writes the whole file, as one stage of the given name. */
    public void write(FileChannel channel, String stageName, Progress progress) throws IOException {
        int pages = movie.shape().pages();
        long pixelsStart = pixelsStart();
        Progress.Stage stage = progress.begin(stageName, pages);
        ByteBuffer head = dialect.allocate((int) pixelsStart);
        dialect.putHeader(head);
        firstDirectory(pixelsStart).put(head, dialect.headerBytes(), pages > 1 ? directoriesStart() : 0);
        try {
            put(channel, head.clear(), 0);
            Parallel.forEach(pages, Integer.MAX_VALUE, PageWriter::new, (writer, page) -> {
                writer.write(channel, page, pixelsStart + page * pageBytes);
                stage.advance(1);
            });
            writeDirectories(channel, pixelsStart);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void writeDirectories(FileChannel channel, long pixelsStart) {
        int pages = movie.shape().pages();
        DirectoryBuilder directory = directory(0);
        int size = directory.size();
        long offset = directoriesStart();
        for (int page = 1; page < pages; ) {
            ByteBuffer buffer = dialect.allocate(size * Math.min(DIRECTORIES_PER_WRITE, pages - page));
            for (; buffer.hasRemaining(); page++, offset += size) {
                directory.word(Tag.STRIP_OFFSETS, pixelsStart + page * pageBytes);
                directory.put(buffer, offset, page + 1 < pages ? offset + size : 0);
            }
            put(channel, buffer.flip(), offset - buffer.limit());
        }
    }

    private long pixelsStart() {
        return aligned(dialect.headerBytes() + firstDirectory(0).size());
    }

    private long directoriesStart() {
        return aligned(pixelsStart() + movie.shape().pages() * pageBytes);
    }

    private static long aligned(long offset) {
        return offset + Math.floorMod(-offset, PIXEL_ALIGNMENT);
    }

    private DirectoryBuilder firstDirectory(long pixelsOffset) {
        DirectoryBuilder directory = directory(pixelsOffset);
        notes.addTo(directory);
        return directory;
    }

    private DirectoryBuilder directory(long pixelsOffset) {
        MovieShape shape = movie.shape();
        int sampleFormat = switch (movie.type()) {
            case UINT8, UINT16 -> 1;
            case INT8, INT16 -> 2;
            case FLOAT32 -> 3;
        };
        return new DirectoryBuilder(dialect)
                .longs(Tag.WIDTH, shape.width())
                .longs(Tag.HEIGHT, shape.height())
                .shortValue(Tag.BITS_PER_SAMPLE, 8 * movie.type().bytes())
                .shortValue(Tag.COMPRESSION, Segments.UNCOMPRESSED)
                .shortValue(Tag.PHOTOMETRIC, 1)
                .word(Tag.STRIP_OFFSETS, pixelsOffset)
                .shortValue(Tag.SAMPLES_PER_PIXEL, 1)
                .longs(Tag.ROWS_PER_STRIP, shape.height())
                .word(Tag.STRIP_BYTE_COUNTS, pageBytes)
                .shortValue(Tag.SAMPLE_FORMAT, sampleFormat);
    }

    private static void put(FileChannel channel, ByteBuffer bytes, long offset) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, offset + bytes.position());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void putBytes(float[] pixels, int first, int count, ByteBuffer buffer) {
        for (int i = 0; i < count; i++) {
            buffer.put(i, (byte) Float.floatToRawIntBits(pixels[first + i] + TO_LOW_BITS));
        }
    }

    private static void putShorts(float[] pixels, int first, int count, ByteBuffer buffer) {
        for (int i = 0; i < count; i++) {
            buffer.putShort(2 * i, (short) Float.floatToRawIntBits(pixels[first + i] + TO_LOW_BITS));
        }
    }

    /** The buffers of one thread. */
    private final class PageWriter {
        private final float[] pixels = new float[movie.shape().pagePixels()];
        private final ByteBuffer buffer = ByteBuffer.allocateDirect((int) Math.min(BUFFER_BYTES, pageBytes))
                .order(dialect.order());

        void write(FileChannel channel, int page, long offset) {
            movie.read(page, pixels);
            PixelType type = movie.type();
            for (int done = 0; done < pixels.length; ) {
                int count = Math.min(pixels.length - done, buffer.capacity() / type.bytes());
                buffer.clear().limit(count * type.bytes());
                switch (type) {
                    case UINT8, INT8 -> putBytes(pixels, done, count, buffer);
                    case UINT16, INT16 -> putShorts(pixels, done, count, buffer);
                    case FLOAT32 -> buffer.asFloatBuffer().put(pixels, done, count);
                }
                put(channel, buffer, offset + (long) done * type.bytes());
                done += count;
            }
        }
    }
}
