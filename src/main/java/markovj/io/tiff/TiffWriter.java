package markovj.io.tiff;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Progress;

/**
 * Writes a movie as ImageJ lays one out: the first directory, all pixels back to back, then a directory for each
 * further page. The place of every page is known beforehand, so each thread computes a page and writes it while the
 * others compute theirs.
 */
public final class TiffWriter {
    private static final long MAX_CLASSIC_BYTES = (1L << 32) - 1;
    private static final int PIXEL_ALIGNMENT = 16;
    private static final int DIRECTORIES_PER_WRITE = 1024;

    private final Movie movie;
    private final TiffNotes notes;
    private final Dialect dialect;
    private final long pageBytes;
    private final long pixelsStart;
    private final long directoriesStart;

    private TiffWriter(Movie movie, TiffNotes notes, boolean big) {
        this.movie = movie;
        this.notes = notes;
        dialect = new Dialect(notes.order(), big);
        pageBytes = (long) movie.shape().pagePixels() * movie.type().bytes();
        pixelsStart = aligned(dialect.headerBytes() + firstDirectory(0).size());
        directoriesStart = aligned(pixelsStart + movie.shape().pages() * pageBytes);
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
        return directoriesStart + (movie.shape().pages() - 1L) * directory(0).size();
    }

    /** Fills an empty file, as one stage of the given name. If the movie has replicas, they put in the pixels. */
    public void write(Path file, String stageName, Progress progress) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            PixelWriter pixels = new PixelWriter(movie, dialect.order(), pixelsStart);
            writeHead(channel);
            if (movie.replicas().isPresent()) {
                writeDirectories(channel);
                // Nothing of ours may reach a network drive after the pixels that lie beside it.
                channel.force(true);
                pixels.delegate(movie.replicas().get(), file, stageName, progress);
            } else {
                pixels.write(channel, stageName, progress);
                writeDirectories(channel);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void writeHead(FileChannel channel) {
        ByteBuffer head = dialect.allocate((int) pixelsStart);
        dialect.putHeader(head);
        firstDirectory(pixelsStart)
                .put(head, dialect.headerBytes(), movie.shape().pages() > 1 ? directoriesStart : 0);
        PixelWriter.put(channel, head.clear(), 0);
    }

    private void writeDirectories(FileChannel channel) {
        int pages = movie.shape().pages();
        DirectoryBuilder directory = directory(0);
        int size = directory.size();
        long offset = directoriesStart;
        for (int page = 1; page < pages; ) {
            ByteBuffer buffer = dialect.allocate(size * Math.min(DIRECTORIES_PER_WRITE, pages - page));
            for (; buffer.hasRemaining(); page++, offset += size) {
                directory.word(Tag.STRIP_OFFSETS, pixelsStart + page * pageBytes);
                directory.put(buffer, offset, page + 1 < pages ? offset + size : 0);
            }
            PixelWriter.put(channel, buffer.flip(), offset - buffer.limit());
        }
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
}
