package markovj.states.renewal;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.TransitionCounts;
import markovj.hmm.Transitions;
import markovj.hmm.emission.Shared;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Training;
import markovj.hmm.learning.TransitionRule;
import markovj.states.population.BinnedModel;
import markovj.states.population.Found;
import markovj.states.population.SparsePoisson;
import markovj.states.population.StateSearch;
import markovj.states.spikes.SpikeCounts;

/** Fits an {@link UpDownModel} by the core's Baum-Welch, for which it is the rule that ties the moves to durations. */
public final class UpDownTraining implements TransitionRule {
    private static final List<Law> LAWS = List.of(Law.LOGNORMAL, Law.WEIBULL);

    /** The hazard is followed for this many of a state's mean dwells, as the Markov fit has them. */
    private static final double HORIZON_DWELLS = 8;

    /** A step costs a hundred times a Markov model's, so training ends a little sooner. */
    private static final double TOLERANCE_PER_STEP = 5 * StateSearch.TOLERANCE_PER_STEP;

    /** The first bin's distribution stays that of the start, since an M-step that moved it would not be exact. */
    private static final Training TRAINING =
            StateSearch.TRAINING.withTolerancePerStep(TOLERANCE_PER_STEP).withFixedInitial();

    private final List<Law> laws;

    /** The core hands back only transitions, so the durations behind each are kept. */
    private final IdentityHashMap<Transitions, Cycle> cycles = new IdentityHashMap<>();

    private UpDownTraining(List<Law> laws) {
        this.laws = laws;
    }

    /**
     * Starts from a Markov fit of two states. Each law is first fitted alone, because a path that has settled under one
     * goes on favouring it. The better fit then lets each state choose.
     */
    public static Found<UpDownModel> fit(
            List<SpikeCounts> trials, double binSeconds, StateSearch search, Progress progress) {
        BinnedModel markov = BinnedModel.fit(trials, binSeconds, search.withStates(2), progress)
                .model();
        int longest = trials.stream().mapToInt(SpikeCounts::steps).max().orElseThrow();
        Progress.Stage stage = progress.begin("Fitting the durations", LAWS.size() + 1);
        List<Fit<UpDownModel>> alone = Parallel.map(LAWS.size(), i -> {
            Law law = LAWS.get(i);
            Cycle cycle = new Cycle(broad(law, markov, 0, longest), broad(law, markov, 1, longest));
            UpDownModel start = new UpDownModel(cycle, markov.hmm().emissions(), binSeconds);
            Fit<UpDownModel> fit = new UpDownTraining(List.of(law)).train(start, trials, progress);
            stage.advance(1);
            return fit;
        });
        UpDownModel better = Collections.max(alone, Comparator.comparingDouble(Fit::logLikelihood))
                .model();
        Fit<UpDownModel> fit = new UpDownTraining(LAWS).train(better, trials, progress);
        return new Found<>(fit.model().reordered(fit.model().byActivity()), fit.outcome(), List.of());
    }

    @Override
    public Transitions estimate(TransitionCounts moves) {
        Cycle next = behind(moves.transitions()).estimate(moves, laws);
        Transitions transitions = next.transitions();
        cycles.put(transitions, next);
        return transitions;
    }

    /** A location and a spread for each state. */
    @Override
    public int freeParameters(Transitions transitions) {
        return 4;
    }

    /** Durations about as spread as the Markov chain's. */
    private static Phases broad(Law law, BinnedModel markov, int state, int longestBins) {
        double meanBins = Math.min(longestBins, 1 / (markov.leaving(state) * markov.binSeconds()));
        int horizonBins = (int) Math.min(longestBins, HORIZON_DWELLS * meanBins);
        return new Phases(new Wait(law, Math.log(meanBins * markov.binSeconds()), 1), markov.binSeconds(), horizonBins);
    }

    private Fit<UpDownModel> train(UpDownModel start, List<SpikeCounts> trials, Progress progress) {
        cycles.put(start.hmm().chain().transitions(), start.cycle());
        Fit<Hmm<Shared<SparsePoisson>>> fit =
                TRAINING.withTransitions(this).fit(start.hmm(), List.copyOf(trials), progress);
        UpDownModel model = new UpDownModel(
                behind(fit.model().chain().transitions()),
                fit.model().emissions().distinct(),
                start.binSeconds());
        return new Fit<>(model, fit.logLikelihood(), fit.iterations(), fit.outcome());
    }

    private Cycle behind(Transitions transitions) {
        return Objects.requireNonNull(cycles.get(transitions));
    }
}
