package markovj.io.tiff;

import java.nio.file.Path;
import markovj.data.InputException;
import markovj.data.MovieShape;
import markovj.io.raw.NumberType;

/** The size and number type of a grey page. */
public record PageFormat(int width, int height, NumberType type) {
    /** The photometric interpretations of one value a pixel: white is zero, black is zero, and a look-up table. */
    private static final int LAST_GREY = 1;

    private static final int PALETTE = 3;

    static PageFormat of(Directory page, Path path) {
        long photometric = page.number(Tag.PHOTOMETRIC, LAST_GREY);
        InputException.require(
                page.number(Tag.SAMPLES_PER_PIXEL, 1) == 1 && (photometric <= LAST_GREY || photometric == PALETTE),
                "%s is a colour (RGB) TIFF, but a movie has one grey value a pixel. Save each channel as grey pages: in"
                        + " ImageJ, after Image > Color > Make Composite; in tifffile, with photometric='minisblack'.",
                path);
        long width = page.number(Tag.WIDTH, 0);
        long height = page.number(Tag.HEIGHT, 0);
        InputException.require(
                width > 0 && height > 0 && (double) width * (double) height <= MovieShape.MAX_PAGE_PIXELS,
                "%s claims a page of %d x %d pixels, where 1 to %d pixels are possible. Its header is damaged.",
                path,
                width,
                height,
                MovieShape.MAX_PAGE_PIXELS);
        return new PageFormat((int) width, (int) height, typeOf(page, path));
    }

    public int pixels() {
        return width * height;
    }

    long bytes() {
        return (long) pixels() * type.bytes();
    }

    @Override
    public String toString() {
        return width + " x " + height + " " + type;
    }

    private static NumberType typeOf(Directory page, Path path) {
        long bits = page.number(Tag.BITS_PER_SAMPLE, 1);
        long format = page.number(Tag.SAMPLE_FORMAT, 1);
        InputException.require(format <= 4, "%s holds complex numbers, which cannot be read as a movie.", path);
        NumberType.Kind kind =
                format == 3 ? NumberType.Kind.FLOAT : format == 2 ? NumberType.Kind.SIGNED : NumberType.Kind.UNSIGNED;
        return NumberType.of(kind, bits)
                .orElseThrow(() -> new InputException(
                        path + " has " + bits + " bits a pixel, which cannot be read. Save it with 8, 16 or 32."));
    }
}
