package markovj.io.tiff;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.util.Optional;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.io.raw.NumberType;
import markovj.io.raw.SharedFile;

/** The pages of a TIFF or BigTIFF, which any number of threads may read at once. */
public final class TiffFile {
    /** Pixels pass through a buffer that stays in the processor's cache. */
    private static final int BUFFER_BYTES = 128 << 10;

    private static final ThreadLocal<ByteBuffer> BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(BUFFER_BYTES));

    /** The most that a writer pads its pixels before the next directory. */
    private static final int MAX_PADDING = 16;

    /** A BigTIFF's header; a TIFF with a directory is longer. */
    private static final int SHORTEST_FILE = 16;

    private final SharedFile file;
    private final Dialect dialect;
    private final PageIndex index;
    private final PageFormat format;

    /**
     * Finds the pages. The caller keeps the duty to close the file.
     *
     * @throws InputException with an {@link EOFException} as its cause if the file ends before its first directory
     */
    public TiffFile(SharedFile file, Progress progress) {
        this.file = file;
        if (!file.holds(0, SHORTEST_FILE)) {
            throw cutBeforeFirstPage(file);
        }
        dialect = Dialect.of(file).orElseThrow(() -> new InputException(file.path() + " is not a TIFF file."));
        index = new PageIndex(file, dialect, progress);
        InputException.require(index.format().isPresent() || isCut(), "%s has no pages.", file.path());
        format = index.format().orElseThrow(() -> cutBeforeFirstPage(file));
    }

    public static boolean isTiff(SharedFile file) {
        return Dialect.of(file).isPresent();
    }

    public PageFormat format() {
        return format;
    }

    /** Read anew at each call, since they can be large. */
    public TiffNotes notes() {
        return TiffNotes.of(directory(index.first()));
    }

    /** The number of whole pages of the first page's format that have a directory. */
    public int pages() {
        return index.count();
    }

    /** The format of the page after those, if it is the change of format that ends them. */
    public Optional<PageFormat> otherFormat() {
        return index.otherFormat();
    }

    /** Whether the file ends before its pages do. */
    public boolean isCut() {
        return index.cutAt() != 0;
    }

    /**
     * The number of pages that there is room for, if the file is laid out as ImageJ and tifffile do it: one directory,
     * all pixels back to back, then the other directories, which are missing above 4 GB or after a cut. Otherwise
     * {@link #pages()}.
     */
    public int pagesBackToBack() {
        for (int page = 0; page < pages(); page++) {
            if (index.place(0) < index.first() || index.place(page) != index.place(0) + page * format.bytes()) {
                return pages();
            }
        }
        if (pages() == 0) {
            return 0;
        }
        long end = index.cutAt() > index.place(0) ? Math.min(index.cutAt(), file.size()) : file.size();
        return (int) Math.min(Integer.MAX_VALUE, Math.max(pages(), (end - index.place(0)) / format.bytes()));
    }

    /** For a cut file with no header of ImageJ's or tifffile's: the pages that precede its lost second directory. */
    public int pagesBeforeCut() {
        long gap = pages() == 1 ? index.cutAt() - index.place(0) : 0;
        boolean filled = gap > 0 && gap % format.bytes() <= MAX_PADDING;
        return filled ? (int) Math.max(1, Math.min(pagesBackToBack(), gap / format.bytes())) : pages();
    }

    /** Fills the array with one of the {@link #pagesBackToBack()}. */
    public void read(int page, float[] pixels) {
        long place = page < pages() ? index.place(page) : index.place(0) + page * format.bytes();
        if (place < 0) {
            SegmentedPage.read(file, dialect, directory(-place), format, pixels);
            return;
        }
        NumberType type = format.type();
        ByteBuffer buffer = BUFFER.get().order(dialect.order());
        for (int done = 0; done < pixels.length; ) {
            int count = Math.min(pixels.length - done, BUFFER_BYTES / type.bytes());
            file.read(place + (long) done * type.bytes(), buffer.clear().limit(count * type.bytes()));
            type.get(buffer, 0, pixels, done, count);
            done += count;
        }
    }

    private static InputException cutBeforeFirstPage(SharedFile file) {
        return new InputException(
                file.path() + " is truncated: it ends before its first page header, and holds 0 whole frames.",
                new EOFException());
    }

    private Directory directory(long offset) {
        return Directory.read(file, dialect, offset).orElseThrow();
    }
}
