package markovj.io.movie.header;

import java.util.function.IntToLongFunction;

/**
 * What a header says of the order of a file's pages.
 *
 * @param frames 0 if there are as many as the pages make
 * @param storedPage from a page of the movie (channels first, then planes, then frames) to its place in the file
 */
public record Layout(int channels, int planes, int frames, IntToLongFunction storedPage) {
    /** A frame a page. */
    public static final Layout PLAIN = interleaved(1, 1, 0);

    public Layout {
        if (channels < 1
                || planes < 1
                || frames < 0
                || (double) channels * planes * Math.max(1, frames) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "it claims " + channels + " channels, " + planes + " planes and " + frames + " frames");
        }
    }

    public static Layout interleaved(int channels, int planes, int frames) {
        return new Layout(channels, planes, frames, page -> page);
    }

    /** Pages that run through the axes C, Z and T in the given order, the fastest first. */
    static Layout ordered(String order, int channels, int planes, int frames) {
        int[] sizes = {channels, planes, frames};
        long[] strides = new long[3];
        long stride = 1;
        for (int i = 0; i < order.length(); i++) {
            int axis = "CZT".indexOf(order.charAt(i));
            if (axis >= 0) {
                strides[axis] = stride;
                stride *= sizes[axis];
            }
        }
        return new Layout(
                channels,
                planes,
                frames,
                page -> page % channels * strides[0]
                        + page / channels % planes * strides[1]
                        + page / channels / planes * strides[2]);
    }

    /** Whether the header says how many frames there are. */
    public boolean countsFrames() {
        return frames > 0;
    }

    public int pagesPerFrame() {
        return channels * planes;
    }

    /** The number of pages that the header promises, or 0. */
    public int pages() {
        return pagesPerFrame() * frames;
    }

    /** The number of frames, from the first on, that lie wholly within a file's first pages. */
    public int framesWithin(int storedPages) {
        int limit = countsFrames() ? Math.min(pages(), storedPages) : storedPages;
        int page = 0;
        while (page < limit && storedPage.applyAsLong(page) < storedPages) {
            page++;
        }
        return page / pagesPerFrame();
    }
}
