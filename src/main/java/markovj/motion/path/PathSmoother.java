package markovj.motion.path;

import static markovj.motion.path.Path.X;
import static markovj.motion.path.Path.Y;

import java.util.Arrays;
import java.util.List;

/**
 * The most probable path through a run of consecutive frames. An animal rests and runs, so the size of the pushes
 * follows the data from moment to moment. Each sweep smooths one axis given the other, then sets the variance at each
 * knot to the squared pushes nearby over the degrees of freedom that they took (MacKay 1992).
 */
public final class PathSmoother {
    /** The variance is pooled over a triangle that reaches this many frames to each side. */
    private static final double POOLING_FRAMES = 1.0;
    /** And over at least this many knots, which matters when a knot is a frame. */
    private static final int LEAST_POOLING_KNOTS = 4;
    /** Degrees of freedom with which the usual variance holds on where the data say little. */
    private static final double USUAL_WEIGHT = 0.02;
    /** The weight of the other axis, which is shaken at the same times. */
    private static final double OTHER_AXIS = 0.25;
    /** A jolt is over far sooner, so the variance is pooled again over this many frames... */
    private static final double LOCAL_FRAMES = 0.1;
    /** ...where that of the wider triangle holds on with this many degrees of freedom. */
    private static final double LOCAL_WEIGHT = 4;

    private final PathPrior prior;
    private final int frames;
    private final int lines;
    private final AxisSmoother[] axes;
    /** The push variance over the usual one, indexed {@code [axis][knot]}. */
    private final double[][] activity;

    private double logEvidence;

    PathSmoother(PathPrior prior, int frames, int lines) {
        this.prior = prior;
        this.frames = frames;
        this.lines = lines;
        int knots = frames * prior.knotsPerPeriod();
        axes = new AxisSmoother[] {new AxisSmoother(knots), new AxisSmoother(knots)};
        activity = new double[2][knots];
        for (int axis = Y; axis <= X; axis++) {
            Arrays.fill(activity[axis], 1);
            for (int frame = 1; frame <= frames; frame++) {
                axes[axis].jumpVariance[frame * prior.knotsPerPeriod() - 1] =
                        prior.jump().variance(axis);
            }
        }
    }

    /** Makes sweeps over each frame's observations, carrying on from any earlier fit. */
    PathSmoother fit(List<Quadratics> observations, int sweeps) {
        Quadratics all = new Quadratics(frames * prior.knotsPerPeriod());
        for (int frame = 0; frame < frames; frame++) {
            Quadratics own = observations.get(frame);
            all.addAll(frame * prior.knotsPerPeriod(), own, own.knots() / prior.knotsPerFrame());
        }
        smooth(all);
        for (int sweep = 1; sweep < sweeps; sweep++) {
            adapt();
            smooth(all);
        }
        return this;
    }

    /** Starts from given paths, which the first axis of the first sweep takes as the truth of the other. */
    PathSmoother startAt(List<Path> paths) {
        int linesPerKnot = linesPerKnot();
        for (int frame = 0; frame < frames; frame++) {
            for (int knot = 0; knot < prior.knotsPerFrame(); knot++) {
                axes[X].mean[frame * prior.knotsPerPeriod() + knot] =
                        paths.get(frame).centreOf(X, knot, linesPerKnot);
            }
        }
        return this;
    }

    public Path path(int frame) {
        double[][] knots = {axes[Y].mean, axes[X].mean};
        return Path.through(knots, frame * prior.knotsPerPeriod(), prior.knotsPerFrame(), linesPerKnot(), lines);
    }

    /** The posterior's root mean square distance from the path, over the frame's lines, in pixels. */
    public double uncertainty(int frame) {
        double sum = 0;
        for (int knot = 0; knot < prior.knotsPerFrame(); knot++) {
            for (AxisSmoother axis : axes) {
                sum += Math.max(0, axis.variance[frame * prior.knotsPerPeriod() + knot]);
            }
        }
        return Math.sqrt(sum / prior.knotsPerFrame());
    }

    /**
     * What a fit says of its prior.
     *
     * @param logEvidence of both axes, each given the other; comparable between priors on the same observations
     */
    record Statistics(double logEvidence, List<AxisStatistics> axes) {}

    /**
     * What one axis says of its prior.
     *
     * @param meanLogActivity the mean logarithm of the push variance over the usual one
     * @param jumpScores the squared scores of the jumps between frames
     * @param jumpInformation what the prior expects of those
     */
    record AxisStatistics(double meanLogActivity, double jumpScores, double jumpInformation) {}

    Statistics statistics() {
        return new Statistics(logEvidence, List.of(statistics(Y), statistics(X)));
    }

    private AxisStatistics statistics(int axis) {
        double logActivity = 0;
        double scores = 0;
        double information = 0;
        for (int end = prior.knotsPerPeriod() - 1; end < activity[axis].length; end += prior.knotsPerPeriod()) {
            logActivity += Math.log(activity[axis][end]) / frames;
            scores += axes[axis].jumpScore[end] * axes[axis].jumpScore[end];
            information += axes[axis].jumpInformation[end];
        }
        return new AxisStatistics(logActivity, scores, information);
    }

    private int linesPerKnot() {
        return prior.knotsPerFrame() == 1 ? lines : PathPrior.linesPerKnot(lines);
    }

    private void smooth(Quadratics all) {
        double[] pull = new double[all.knots()];
        logEvidence = 0;
        for (int axis = Y; axis <= X; axis++) {
            double usual = prior.pushVariance(axis);
            double[] other = axes[1 - axis].mean;
            for (int knot = 0; knot < pull.length; knot++) {
                pull[knot] = all.pull[axis][knot] - all.coupling[knot] * other[knot];
                axes[axis].pushVariance[knot] = usual * activity[axis][knot];
            }
            logEvidence += axes[axis].smooth(prior.inertia(), all.information[axis], pull);
        }
        // Each axis has counted the term that couples them.
        for (int knot = 0; knot < pull.length; knot++) {
            logEvidence += all.coupling[knot] * axes[Y].mean[knot] * axes[X].mean[knot];
        }
    }

    private void adapt() {
        int knots = activity[Y].length;
        double[][] squares = new double[2][knots];
        double[][] freedom = new double[2][knots];
        for (int axis = Y; axis <= X; axis++) {
            addPushes(axis, 1, squares[axis], freedom[axis]);
            addPushes(1 - axis, OTHER_AXIS, squares[axis], freedom[axis]);
        }
        for (int axis = Y; axis <= X; axis++) {
            Arrays.fill(activity[axis], 1);
            int wide = Math.max(LEAST_POOLING_KNOTS, (int) (POOLING_FRAMES * prior.knotsPerFrame()));
            update(activity[axis], USUAL_WEIGHT, triangle(squares[axis], wide), triangle(freedom[axis], wide));
            int near = (int) (LOCAL_FRAMES * prior.knotsPerFrame());
            update(activity[axis], LOCAL_WEIGHT, triangle(squares[axis], near), triangle(freedom[axis], near));
        }
    }

    /** Adds an axis's squared pushes, in units of the usual variance, and the degrees of freedom that they took. */
    private void addPushes(int axis, double weight, double[] squares, double[] freedom) {
        AxisSmoother own = axes[axis];
        for (int knot = 0; knot < squares.length; knot++) {
            double variance = weight * own.pushVariance[knot];
            squares[knot] += activity[axis][knot] * variance * own.pushScore[knot] * own.pushScore[knot];
            freedom[knot] += variance * own.pushInformation[knot];
        }
    }

    /** Joins each variance, held with some degrees of freedom, with what the pushes say. */
    private static void update(double[] variances, double weight, double[] squares, double[] freedom) {
        for (int knot = 0; knot < variances.length; knot++) {
            variances[knot] = (squares[knot] + weight * variances[knot]) / (freedom[knot] + weight);
        }
    }

    /** Sums under a triangle of height one. */
    private static double[] triangle(double[] values, int reach) {
        int radius = reach / 2;
        return box(box(values, radius, 1), radius, 1.0 / (2 * radius + 1));
    }

    private static double[] box(double[] values, int radius, double factor) {
        double[] sums = new double[values.length];
        double running = 0;
        for (int i = -radius; i < values.length; i++) {
            running +=
                    (i + radius < values.length ? values[i + radius] : 0) - (i > radius ? values[i - radius - 1] : 0);
            if (i >= 0) {
                sums[i] = running > 0 ? factor * running : 0;
            }
        }
        return sums;
    }
}
