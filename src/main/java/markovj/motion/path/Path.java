package markovj.motion.path;

import java.io.Serializable;
import java.util.Arrays;
import markovj.dsp.Scalars;

/** The shift of each line of one frame: the raw pixel [line, x] shows the reference at [line + dy, x + dx]. */
@SuppressWarnings("serial")
public final class Path implements Serializable {
    /** Index of the vertical axis. */
    public static final int Y = 0;
    /** Index of the horizontal axis. */
    public static final int X = 1;

    private final float[][] shifts;

    /** Keeps the arrays. */
    public Path(float[] dy, float[] dx) {
        shifts = new float[][] {dy, dx};
    }

    public static Path constant(int lines, double dy, double dx) {
        Path path = new Path(new float[lines], new float[lines]);
        Arrays.fill(path.shifts[Y], (float) dy);
        Arrays.fill(path.shifts[X], (float) dx);
        return path;
    }

    /**
     * A path through values that each stand for a band of lines, linear between the bands' centres and level beyond.
     *
     * @param first the index of this frame's first band in each of {@code knots[Y]} and {@code knots[X]}
     */
    public static Path through(double[][] knots, int first, int bands, int linesPerBand, int lines) {
        Path path = constant(lines, 0, 0);
        for (int line = 0; line < lines; line++) {
            double position = Scalars.clamp((line + 0.5) / linesPerBand - 0.5, 0, bands - 1);
            int below = first + (int) position;
            int above = first + Math.min(bands - 1, (int) position + 1);
            double share = position - (int) position;
            for (int axis = Y; axis <= X; axis++) {
                path.shifts[axis][line] =
                        (float) (knots[axis][below] + share * (knots[axis][above] - knots[axis][below]));
            }
        }
        return path;
    }

    public int lines() {
        return shifts[Y].length;
    }

    public float shift(int axis, int line) {
        return shifts[axis][line];
    }

    /** The shift at the centre of a band of lines. */
    public double centreOf(int axis, int band, int linesPerBand) {
        int first = band * linesPerBand;
        int last = Math.min(lines(), first + linesPerBand) - 1;
        return (shifts[axis][(first + last) / 2] + shifts[axis][(first + last + 1) / 2]) / 2.0;
    }

    public double mean(int axis) {
        double sum = 0;
        for (float shift : shifts[axis]) {
            sum += shift;
        }
        return sum / lines();
    }

    /** The largest size of any line's shift. */
    public float reach(int axis) {
        float reach = 0;
        for (float shift : shifts[axis]) {
            reach = Math.max(reach, Math.abs(shift));
        }
        return reach;
    }

    /** The root mean square distance of the lines' shifts from their mean: the distortion within the frame. */
    public double distortion() {
        return distanceTo(constant(lines(), mean(Y), mean(X)));
    }

    /** The root mean square distance between two paths. */
    public double distanceTo(Path other) {
        double sum = 0;
        for (int axis = Y; axis <= X; axis++) {
            for (int line = 0; line < lines(); line++) {
                double difference = shifts[axis][line] - other.shifts[axis][line];
                sum += difference * difference;
            }
        }
        return Math.sqrt(sum / lines());
    }

    /** This path less its mean. */
    public Path centred() {
        return plus(-1, constant(lines(), mean(Y), mean(X)));
    }

    /** The path that lies a share of the way from this one to another. */
    public Path towards(Path other, double share) {
        return plus(share, other.plus(-1, this));
    }

    /** This path plus a multiple of another. */
    public Path plus(double factor, Path other) {
        Path sum = constant(lines(), 0, 0);
        for (int axis = Y; axis <= X; axis++) {
            for (int line = 0; line < lines(); line++) {
                sum.shifts[axis][line] = (float) (shifts[axis][line] + factor * other.shifts[axis][line]);
            }
        }
        return sum;
    }

    public Path within(ShiftLimit limit) {
        Path bounded = constant(lines(), 0, 0);
        for (int axis = Y; axis <= X; axis++) {
            float most = (float) limit.along(axis);
            for (int line = 0; line < lines(); line++) {
                bounded.shifts[axis][line] = Math.max(-most, Math.min(most, shifts[axis][line]));
            }
        }
        return bounded;
    }
}
