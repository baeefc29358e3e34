package markovj.channels.levels;

import java.util.Arrays;
import markovj.data.Progress;
import markovj.dsp.Scalars;
import markovj.dsp.Vectors;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;

/** EM for models of one trace. */
final class Trainer {
    /** A gain of less than this for each sample moves almost no decision. */
    private static final double TOLERANCE_NATS = 1e-5;

    /** EM creeps among states of one level, so their moves go further by this share. Below 1, that is stable. */
    private static final double OVERSHOOT = 0.8;

    /** States times samples in one pass of training. A longer trace is trained on evenly spaced pieces. */
    private static final double TRAINING_WORK = 4e6;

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

    /** A pass that keeps each sample's posteriors. */
    Pass decode(LevelModel model) {
        return new Pass(trace, model, 1, true, progress);
    }

    Fit<LevelModel> fit(LevelModel start, int iterations) {
        return fit(start, iterations, 1);
    }

    /** The same within {@link #TRAINING_WORK}. Where that leaves pieces out, the baseline keeps its shape. */
    Fit<LevelModel> fitOnPieces(LevelModel start, int iterations) {
        return fit(start, iterations, (int) Math.ceil((double) trace.length() * start.space.size() / TRAINING_WORK));
    }

    /** One M-step, from a pass over the whole trace. */
    LevelModel improve(LevelModel model, Pass pass) {
        return improve(model, pass, true);
    }

    private Fit<LevelModel> fit(LevelModel start, int iterations, int every) {
        return new ExpectationMaximization(iterations, TOLERANCE_NATS * trace.length() / every)
                .run(
                        start,
                        model -> {
                            Pass pass = new Pass(trace, model, every, false, progress);
                            return new Update<>(pass.logLikelihood(), improve(model, pass, every == 1));
                        },
                        progress);
    }

    /** The M-step. It is not exact, so near the top the likelihood may fall, which ends a fit as converging does. */
    private LevelModel improve(LevelModel model, Pass pass, boolean reshape) {
        Moments.Estimate estimate = pass.moments.estimate(model.response, model.freeLevels);
        double[] baseline = LevelModel.shifted(model.baseline, estimate.offset());
        if (reshape) {
            double[] bend = spline.through(pass.residuals);
            double mean = Arrays.stream(bend).average().orElseThrow();
            Arrays.setAll(baseline, t -> baseline[t] + bend[t] - mean);
        }
        double[][] gating = model.space.lumping.estimate(model.gating, pass.moves);
        for (int from = 0; gating.length > 2 && !model.freeLevels && from < gating.length; from++) {
            gating[from] = overshot(model.gating[from], gating[from]);
        }
        return new LevelModel(model.space, gating, estimate.response(), baseline, model.freeLevels);
    }

    private static double[] overshot(double[] before, double[] after) {
        double[] further = new double[after.length];
        Arrays.setAll(further, to -> after[to] * Math.pow(Scalars.clamp(after[to] / before[to], 0.5, 2), OVERSHOOT));
        return Vectors.shares(further);
    }
}
