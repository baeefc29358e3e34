package markovj.data;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** An immutable set of pixels in a frame: a rectangle, or any shape within one. Coordinates count from 0. */
public final class Region {
    private final int x;
    private final int y;
    private final int width;
    private final int height;
    private final @Nullable BitSet mask;

    private Region(int x, int y, int width, int height, @Nullable BitSet mask) {
        InputException.require(
                width > 0 && height > 0, "A region needs a positive width and height, not %d x %d.", width, height);
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
        this.mask = mask;
    }

    public static Region rectangle(int x, int y, int width, int height) {
        return new Region(x, y, width, height, null);
    }

    /** The pixels of a rectangle whose bits are set, counted line after line from its top left corner. */
    public static Region masked(int x, int y, int width, int height, BitSet mask) {
        return new Region(x, y, width, height, (BitSet) mask.clone());
    }

    /** The left edge of the bounding rectangle. */
    public int x() {
        return x;
    }

    /** The top edge of the bounding rectangle. */
    public int y() {
        return y;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public boolean contains(int column, int line) {
        long across = (long) column - x;
        long down = (long) line - y;
        return across >= 0
                && across < width
                && down >= 0
                && down < height
                && (mask == null || mask.get((int) (down * width + across)));
    }

    /** The bounding rectangle as {@code x,y,width,height}. */
    @Override
    public String toString() {
        return x + "," + y + "," + width + "," + height;
    }
}
