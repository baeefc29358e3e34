package markovj.motion.path;

import static markovj.motion.path.Path.X;
import static markovj.motion.path.Path.Y;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import markovj.data.Parallel;
import markovj.motion.path.PathPrior.Sizes;

/** What has been learnt about a movie's motion and about the noise of its measurements. Immutable. */
public final class Kinematics {
    /** Sweeps that take the activity from its usual level to that of a jolt. */
    private static final int SWEEPS = 6;
    /** Natural frequencies to try, in radians a frame: from a scanner far faster than the brain to one far slower. */
    private static final double[] FREQUENCIES = {1.5, 3, 6, 12, 24, 48, 96};
    /** Gaps to try, in frames. The longest are for planes that take turns. */
    private static final double[] GAPS = {0, 0.03, 0.06, 0.12, 0.25, 0.5, 1};

    private static final double DAMPING = 0.6;
    /** Keeps a variance able to grow again; in pixels. */
    private static final double LEAST_SIZE = 1e-3;

    private final int lines;
    private final PathPrior perLine;
    private final PathPrior wholeFrame;
    private final Noise noise;

    private Kinematics(int lines, PathPrior perLine, PathPrior wholeFrame, Noise noise) {
        this.lines = lines;
        this.perLine = perLine;
        this.wholeFrame = wholeFrame;
        this.noise = noise;
    }

    /** Before anything is learnt. */
    public static Kinematics initial(int lines) {
        return new Kinematics(lines, PathPrior.perLine(lines), PathPrior.wholeFrame(), Noise.NOMINAL);
    }

    /** The share of its nominal information that a measurement usually has. */
    public double trust() {
        return 1 / noise.excess();
    }

    /** Fits a path to consecutive frames. */
    public PathSmoother smooth(List<Measurement> run, boolean byLine) {
        return start(byLine ? perLine : wholeFrame, run).fit(gather(run), SWEEPS);
    }

    /** Carries a fit on, after its frames were measured again. */
    public void resume(PathSmoother smoother, List<Measurement> run) {
        smoother.fit(gather(run), SWEEPS / 2);
    }

    /**
     * For each frame, the log-likelihood that each half gives to the path fitted to the other, over that of no shift.
     * A path that follows noise or a flashing cell earns nothing here. The halves share their lines' jitter, so one's
     * likelihood is taken given the other: that of both, less that of the other.
     */
    public double[] heldOutGains(List<Measurement> run, boolean byLine) {
        List<Quadratics> both = gather(run);
        double[] gains = new double[run.size()];
        for (int half = 0; half < 2; half++) {
            int fitted = half;
            List<Quadratics> own = run.stream()
                    .map(frame -> gather(frame, frame.halves[fitted]))
                    .toList();
            PathSmoother smoother = start(byLine ? perLine : wholeFrame, run).fit(own, SWEEPS);
            for (int frame = 0; frame < gains.length; frame++) {
                Path path = smoother.path(frame);
                gains[frame] += logLikelihood(both.get(frame), path) - logLikelihood(own.get(frame), path);
            }
        }
        return gains;
    }

    /** The log-likelihood that a frame gives to one path over another. */
    public double preference(Measurement frame, Path path, Path over) {
        Quadratics knots = gather(frame, frame.whole());
        return logLikelihood(knots, path) - logLikelihood(knots, over);
    }

    /** A number of pixels, and its standard error. */
    public record Estimate(double pixels, double error) {}

    /** How much further right odd lines lie than even ones, beyond their trial paths; NaN if nothing was measured. */
    public Estimate oddLineExcess(List<Measurement> frames) {
        double sum = 0;
        double total = 0;
        for (Measurement frame : frames) {
            Quadratics byLine = noise.gather(frame.whole(), noise.weights(frame), 1);
            double[] information = new double[2];
            double[] score = new double[2];
            for (int line = 0; line < lines; line++) {
                information[line % 2] += byLine.information[X][line];
                score[line % 2] += byLine.scoreX(line, frame.trial());
            }
            if (information[0] > 0 && information[1] > 0) {
                double weight = 1 / (1 / information[0] + 1 / information[1]);
                sum += weight * (score[1] / information[1] - score[0] / information[0]);
                total += weight;
            }
        }
        return new Estimate(sum / total, 1 / Math.sqrt(total));
    }

    private double logLikelihood(Quadratics knots, Path path) {
        return knots.logLikelihood(path, PathPrior.linesPerKnot(lines));
    }

    private PathSmoother start(PathPrior prior, List<Measurement> run) {
        return new PathSmoother(prior, run.size(), lines)
                .startAt(run.stream().map(Measurement::trial).toList());
    }

    private List<Quadratics> gather(List<Measurement> run) {
        return run.stream().map(frame -> gather(frame, frame.whole())).toList();
    }

    private Quadratics gather(Measurement frame, Quadratics part) {
        return noise.gather(part, noise.weights(frame), PathPrior.linesPerKnot(lines));
    }

    /** One step of learning, by evidence, from runs of consecutive frames. */
    public Kinematics learn(List<List<Measurement>> runs) {
        Kinematics weighed = new Kinematics(
                lines,
                perLine,
                wholeFrame,
                Noise.learn(runs.stream().flatMap(List::stream).toList()));
        List<List<Quadratics>> knots = runs.stream().map(weighed::gather).toList();
        Function<PathPrior, List<PathSmoother>> fit = prior ->
                Parallel.map(runs.size(), i -> start(prior, runs.get(i)).fit(knots.get(i), SWEEPS));
        int n = perLine.knotsPerFrame();
        PathPrior sized = resized(perLine, fit.apply(perLine));
        PathPrior timed = best(
                Arrays.stream(GAPS)
                        .mapToObj(gap -> sized.withGap((int) Math.round(gap * n)))
                        .distinct()
                        .toList(),
                fit);
        PathPrior shaped = best(
                Arrays.stream(FREQUENCIES)
                        .mapToObj(frequency -> timed.withInertia(Inertia.spring(frequency / n, DAMPING)))
                        .distinct()
                        .toList(),
                fit);
        PathPrior learnt = resized(shaped, fit.apply(shaped));
        return new Kinematics(lines, learnt, resized(wholeFrame, fit.apply(wholeFrame)), weighed.noise);
    }

    private static PathPrior best(List<PathPrior> candidates, Function<PathPrior, List<PathSmoother>> fit) {
        double[] evidence = candidates.stream()
                .mapToDouble(prior -> fit.apply(prior).stream()
                        .mapToDouble(PathSmoother::logEvidence)
                        .sum())
                .toArray();
        int best = 0;
        for (int i = 1; i < evidence.length; i++) {
            best = evidence[i] > evidence[best] ? i : best;
        }
        return candidates.get(best);
    }

    private static PathPrior resized(PathPrior prior, List<PathSmoother> fits) {
        double[] speed = new double[2];
        double[] jump = new double[2];
        for (int axis = Y; axis <= X; axis++) {
            double logActivity = 0;
            double scores = 0;
            double expected = 0;
            for (PathSmoother fit : fits) {
                logActivity += fit.meanLogActivity(axis) / fits.size();
                scores += fit.jumpScores(axis)[0];
                expected += fit.jumpScores(axis)[1];
            }
            speed[axis] = Math.max(LEAST_SIZE, Math.sqrt(prior.speed().variance(axis) * Math.exp(logActivity)));
            jump[axis] = Math.sqrt(prior.jump().variance(axis) * (expected > 0 ? scores / expected : 1));
        }
        return prior.withSizes(new Sizes(speed[Y], speed[X]), new Sizes(jump[Y], jump[X]));
    }
}
