package markovj.motion.warp;

import java.io.Serializable;

/** A rectangle of the reference, without its right and bottom edges. */
public record Area(int left, int top, int right, int bottom) implements Serializable {
    public int width() {
        return right - left;
    }

    public int height() {
        return bottom - top;
    }

    public Area intersection(Area other) {
        return new Area(
                Math.max(left, other.left),
                Math.max(top, other.top),
                Math.min(right, other.right),
                Math.min(bottom, other.bottom));
    }
}
