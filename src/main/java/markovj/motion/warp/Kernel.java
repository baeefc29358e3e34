package markovj.motion.warp;

/** The weights that interpolate between samples along one axis. */
public enum Kernel {
    NEAREST(1),
    LINEAR(2),
    /** The Catmull-Rom spline. */
    CUBIC(4);

    final int taps;

    Kernel(int taps) {
        this.taps = taps;
    }

    /** The first of the samples that a position needs. */
    int first(double position) {
        return (int) Math.floor(position + 1 - taps / 2.0);
    }

    /** The weight of a sample at a distance from the position. */
    float weight(double distance) {
        double d = Math.abs(distance);
        return (float)
                switch (this) {
                    case NEAREST -> 1;
                    case LINEAR -> 1 - d;
                    case CUBIC -> d < 1 ? (1.5 * d - 2.5) * d * d + 1 : ((-0.5 * d + 2.5) * d - 4) * d + 2;
                };
    }
}
