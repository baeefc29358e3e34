package markovj.channels.levels;

import java.util.Arrays;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;

/** EM for models of one trace. */
final class Trainer {
    /** A gain of less than this for each sample moves almost no decision. */
    private static final double TOLERANCE_NATS = 1e-5;

    /** EM creeps among states of one level, so their moves go further by this share. Below 1, that is stable. */
    private static final double OVERSHOOT = 0.8;

    final Trace trace;
    final double driftSeconds;
    final Progress progress;
    private final Baseline spline;

    Trainer(Trace trace, double driftSeconds, Progress progress) {
        this.trace = trace;
        this.driftSeconds = driftSeconds;
        this.progress = progress;
        spline = new Baseline(trace, driftSeconds);
    }

    Trainer on(Trace other) {
        return new Trainer(other, driftSeconds, progress);
    }

    Pass pass(LevelModel model) {
        return new Pass(trace, model, 1, false, progress);
    }

    Pass decode(LevelModel model) {
        return new Pass(trace, model, 1, true, progress);
    }

    Fit<LevelModel> fit(LevelModel start, int iterations) {
        return fit(start, iterations, 1);
    }

    /** Trains on one piece in so many. Unless that is all of them, the baseline keeps its shape. */
    Fit<LevelModel> fit(LevelModel start, int iterations, int every) {
        return new ExpectationMaximization(iterations, TOLERANCE_NATS * trace.length() / every)
                .run(
                        start,
                        model -> {
                            Pass pass = new Pass(trace, model, every, false, progress);
                            return new Update<>(pass.logLikelihood(), improve(model, pass, every == 1));
                        },
                        progress);
    }

    private static void overshoot(double[] before, double[] after) {
        Arrays.setAll(after, to -> after[to] * Math.pow(Math.max(0.5, Math.min(2, after[to] / before[to])), OVERSHOOT));
        double sum = Arrays.stream(after).sum();
        Arrays.setAll(after, to -> after[to] / sum);
    }

    /** The M-step. It is not exact, so near the top the likelihood may fall, which ends a fit as converging does. */
    LevelModel improve(LevelModel model, Pass pass, boolean reshape) {
        Moments.Estimate estimate = pass.moments.estimate(model.response, model.freeLevels);
        double[] baseline = LevelModel.shifted(model.baseline, estimate.offset());
        if (reshape) {
            double[] bend = spline.through(pass.residuals);
            double mean = Arrays.stream(bend).average().orElseThrow();
            Arrays.setAll(baseline, t -> baseline[t] + bend[t] - mean);
        }
        double[][] gating = model.space.lumping.estimate(model.gating, pass.moves);
        for (int from = 0; gating.length > 2 && !model.freeLevels && from < gating.length; from++) {
            overshoot(model.gating[from], gating[from]);
        }
        return new LevelModel(model.space, gating, estimate.response(), baseline, model.freeLevels);
    }
}
