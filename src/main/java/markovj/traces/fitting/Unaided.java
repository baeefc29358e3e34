package markovj.traces.fitting;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Observations;
import markovj.hmm.emission.Spread;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Search;
import markovj.hmm.learning.Search.Choice;
import markovj.hmm.learning.Training;
import markovj.hmm.learning.TransitionRule;
import markovj.traces.Criterion;
import markovj.traces.Family;
import markovj.traces.TraceOptions;
import markovj.traces.samples.Traces;

/** Finds states without labels, with the limits that keep a search quick on a recording of any length. */
public final class Unaided<E extends Emissions<E>> {
    /** The states are found on this many samples, and then fitted to all. */
    private static final int SEARCH_SAMPLES = 32_000;

    /** Long sweeps are trained on in pieces, which run in parallel. Each cut loses one transition. */
    private static final int PIECE_SAMPLES = 1 << 16;

    private static final int FOLDS = 4;

    /** The families whose states are levels in noise. */
    private static final Set<Family> LEVELS = Set.of(Family.GAUSSIAN, Family.FULL_GAUSSIAN, Family.MIXTURE);

    /** With fewer sweeps, their first samples would teach the model that others cannot start elsewhere. */
    private static final int SWEEPS_TO_LEARN_THE_START = 20;

    private static final Training ALL_FREE =
            Training.baumWelch().withLimits(500, 1e-3).withTolerancePerStep(2e-6);
    private static final Training FIXED_START = ALL_FREE.withFixedInitial();

    /**
     * Levels are sought with one probability of staying. Free transitions would sooner spend a state on a second dwell
     * time at a common level than on a rare level.
     */
    private static final Search IN_TIME = Search.DEFAULT
            .withTraining(
                    FIXED_START.withTransitions(TransitionRule.ONE_STAYING).withTolerancePerStep(2e-5))
            .withRestarts(4)
            .withPatience(3);

    /** Too few peaks of one width may fit no better than one, so this search goes on for longer. */
    private static final Search IN_HISTOGRAM = IN_TIME.withTraining(FIXED_START
                    .withTransitions(TransitionRule.MEMORYLESS)
                    .withLimits(30, 0)
                    .withTolerancePerStep(5e-5))
            .withPatience(5);

    /** The peaks win if they fit the histogram this much better a sample, for each state that they add. */
    private static final double PEAK_NATS = 0.005;

    private final Families.Pooling<E> pooling;
    private final TraceOptions options;
    private final Progress progress;
    private final List<Observations> pieces;
    private final Search search;

    private Unaided(Families.Pooling<E> pooling, Traces traces, TraceOptions options, Progress progress) {
        this.pooling = pooling;
        this.options = options;
        this.progress = progress;
        pieces = traces.pieces(PIECE_SAMPLES);
        search = Search.DEFAULT
                .withTraining(FIXED_START)
                .withSeed(options.seed())
                .withSampleSteps(SEARCH_SAMPLES);
    }

    /** The states come in no order. There are scores only if their number was chosen. */
    public static Choice<?> fit(Family family, Traces traces, TraceOptions options, Progress progress) {
        return new Unaided<>(Families.pooling(family, traces, options), traces, options, progress)
                .fit(family, traces.sweeps());
    }

    private Choice<E> fit(Family family, int sweeps) {
        Choice<E> choice =
                LEVELS.contains(family) && options.criterion() == Criterion.AUTO ? findLevels() : findStates(family);
        boolean learnsStart = sweeps >= SWEEPS_TO_LEARN_THE_START && pieces.size() == sweeps;
        return learnsStart
                ? new Choice<>(ALL_FREE.fit(choice.fit().model(), pieces, progress), choice.scores())
                : choice;
    }

    /**
     * Looks for levels in time, and again as peaks of the histogram, since in time one broad state can hide several
     * levels that the signal flickers between. The better set is then trained freely.
     */
    private Choice<E> findLevels() {
        List<Observations> sample = search.sample(pooling.function().apply(pieces), pieces);
        Choice<E> levels = findLevels(IN_TIME, pooling.function(), sample);
        Hmm<E> start = levels.fit().model();
        BiFunction<E, Spread, E> withSpread = pooling.withSpread();
        if (withSpread != null) {
            Choice<E> peaks = findLevels(
                    IN_HISTOGRAM, data -> withSpread.apply(pooling.function().apply(data), Spread.TIED), sample);
            Hmm<E> mixture = peaks.fit().model();
            E freed = withSpread.apply(mixture.emissions(), options.equalNoise() ? Spread.TIED : Spread.FREE);
            if (prefers(mixture, start, sample)) {
                // Bumps that a filter's edges leave between two levels melt away once they may widen.
                Hmm<E> trained = FIXED_START
                        .fit(new Hmm<>(mixture.chain(), freed), sample, progress)
                        .model();
                if (new Candidate(trained, sample).hasSeparatePeaks()) {
                    levels = peaks;
                    start = trained;
                }
            }
        }
        return new Choice<>(search.refine(start, pieces, progress), levels.scores());
    }

    private Choice<E> findLevels(Search way, Function<List<Observations>, E> pooled, List<Observations> sample) {
        Search seeded = way.withSeed(options.seed());
        return options.states() > 0
                ? new Choice<>(seeded.fit(pooled, options.states(), sample, progress), List.of())
                : seeded.choose(pooled, options.maxStates(), new LevelScore()::of, sample, progress);
    }

    private static boolean prefers(Hmm<?> mixture, Hmm<?> inTime, List<Observations> sample) {
        Candidate peaks = new Candidate(mixture, sample);
        double gain = peaks.histogramFit() - new Candidate(inTime, sample).histogramFit();
        int extraStates = Math.max(1, mixture.states() - inTime.states());
        return mixture.states() > 1 && peaks.hasSeparatePeaks() && gain > PEAK_NATS * peaks.steps() * extraStates;
    }

    private Choice<E> findStates(Family family) {
        Function<List<Observations>, E> pooled = pooling.function();
        int most = options.maxStates();
        if (options.states() > 0) {
            return new Choice<>(search.fit(pooled, options.states(), pieces, progress), List.of());
        }
        if (options.criterion() == Criterion.CROSS_VALIDATION) {
            return search.chooseByCrossValidation(pooled, most, FOLDS, pieces, progress);
        }
        if (options.criterion() == Criterion.AUTO && family == Family.AUTOREGRESSIVE) {
            return search.choose(pooled, most, Unaided::strictBic, pieces, progress);
        }
        return search.chooseByBic(pooled, most, pieces, progress);
    }

    /** BIC in which each state must also gain {@link LevelScore#NATS_PER_SAMPLE}. */
    private static double strictBic(Fit<? extends Hmm<?>> fit, List<Observations> sample) {
        double steps = sample.stream().mapToDouble(Observations::steps).sum();
        return fit.logLikelihood()
                - 0.5 * Math.log(steps) * FIXED_START.freeParameters(fit.model())
                - LevelScore.NATS_PER_SAMPLE * steps * fit.model().states();
    }
}
