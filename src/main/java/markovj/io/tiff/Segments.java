package markovj.io.tiff;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import markovj.data.InputException;
import markovj.data.MovieShape;
import markovj.io.raw.SharedFile;

/** The strips or tiles of a page, and where each lies in the file. A strip is a tile as wide as the page. */
final class Segments {
    static final int UNCOMPRESSED = 1;

    /** No compression that can be read shrinks even a blank page this much: LZW reaches 1,400 and Deflate 1,032. */
    private static final int MAX_COMPRESSION_RATIO = 4096;

    /** LZW, JPEG, Deflate, PackBits and Deflate's older number. */
    private static final Set<Long> READABLE = Set.of(5L, 7L, 8L, 32773L, 32946L);

    private final PageFormat format;
    private final boolean tiled;
    private final long compression;
    private final int width;
    private final int height;
    private final long[] offsets;
    private final long[] lengths;

    private Segments(Directory page, PageFormat format, SharedFile file) {
        this.format = format;
        tiled = page.has(Tag.TILE_OFFSETS);
        compression = Math.max(UNCOMPRESSED, page.number(Tag.COMPRESSION, UNCOMPRESSED));
        long rows = page.number(Tag.ROWS_PER_STRIP, 0);
        long stripRows = rows > 0 ? Math.min(rows, format.height()) : format.height();
        long wide = tiled ? page.number(Tag.TILE_WIDTH, 0) : format.width();
        long high = tiled ? page.number(Tag.TILE_HEIGHT, 0) : stripRows;
        requireSound(wide > 0 && high > 0 && (double) wide * (double) high <= MovieShape.MAX_PAGE_PIXELS, file);
        width = (int) wide;
        height = (int) high;
        int count = across() * ((format.height() - 1) / height + 1);
        offsets = page.numbers(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
        requireSound(offsets.length == count, file);
        lengths = isCompressed() ? page.numbers(tiled ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS) : new long[count];
        requireSound(lengths.length == count, file);
        if (!isCompressed()) {
            Arrays.setAll(lengths, segment -> rows(segment) * rowBytes());
        }
    }

    /** Empty if the file ends before the page's pixels do. */
    static Optional<Segments> of(Directory page, PageFormat format, SharedFile file) {
        if (page.isCut(Tag.STRIP_OFFSETS)
                || page.isCut(Tag.STRIP_BYTE_COUNTS)
                || page.isCut(Tag.TILE_OFFSETS)
                || page.isCut(Tag.TILE_BYTE_COUNTS)) {
            return Optional.empty();
        }
        Segments segments = new Segments(page, format, file);
        for (int segment = 0; segment < segments.count(); segment++) {
            if (!file.holds(segments.offset(segment), segments.length(segment))) {
                return Optional.empty();
            }
        }
        long decoded = segments.totalRows() * segments.rowBytes();
        long stored = segments.totalLength();
        segments.requireSound(stored <= file.size() && decoded / MAX_COMPRESSION_RATIO <= stored, file);
        segments.requireSound(segments.isOneRun() || Math.max(decoded, stored) < Integer.MAX_VALUE / 2, file);
        return Optional.of(segments);
    }

    /** Whether the page is plain pixels, line after line, from the first offset on. */
    boolean isOneRun() {
        for (int segment = 1; segment < count(); segment++) {
            if (offsets[segment] != offsets[segment - 1] + lengths[segment - 1]) {
                return false;
            }
        }
        return !isCompressed() && width == format.width();
    }

    boolean isCompressed() {
        return compression != UNCOMPRESSED;
    }

    long compression() {
        return compression;
    }

    int count() {
        return offsets.length;
    }

    long offset(int segment) {
        return offsets[segment];
    }

    long length(int segment) {
        return lengths[segment];
    }

    long totalLength() {
        return Arrays.stream(lengths).sum();
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    int left(int segment) {
        return segment % across() * width;
    }

    int top(int segment) {
        return segment / across() * height;
    }

    long rowBytes() {
        return (long) width * format.type().bytes();
    }

    /** The rows of all segments, one below the other. */
    long totalRows() {
        return (count() - 1L) * height + rows(count() - 1);
    }

    /** Tiles are padded beyond the page's edge; the last strip is not. */
    private int rows(int segment) {
        return tiled ? height : Math.min(height, format.height() - top(segment));
    }

    private int across() {
        return (format.width() - 1) / width + 1;
    }

    void requireReadable(Path path) {
        InputException.require(
                !isCompressed() || READABLE.contains(compression),
                "%s uses TIFF compression %d, which cannot be read. Save it uncompressed, or with LZW or Deflate.",
                path,
                compression);
    }

    private void requireSound(boolean sound, SharedFile file) {
        InputException.require(
                sound, "%s is damaged: its strips or tiles do not make a page of %s.", file.path(), format);
    }
}
