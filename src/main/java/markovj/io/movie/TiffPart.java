package markovj.io.movie;

import java.util.Map;
import markovj.data.InputException;
import markovj.data.PixelType;
import markovj.data.Progress;
import markovj.io.movie.header.Header;
import markovj.io.movie.header.Layout;
import markovj.io.raw.SharedFile;
import markovj.io.tiff.PageFormat;
import markovj.io.tiff.TiffFile;
import markovj.io.tiff.TiffNotes;

/**
 * One TIFF of a movie, with its header squared with the pages that it really holds. Where the header counts the
 * frames, pages are given in the movie's order; otherwise as they are stored, since a frame may go on in the next file.
 */
final class TiffPart {
    private final SharedFile file;
    private final TiffFile tiff;
    private final Header header;
    private final Map<String, String> properties;
    private final Layout layout;
    private final int pages;
    private final boolean truncated;

    TiffPart(SharedFile file, Progress progress) {
        this.file = file;
        tiff = new TiffFile(file, progress);
        TiffNotes notes = tiff.notes();
        header = Header.of(notes, tiff.format(), file.path(), progress);
        properties = Map.copyOf(notes.properties());
        int promised = header.layout().pages();
        int stored = header.backToBack() && promised > 0
                ? Math.max(tiff.pages(), Math.min(promised, tiff.pagesBackToBack()))
                : tiff.pagesBeforeCut();
        requireOneFormat(promised, stored);
        layout = squared(MovieAxes.withTime(header.layout(), properties), stored, progress);
        pages = layout.countsFrames() ? layout.framesWithin(stored) * layout.pagesPerFrame() : stored;
        truncated = layout.countsFrames() ? pages < layout.pages() : tiff.isCut();
    }

    private void requireOneFormat(int promised, int stored) {
        tiff.otherFormat()
                .ifPresent(other -> InputException.require(
                        promised > 1 && promised == stored,
                        "%s is not one movie: page %d is %s, but the pages before it are %s.",
                        file.path(),
                        stored + 1,
                        other,
                        tiff.format()));
    }

    /** A program that adds or removes pages often leaves the header of the file that it began with. */
    private Layout squared(Layout said, int stored, Progress progress) {
        int promised = said.pages();
        boolean lost = tiff.isCut() || stored > tiff.pages();
        if (promised == 0 || promised == stored || (promised > stored && lost)) {
            return said;
        }
        if (promised < stored && !header.backToBack()) {
            progress.warn(file.path() + " has " + stored + " pages, of which its header describes " + promised + ".");
            return said;
        }
        if (promised < stored && stored % promised == 0 && !lost) {
            // tifffile describes only the first of the arrays that are appended to a file.
            return new Layout(
                    said.channels(),
                    said.planes(),
                    stored / said.pagesPerFrame(),
                    page -> page - page % promised + said.storedPage().applyAsLong(page % promised));
        }
        if (said.pagesPerFrame() > 1 || promised > stored) {
            progress.warn(file.path() + " has " + stored + " pages, but its header describes " + promised
                    + ". The header's axes are ignored.");
        }
        return Layout.PLAIN;
    }

    SharedFile file() {
        return file;
    }

    PageFormat format() {
        return tiff.format();
    }

    PixelType type() {
        return switch (header.valueOffset()) {
            case Byte.MIN_VALUE -> PixelType.INT8;
            case Short.MIN_VALUE -> PixelType.INT16;
            default -> format().type().pixelType();
        };
    }

    Header header() {
        return header;
    }

    Map<String, String> properties() {
        return properties;
    }

    /** The order in which {@link #read} gives the pages. */
    Layout layout() {
        return layout.countsFrames() ? Layout.interleaved(layout.channels(), layout.planes(), layout.frames()) : layout;
    }

    /** The number of pages that can be read. */
    int pages() {
        return pages;
    }

    boolean isTruncated() {
        return truncated;
    }

    void read(int page, float[] pixels) {
        tiff.read(layout.countsFrames() ? (int) layout.storedPage().applyAsLong(page) : page, pixels);
        float offset = header.valueOffset();
        for (int i = 0; offset != 0 && i < pixels.length; i++) {
            pixels[i] += offset;
        }
    }
}
