package markovj.states.renewal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.ModelFields;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.Chain;
import markovj.hmm.ExpectationMaximization;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Update;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.SparseTransitions;
import markovj.hmm.TransitionCounts;
import markovj.hmm.emission.Shared;
import markovj.states.population.BinnedModel;
import markovj.states.population.Chains;
import markovj.states.population.Found;
import markovj.states.population.Lattice;
import markovj.states.population.Matrices;
import markovj.states.population.SparsePoisson;
import markovj.states.population.StateModel;
import markovj.states.population.StateSearch;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/**
 * A down state, 0, and an up state, 1, of Poisson neurons in bins, each with an explicit distribution of its durations:
 * a hidden semi-Markov model, unrolled into a chain of {@link Phases}.
 */
public final class UpDownModel implements StateModel {
    private static final List<Law> LAWS = List.of(Law.LOGNORMAL, Law.WEIBULL);

    /** The hazard is followed for this many of a state's mean dwells, as the Markov fit has them. */
    private static final double HORIZON_DWELLS = 8;

    private static final int MAX_HORIZON_BINS = 100_000;

    /** A step costs a hundred times a Markov model's, so training ends a little sooner. */
    private static final double TOLERANCE_PER_STEP = 5 * StateSearch.TOLERANCE_PER_STEP;

    /** Trials are counted in this many groups whatever the threads, so that sums are always added in one order. */
    private static final int GROUPS = 16;

    private final Phases down;
    private final Phases up;
    private final double binSeconds;
    private final Shared<SparsePoisson> firing;
    private final SparseTransitions transitions;

    private UpDownModel(Phases down, Phases up, SparsePoisson rates, double binSeconds) {
        this.down = down;
        this.up = up;
        this.binSeconds = binSeconds;
        int phases = down.count() + up.count();
        firing = new Shared<>(
                rates,
                IntStream.range(0, phases).map(i -> i < down.count() ? 0 : 1).toArray());
        transitions = new SparseTransitions(
                phases,
                Stream.concat(down.moves(0, down.count()).stream(), up.moves(down.count(), 0).stream())
                        .toList());
    }

    /**
     * Starts from a Markov fit of two states. Each law is first fitted alone, because a path that has settled under one
     * goes on favouring it. The better fit then lets each state choose.
     */
    public static Found<UpDownModel> fit(BinnedModel markov, List<SpikeCounts> trials, Progress progress) {
        int longest = trials.stream().mapToInt(SpikeCounts::steps).max().orElseThrow();
        Progress.Stage stage = progress.begin("Fitting the durations", LAWS.size() + 1);
        List<Fit<UpDownModel>> alone = Parallel.map(LAWS.size(), i -> {
            Law law = LAWS.get(i);
            UpDownModel start = new UpDownModel(
                    broad(law, markov, 0, longest),
                    broad(law, markov, 1, longest),
                    markov.hmm().emissions(),
                    markov.binSeconds());
            Fit<UpDownModel> fit = start.train(List.of(law), trials, progress);
            stage.advance(1);
            return fit;
        });
        Fit<UpDownModel> fit = Collections.max(alone, Comparator.comparingDouble(Fit::logLikelihood))
                .model()
                .train(LAWS, trials, progress);
        UpDownModel model = fit.model();
        UpDownModel ordered = model.byActivity()[0] == 0
                ? model
                : new UpDownModel(model.up, model.down, model.firing.distinct().select(1, 0), model.binSeconds);
        return new Found<>(ordered, fit, List.of());
    }

    public static UpDownModel read(ModelFields fields, double binSeconds) {
        Wait[] durations = fields.get("durations", Wait[].class);
        int[] horizons = fields.get("horizon_bins", int[].class);
        return new UpDownModel(
                new Phases(durations[0], binSeconds, Math.min(MAX_HORIZON_BINS, horizons[0])),
                new Phases(durations[1], binSeconds, Math.min(MAX_HORIZON_BINS, horizons[1])),
                BinnedModel.readRates(fields, binSeconds),
                binSeconds);
    }

    /** Durations about as spread as the Markov chain's. */
    private static Phases broad(Law law, BinnedModel markov, int state, int longestBins) {
        double meanBins = Math.min(longestBins, 1 / (markov.leaving(state) * markov.binSeconds()));
        return new Phases(new Wait(law, Math.log(meanBins * markov.binSeconds()), 1), markov.binSeconds(), (int)
                Math.min(Math.min(MAX_HORIZON_BINS, longestBins), HORIZON_DWELLS * meanBins));
    }

    /** The distribution of a state's durations. */
    public Wait durations(int state) {
        return phases(state).duration();
    }

    @Override
    public int states() {
        return 2;
    }

    @Override
    public int units() {
        return firing.dimensions();
    }

    @Override
    public double rate(int state, int unit) {
        return firing.distinct().mean(state, unit) / binSeconds;
    }

    @Override
    public double switching(int from, int to) {
        return 1 / (binSeconds * Arrays.stream(phases(from).visits()).sum());
    }

    @Override
    public Lattice lattice(Trial trial) {
        return new Lattice(
                new Chain(stationary(), transitions),
                firing.evidence(SpikeCounts.of(List.of(trial), binSeconds).get(0)),
                bin -> trial.edge(bin, binSeconds),
                firing::source);
    }

    @Override
    public double[] intervalSurvival(int unit, double[] seconds) {
        return Chains.survival(
                Chains.afterEvent(stationary(), transitions, phase -> rate(firing.source(phase), unit)),
                firing::source,
                (state, time) -> rate(state, unit) * time,
                binSeconds,
                seconds);
    }

    @Override
    public double[] dwellSurvival(int state, double[] seconds) {
        return Arrays.stream(seconds)
                .map(time -> Math.exp(-durations(state).cumulativeHazard(time)))
                .toArray();
    }

    @Override
    public void write(ModelFields fields) {
        fields.with("durations", List.of(down.duration(), up.duration()))
                .with("horizon_bins", List.of(down.horizonBins(), up.horizonBins()));
    }

    private Phases phases(int state) {
        return state == 0 ? down : up;
    }

    private double[] stationary() {
        return Matrices.shares(DoubleStream.concat(Arrays.stream(down.visits()), Arrays.stream(up.visits()))
                .toArray());
    }

    /** The first bin's distribution stays that of this model, since an M-step that moved it would not be exact. */
    private Fit<UpDownModel> train(List<Law> laws, List<SpikeCounts> trials, Progress progress) {
        double[] initial = stationary();
        double bins = trials.stream().mapToDouble(SpikeCounts::steps).sum();
        return new ExpectationMaximization(
                        StateSearch.MAX_UPDATES, StateSearch.TOLERANCE_NATS + TOLERANCE_PER_STEP * bins)
                .run(this, model -> model.update(initial, laws, trials), progress);
    }

    private Update<UpDownModel> update(double[] initial, List<Law> laws, List<SpikeCounts> trials) {
        Chain chain = new Chain(initial, transitions);
        int groups = Math.min(GROUPS, trials.size());
        List<Expected> parts = new ArrayList<>(Parallel.map(groups, group -> {
            Expected part = new Expected();
            for (int trial = group; trial < trials.size(); trial += groups) {
                part.add(chain, trials.get(trial));
            }
            return part;
        }));
        Expected all = parts.remove(0);
        parts.forEach(all::add);
        return new Update<>(
                all.logLikelihood,
                new UpDownModel(
                        down.estimate(all.moves, 0, down.count(), laws),
                        up.estimate(all.moves, down.count(), 0, laws),
                        firing.distinct().estimate(all.sums),
                        binSeconds));
    }

    /** The E-step of some trials. */
    private final class Expected {
        private final TransitionCounts moves = new TransitionCounts(transitions);
        private final double[][] sums = firing.emptySums();
        private double logLikelihood;

        void add(Chain chain, SpikeCounts trial) {
            logLikelihood += ForwardBackward.smooth(chain, firing.evidence(trial), new PosteriorVisitor() {
                @Override
                public void state(int bin, double[] posterior) {
                    firing.accumulate(trial, bin, posterior, sums);
                }

                @Override
                public void transition(int bin, double[] filtered, double[] onward) {
                    moves.transition(bin, filtered, onward);
                }
            });
        }

        void add(Expected other) {
            logLikelihood += other.logLikelihood;
            moves.add(other.moves);
            Matrices.add(sums[0], other.sums[0]);
            Matrices.add(sums[1], other.sums[1]);
        }
    }
}
