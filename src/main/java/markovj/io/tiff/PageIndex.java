package markovj.io.tiff;

import java.util.Arrays;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.io.raw.SharedFile;
import org.jspecify.annotations.Nullable;

/** Follows the chain of directories once, and keeps eight bytes a page: where to find it. */
final class PageIndex {
    private static final int THUMBNAIL_FLAG = 1;

    /** The offset of a page's pixels if they are one run, or else minus the offset of its directory. */
    private long[] places = new long[1];

    private int count;
    private @Nullable PageFormat format;
    private @Nullable PageFormat otherFormat;
    private long first;
    private long cutAt;

    PageIndex(SharedFile file, Dialect dialect, Progress progress) {
        long offset = dialect.getWord(file.read(0, dialect.headerBytes(), dialect.order()), dialect.wordBytes());
        // Brent's test for a cycle: compare with a landmark that moves on after 1, 2, 4, ... steps.
        long landmark = 0;
        for (long step = 1; offset != 0; step++) {
            progress.checkCancelled();
            InputException.require(
                    offset != landmark, "%s is damaged: its pages form a loop at byte %d.", file.path(), offset);
            landmark = Long.bitCount(step) == 1 ? offset : landmark;
            offset = visit(file, dialect, offset);
        }
        places = Arrays.copyOf(places, count);
    }

    /** Adds the page at an offset, and gives the offset of the next, or 0 where the movie ends. */
    private long visit(SharedFile file, Dialect dialect, long offset) {
        Directory page = Directory.read(file, dialect, offset).orElse(null);
        if (page == null) {
            cutAt = offset;
            return 0;
        }
        if ((page.number(Tag.SUBFILE_TYPE, 0) & THUMBNAIL_FLAG) != 0) {
            return page.next();
        }
        PageFormat own = PageFormat.of(page, file.path());
        if (format == null) {
            format = own;
            first = offset;
        } else if (!own.equals(format)) {
            otherFormat = own;
            return 0;
        }
        Segments segments = Segments.of(page, own, file).orElse(null);
        if (segments == null) {
            cutAt = offset;
            return 0;
        }
        segments.requireReadable(file.path());
        if (count == places.length) {
            places = Arrays.copyOf(places, 2 * count);
        }
        places[count++] = segments.isOneRun() ? segments.offset(0) : -offset;
        return page.next();
    }

    /** The number of whole pages. */
    int count() {
        return count;
    }

    long place(int page) {
        return places[page];
    }

    /** The offset of the first page's directory. */
    long first() {
        return first;
    }

    /** The offset of the directory at which the file was found to be cut short, or 0. */
    long cutAt() {
        return cutAt;
    }

    /** Empty if no directory was whole. */
    Optional<PageFormat> format() {
        return Optional.ofNullable(format);
    }

    /** The format of the page that follows the counted ones, if a change of format ended the count. */
    Optional<PageFormat> otherFormat() {
        return Optional.ofNullable(otherFormat);
    }
}
