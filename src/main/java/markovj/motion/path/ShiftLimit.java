package markovj.motion.path;

import java.io.Serializable;

/** The largest shift along each axis, in pixels. */
public record ShiftLimit(double dy, double dx) implements Serializable {
    public double along(int axis) {
        return axis == Path.Y ? dy : dx;
    }

    public boolean isReachedBy(Path path) {
        return path.reach(Path.Y) >= (float) dy || path.reach(Path.X) >= (float) dx;
    }
}
