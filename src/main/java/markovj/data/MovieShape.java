package markovj.data;

/**
 * The size of a movie along its five axes. A page is one 2-D image. Pages run through the channels first, then the
 * planes, then the frames, as in an ImageJ hyperstack. Indices count from 0.
 */
public record MovieShape(int width, int height, int channels, int planes, int frames) {
    /** 16384 x 16384: far above any scanned frame, and within what one array of floats can hold. */
    public static final long MAX_PAGE_PIXELS = 1L << 28;

    public MovieShape {
        InputException.require(
                width > 0 && height > 0 && channels > 0 && planes > 0 && frames > 0,
                "The movie is empty: %d x %d pixels, %d channels, %d planes, %d frames.",
                width,
                height,
                channels,
                planes,
                frames);
        InputException.require(
                (long) width * height <= MAX_PAGE_PIXELS,
                "A frame of %d x %d pixels is above the limit of %d pixels.",
                width,
                height,
                MAX_PAGE_PIXELS);
        InputException.require(
                (double) channels * planes * frames <= Integer.MAX_VALUE,
                "%d channels, %d planes and %d frames are above the limit of %d pages.",
                channels,
                planes,
                frames,
                Integer.MAX_VALUE);
    }

    /** One channel and one plane. */
    public MovieShape(int width, int height, int frames) {
        this(width, height, 1, 1, frames);
    }

    public int pagePixels() {
        return width * height;
    }

    public int pages() {
        return channels * planes * frames;
    }

    public int page(int channel, int plane, int frame) {
        return (frame * planes + plane) * channels + channel;
    }

    public int channelOf(int page) {
        return page % channels;
    }

    public int planeOf(int page) {
        return page / channels % planes;
    }

    public int frameOf(int page) {
        return page / channels / planes;
    }
}
