package markovj.channels.levels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;

/**
 * Idealises a trace that is scaled to a range of about 1, with zero current still at zero.
 *
 * @param channels 0 to find their number
 * @param direction 1 or -1 for the sign of an opening, or 0 to find it
 * @param freeLevels 0 for evenly spaced levels
 * @param driftSeconds between the baseline's knots; infinite for a constant
 */
public record Idealizer(int channels, int direction, int freeLevels, double driftSeconds, boolean removeHum) {
    /** The most channels that are found unasked. */
    private static final int MAX_FOUND = 16;

    /** In a shorter sweep, gating can pass for a spectral line until the levels have been taken out. */
    private static final double RAW_HUM_SECONDS = 1;

    /** Noise whose neighbouring samples correlate by less than this is taken as white. */
    private static final double WHITE = 0.15;

    /** A ladder that only follows coloured noise has a step below this many times the noise between samples. */
    private static final double DISTINCT = 1.4;

    private static final int ITERATIONS = 60;

    /** Enough to tell the levels from the baseline and the hum, which are then fitted again. */
    private static final int ROUGH_ITERATIONS = 6;

    /** Enough for a model that starts near its best. */
    private static final int FEW_ITERATIONS = 3;

    /** What channels must gain over noise alone: about BIC's price for their parameters. */
    private static final double EVIDENT_NATS = 40;

    /** An end rung is the noisier one if its variance is larger by this share, and by five standard errors. */
    private static final double NOISIER = 0.1;

    /** An end rung within this share of a step from zero current is at zero. */
    private static final double AT_ZERO = 1.0 / 3;

    public LevelFit fit(Trace raw, Progress progress) {
        double[] hum = removeHum ? Hum.in(raw, RAW_HUM_SECONDS) : new double[raw.length()];
        Trainer trainer = new Trainer(raw.minus(hum), driftSeconds, progress);
        int correlation = trainer.trace.correlationLength();
        LevelModel ladder = ladder(trainer, correlation + correlation / 2);

        Progress.Stage stage = progress.begin("Fitting the trace", 4);
        hum = rehummed(raw, hum, trainer.pass(ladder), 1);
        trainer = trainer.on(raw.minus(hum));
        Trace residuals = residuals(trainer, ladder);
        boolean filtered = residuals.correlation(1) > WHITE;
        int factor = filtered ? oversampling(residuals, correlation) : 1;
        trainer = trainer.on(trainer.trace.averaged(factor));
        LevelModel start = filtered ? filteredStart(trainer, ladder, raw, factor) : whiteStart(trainer, ladder);
        stage.advance(1);

        LevelModel rough = trainer.fitOnPieces(start, ROUGH_ITERATIONS).model();
        Pass whole = trainer.pass(rough);
        LevelModel reshaped = trainer.improve(rough, whole);
        hum = rehummed(raw, hum, whole, factor);
        trainer = trainer.on(raw.minus(hum).averaged(factor));
        stage.advance(1);

        Fit<LevelModel> fit = trainer.fitOnPieces(reshaped, ITERATIONS);
        stage.advance(1);
        Pass decoded = decodedUnlessSilent(trainer, fit.model());
        stage.advance(1);
        return new LevelFit(raw, hum, decoded, factor, fit.outcome() != Outcome.ITERATION_LIMIT);
    }

    /** The model's posteriors, or those of no channel if noise alone explains the trace about as well. */
    private static Pass decodedUnlessSilent(Trainer trainer, LevelModel model) {
        Pass decoded = trainer.decode(model);
        Fit<LevelModel> silence = trainer.fit(silent(model, trainer), FEW_ITERATIONS);
        if (decoded.logLikelihood() < silence.logLikelihood() + EVIDENT_NATS) {
            trainer.progress.warn("No channel's openings stand out from the noise, so every sample is given as shut.");
            return trainer.decode(silence.model());
        }
        return decoded;
    }

    /** The ladder is found among samples far enough apart to have independent noise. */
    private LevelModel ladder(Trainer whole, int stride) {
        if (stride > 1 && !whole.trace.isSmooth()) {
            // Fast gating in white noise looks like coloured noise until its levels are known.
            LevelModel ladder = search(whole).find();
            if (ladder.response.step() > DISTINCT * whole.trace.noise(1)
                    && residuals(whole, ladder).correlation(1) < WHITE) {
                return completed(ladder, whole);
            }
        }
        Trainer thinned = whole.on(whole.trace.thinned(stride));
        LevelModel ladder = completed(search(thinned).find(), thinned);
        return ladder.resampled(stride, whole.trace.expand(ladder.baseline, stride));
    }

    private LadderSearch search(Trainer trainer) {
        return new LadderSearch(trainer, channels > 0 ? channels : MAX_FOUND);
    }

    private static Trace residuals(Trainer trainer, LevelModel model) {
        return trainer.trace.with(trainer.pass(model).residuals);
    }

    /** The ladder the right way up, with as many channels as were given. */
    private LevelModel completed(LevelModel found, Trainer trainer) {
        LevelModel rising = freeLevels > 0 ? freed(found, trainer) : found;
        boolean downward = direction == 0 ? opensDownward(rising, trainer) : direction < 0;
        LevelModel ladder = downward ? rising.reversed() : rising;
        return ladder.channels() < channels ? search(trainer).extended(ladder, channels) : ladder;
    }

    /** Uneven levels can make a ladder's baseline hop from rung to rung, so one of a single step is tried as well. */
    private LevelModel freed(LevelModel ladder, Trainer trainer) {
        return Stream.of(ladder, new LadderSearch(trainer, 1).find())
                .map(start -> trainer.fit(Enrichment.withFreeLevels(start, freeLevels), ITERATIONS))
                .max(Comparator.comparingDouble(Fit::logLikelihood))
                .orElseThrow()
                .model()
                .sorted(1);
    }

    /** The shut end is the one at zero current; failing that the quieter; failing that the more occupied. */
    private static boolean opensDownward(LevelModel ladder, Trainer trainer) {
        int top = ladder.response.amplitudes.length - 1;
        double bottom = Arrays.stream(ladder.baseline).average().orElseThrow() / ladder.response.step();
        if (Math.min(Math.abs(bottom), Math.abs(bottom + top)) < AT_ZERO) {
            return bottom < -0.5;
        }
        double[] occupancy = trainer.pass(ladder).moments.occupancy();
        double fewest = Math.min(
                Arrays.stream(occupancy, 0, (top + 1) / 2).sum(),
                Arrays.stream(occupancy, top / 2 + 1, top + 1).sum());
        double contrast = Math.log(ladder.response.variances[top] / ladder.response.variances[0]);
        if (Math.abs(contrast) > Math.max(NOISIER, 5 * top * Math.sqrt(2 / fewest))) {
            return contrast < 0;
        }
        boolean downward = occupancy[top] > occupancy[0];
        trainer.progress.warn("Neither the noise nor the zero of current shows which way the channels open. The"
                + " commoner end is taken as shut, so openings are " + (downward ? "downward" : "upward")
                + ". If that is wrong, set the option opening.");
        return downward;
    }

    /** The hum in what a pass left unexplained, with the hum that had been removed put back. */
    private double[] rehummed(Trace raw, double[] hum, Pass pass, int factor) {
        if (!removeHum) {
            return hum;
        }
        double[] rest = raw.expand(pass.residuals, factor);
        Arrays.setAll(rest, t -> hum[t] + (Double.isNaN(rest[t]) ? 0 : rest[t]));
        return Hum.in(raw.with(rest), 0);
    }

    /** How many samples to average, so that the filter's rise spans no more than the states remember. */
    private static int oversampling(Trace residuals, int correlation) {
        int factor = 1;
        while (3 * (factor + 1) <= correlation && residuals.correlation(2 * factor + 1) > 0.5) {
            factor++;
        }
        return factor;
    }

    private static LevelModel whiteStart(Trainer trainer, LevelModel ladder) {
        return Enrichment.withBursts(trainer.fit(ladder, FEW_ITERATIONS).model());
    }

    private static LevelModel filteredStart(Trainer trainer, LevelModel ladder, Trace raw, int factor) {
        double[] baseline = raw.with(ladder.baseline).averaged(factor).values;
        LevelModel plain = ladder.resampled(1.0 / factor, baseline);

        // Correlated samples say less than independent ones, as if each were noisier.
        Response tempered = Response.plain(plain.response.amplitudes, 3 * plain.meanVariance(), 0);
        int[] path =
                trainer.decode(plain.with(plain.space, plain.gating, tempered)).levels();
        return Enrichment.withFilter(plain.channels() == 1 ? Enrichment.withBursts(plain) : plain, trainer.trace, path);
    }

    /** The same kind of noise, with no channel. */
    private static LevelModel silent(LevelModel model, Trainer trainer) {
        double[] baseline = new Baseline(trainer.trace, trainer.driftSeconds).through(trainer.trace.values);
        Response noise = Response.plain(new double[1], 1, 0).withMemory(1, model.response.feedback.length);
        return new LevelModel(new StateSpace(new Lumping(0, 0)), new double[][] {{1}}, noise, baseline, false);
    }
}
