package markovj.motion.path;

/**
 * How the tissue moves from knot to knot.
 *
 * @param knotsPerFrame 1 for a whole-frame model
 * @param gapKnots the time between a frame's last line and the next one's first
 * @param speed the usual travel in a quarter of a frame, or from one whole frame to the next, in pixels
 * @param jump the usual size of what else happens between two frames, in pixels
 */
record PathPrior(int knotsPerFrame, int gapKnots, Inertia inertia, Sizes speed, Sizes jump) {
    /** About this many knots follow a frame's path. */
    private static final int KNOTS_PER_FRAME = 128;

    /** A standard deviation along each axis. */
    record Sizes(double y, double x) {
        double variance(int axis) {
            return axis == Path.Y ? y * y : x * x;
        }
    }

    /** A start for learning: half a pixel of travel, a flyback of a sixteenth of it, and a turn or two within it. */
    static PathPrior perLine(int lines) {
        int knots = (lines - 1) / linesPerKnot(lines) + 1;
        return new PathPrior(
                knots, knots / 16, Inertia.spring(12.0 / knots, 0.6), new Sizes(0.5, 0.5), new Sizes(0.1, 0.1));
    }

    static PathPrior wholeFrame() {
        return new PathPrior(1, 0, Inertia.NONE, new Sizes(1, 1), new Sizes(0, 0));
    }

    static int linesPerKnot(int lines) {
        return Math.max(1, Math.round((float) lines / KNOTS_PER_FRAME));
    }

    /** The variance of the pushes that give the usual travel. */
    double pushVariance(int axis) {
        return speed.variance(axis) / inertia.travelVariance(Math.max(1, knotsPerFrame / 4));
    }

    int knotsPerPeriod() {
        return knotsPerFrame + gapKnots;
    }

    PathPrior withGap(int knots) {
        return new PathPrior(knotsPerFrame, knots, inertia, speed, jump);
    }

    PathPrior withInertia(Inertia other) {
        return new PathPrior(knotsPerFrame, gapKnots, other, speed, jump);
    }

    PathPrior withSizes(Sizes newSpeed, Sizes newJump) {
        return new PathPrior(knotsPerFrame, gapKnots, inertia, newSpeed, newJump);
    }
}
