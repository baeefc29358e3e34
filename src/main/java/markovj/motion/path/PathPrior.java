package markovj.motion.path;

import java.io.Serializable;
import markovj.dsp.Scalars;

/**
 * How the tissue moves from knot to knot: its velocity is a damped spring under random pushes.
 *
 * @param knotsPerFrame 1 for a whole-frame model, which is a plain random walk
 * @param gap the time between a frame's last line and the next one's first, in frames
 * @param frequency of the spring, in radians a frame
 * @param travel the usual distance in a quarter of a frame, or from one whole frame to the next, in pixels
 * @param jump the usual size of what else happens between two frames, in pixels
 */
record PathPrior(int knotsPerFrame, double gap, double frequency, Sizes travel, Sizes jump) implements Serializable {
    /** About this many knots follow a frame's path. */
    private static final int KNOTS_PER_FRAME = 128;
    /** Heartbeat and stride make the brain ring a little, so the spring is below critical damping. */
    private static final double DAMPING = 0.5;
    /** From a scanner far faster than the brain to one far slower; in radians a frame. */
    private static final double LEAST_FREQUENCY = 1;

    private static final double MOST_FREQUENCY = 100;
    /** From hardly any flyback to planes that take turns; beyond that, the jump stands in for the gap. In frames. */
    private static final double LEAST_GAP = 0.01;

    private static final double USUAL_GAP = 0.08;
    private static final double MOST_GAP = 1;

    /** A standard deviation along each axis. */
    record Sizes(double y, double x) implements Serializable {
        double variance(int axis) {
            return axis == Path.Y ? y * y : x * x;
        }
    }

    /** A start for learning: a short flyback, a few turns within a frame, and half a pixel of travel. */
    static PathPrior perLine(int lines) {
        return new PathPrior(
                (lines - 1) / linesPerKnot(lines) + 1, USUAL_GAP, 16, new Sizes(0.5, 0.5), new Sizes(0.1, 0.1));
    }

    static PathPrior wholeFrame() {
        return new PathPrior(1, 0, 0, new Sizes(1, 1), new Sizes(0, 0));
    }

    static int linesPerKnot(int lines) {
        return Math.max(1, Math.round((float) lines / KNOTS_PER_FRAME));
    }

    int knotsPerPeriod() {
        return knotsPerFrame + (int) Math.round(gap * knotsPerFrame);
    }

    Inertia inertia() {
        return knotsPerFrame == 1 ? Inertia.NONE : Inertia.spring(Math.min(2, frequency / knotsPerFrame), DAMPING);
    }

    /** The variance of the pushes that give the usual travel. */
    double pushVariance(int axis) {
        return travel.variance(axis) / inertia().travelVariance(Math.max(1, knotsPerFrame / 4));
    }

    PathPrior withUsualGap() {
        return new PathPrior(knotsPerFrame, USUAL_GAP, frequency, travel, jump);
    }

    /** With the gap multiplied, within its bounds. */
    PathPrior later(double factor) {
        return new PathPrior(knotsPerFrame, Scalars.clamp(gap * factor, LEAST_GAP, MOST_GAP), frequency, travel, jump);
    }

    /** With the frequency multiplied, within its bounds. */
    PathPrior faster(double factor) {
        double bounded = Scalars.clamp(frequency * factor, LEAST_FREQUENCY, MOST_FREQUENCY);
        return new PathPrior(knotsPerFrame, gap, bounded, travel, jump);
    }

    PathPrior withSizes(Sizes newTravel, Sizes newJump) {
        return new PathPrior(knotsPerFrame, gap, frequency, newTravel, newJump);
    }
}
