package markovj.motion.path;

import static markovj.motion.path.Path.X;

import java.io.Serializable;
import java.util.List;
import markovj.data.Parallel;

/** What has been learnt about a movie's motion and about the noise of its measurements. Immutable. */
@SuppressWarnings("serial")
public final class Kinematics implements Serializable {
    /** Sweeps that take the activity from its usual level to that of a jolt. */
    private static final int SWEEPS = 4;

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
            Quadratics byLine = noise.gather(frame, frame.whole(), 1);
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

    /** One step of learning, by evidence, from runs of consecutive frames that were measured by line. */
    public Kinematics learn(List<List<Measurement>> runs) {
        Noise learnt = Noise.learn(runs.stream().flatMap(List::stream).toList());
        Kinematics weighed = new Kinematics(lines, perLine, wholeFrame, learnt);
        List<List<Quadratics>> knots = Parallel.map(runs.size(), i -> weighed.gather(runs.get(i)));
        PriorSearch search =
                new PriorSearch((prior, run) -> start(prior, runs.get(run)).fit(knots.get(run), SWEEPS), runs.size());
        return new Kinematics(lines, search.reshaped(perLine), search.resized(wholeFrame), learnt);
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
        return noise.gather(frame, part, PathPrior.linesPerKnot(lines));
    }
}
