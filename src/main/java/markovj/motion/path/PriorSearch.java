package markovj.motion.path;

import static markovj.motion.path.Path.X;
import static markovj.motion.path.Path.Y;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import markovj.data.Parallel;
import markovj.motion.path.PathPrior.Sizes;

/** Improves a {@link PathPrior} by the evidence that runs of frames give it. */
final class PriorSearch {
    /** The gap and the frequency are searched in steps of this factor. */
    private static final double STEP = 1.6;
    /** A step must gain this much, so that a movie that says nothing keeps the usual values. */
    private static final double WORTHWHILE_NATS = 2;
    /** Keeps a variance able to grow again; in pixels. */
    private static final double LEAST_SIZE = 1e-3;

    /** Fits one of the runs under a prior. */
    interface Runs {
        PathSmoother fit(PathPrior prior, int run);
    }

    private final Runs runs;
    private final int count;
    private final Map<PathPrior, Verdict> tried = new HashMap<>();

    /** The evidence for a prior, and the same prior with the sizes that its fits call for. */
    private record Verdict(double logEvidence, PathPrior resized) {}

    PriorSearch(Runs runs, int count) {
        this.runs = runs;
        this.count = count;
    }

    /** The prior with better sizes. */
    PathPrior resized(PathPrior prior) {
        return judge(prior).resized();
    }

    /**
     * The prior with a better frequency, gap and sizes. The gap starts short every time: an early, distorted reference
     * breaks the path between frames and so lengthens it, and among long gaps the evidence has no slope.
     */
    PathPrior reshaped(PathPrior start) {
        PathPrior prior = climb(start.withUsualGap(), now -> now.faster(STEP), now -> now.faster(1 / STEP));
        return resized(climb(prior, now -> now.later(STEP), now -> now.later(1 / STEP)));
    }

    private PathPrior climb(PathPrior start, UnaryOperator<PathPrior> up, UnaryOperator<PathPrior> down) {
        PathPrior raised = climb(start, up);
        return raised.equals(start) ? climb(start, down) : raised;
    }

    private PathPrior climb(PathPrior start, UnaryOperator<PathPrior> step) {
        PathPrior best = start;
        while (judge(step.apply(best)).logEvidence() > judge(best).logEvidence() + WORTHWHILE_NATS) {
            best = step.apply(best);
        }
        return best;
    }

    private Verdict judge(PathPrior candidate) {
        return tried.computeIfAbsent(candidate, prior -> {
            List<PathSmoother.Statistics> fits =
                    Parallel.map(count, run -> runs.fit(prior, run).statistics());
            Sizes travel = new Sizes(travel(prior, fits, Y), travel(prior, fits, X));
            Sizes jump = new Sizes(jump(prior, fits, Y), jump(prior, fits, X));
            return new Verdict(
                    fits.stream()
                            .mapToDouble(PathSmoother.Statistics::logEvidence)
                            .sum(),
                    prior.withSizes(travel, jump));
        });
    }

    /** The geometric mean over time, since activity spans orders of magnitude. */
    private static double travel(PathPrior prior, List<PathSmoother.Statistics> fits, int axis) {
        double logActivity = fits.stream()
                .mapToDouble(fit -> fit.axes().get(axis).meanLogActivity())
                .average()
                .orElse(0);
        return Math.max(LEAST_SIZE, Math.sqrt(prior.travel().variance(axis) * Math.exp(logActivity)));
    }

    private static double jump(PathPrior prior, List<PathSmoother.Statistics> fits, int axis) {
        double found = fits.stream()
                .mapToDouble(fit -> fit.axes().get(axis).jumpScores())
                .sum();
        double expected = fits.stream()
                .mapToDouble(fit -> fit.axes().get(axis).jumpInformation())
                .sum();
        return Math.sqrt(prior.jump().variance(axis) * (expected > 0 ? found / expected : 1));
    }
}
