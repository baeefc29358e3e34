package markovj.states.renewal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Matrices;
import markovj.dsp.Quantiles;
import markovj.dsp.Vectors;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Search;
import markovj.states.population.Found;
import markovj.states.population.StateSearch;
import markovj.states.spikes.Trial;

/** Fits a {@link RenewalModel}. */
public final class RenewalTraining {
    /** The search takes about this many steps times units, but no fewer steps than {@link #LEAST_SAMPLE}. */
    private static final int SAMPLE_AGES = 300_000;

    private static final int LEAST_SAMPLE = 10_000;

    /** Families are compared with this many states. With one, the winner is whichever best mimics a mixture. */
    private static final int STATES_TO_COMPARE = 2;

    private static final double STAYING = 0.8;

    private RenewalTraining() {}

    /** Fits the likeliest of the given families. */
    public static Found<RenewalModel> fit(
            List<Trial> trials, double binSeconds, List<Law> laws, StateSearch search, Progress progress) {
        List<Ages> ages = Parallel.map(trials.size(), trial -> new Ages(trials.get(trial), binSeconds));
        Search.Choice<Hazards> choice = searchLikeliest(laws, ages, search, progress);
        Fit<Hmm<Hazards>> fit = choice.fit();
        if (trials.get(0).units() == 1) {
            Hmm<Hazards> start =
                    byLength(fit.model().emissions().law(), fit.model().states(), ages);
            Fit<Hmm<Hazards>> rival = StateSearch.training(trials.size()).fit(start, List.copyOf(ages), progress);
            fit = rival.logLikelihood() > fit.logLikelihood() ? rival : fit;
        }
        RenewalModel model = measured(fit.model(), ages, binSeconds);
        return new Found<>(model.reordered(model.byActivity()), fit.outcome(), choice.scores());
    }

    private static Search.Choice<Hazards> searchLikeliest(
            List<Law> laws, List<Ages> trials, StateSearch search, Progress progress) {
        StateSearch first = laws.size() == 1
                ? search
                : search.withStates(Math.min(STATES_TO_COMPARE, search.states().orElse(search.maxStates())));
        Search.Choice<Hazards> best = laws.stream()
                .map(law -> search(law, trials, first, progress))
                .max(Comparator.comparingDouble(choice -> choice.fit().logLikelihood()))
                .orElseThrow();
        return first.equals(search)
                ? best
                : search(best.fit().model().emissions().law(), trials, search, progress);
    }

    private static Search.Choice<Hazards> search(Law law, List<Ages> trials, StateSearch search, Progress progress) {
        int sampleSteps = Math.max(LEAST_SAMPLE, SAMPLE_AGES / trials.get(0).dimensions());
        return search.run(all -> Hazards.pooled(law, all), trials, sampleSteps, progress);
    }

    /** A start with one unit's intervals in equal groups by length, which adding one state at a time can miss. */
    private static Hmm<Hazards> byLength(Law law, int states, List<Ages> trials) {
        double[] lengths = trials.stream()
                .flatMapToDouble(ages -> IntStream.range(0, ages.steps()).mapToDouble(ages::seconds))
                .toArray();
        Wait pooled = Hazards.pooled(law, List.copyOf(trials)).waits().get(0).get(0);
        List<List<Wait>> waits = IntStream.range(0, states)
                .mapToDouble(state -> Math.log(Quantiles.of(lengths, (state + 0.5) / states)))
                .mapToObj(location -> List.of(new Wait(law, location, pooled.spread())))
                .toList();
        return new Hmm<>(Chain.uniform(DenseTransitions.staying(states, STAYING)), new Hazards(waits));
    }

    /** The model, with the rates and the mean step that its posteriors give each state. */
    private static RenewalModel measured(Hmm<Hazards> hmm, List<Ages> trials, double binSeconds) {
        int states = hmm.states();
        double[][] spikes = new double[hmm.emissions().dimensions()][states];
        double[] seconds = new double[states];
        double[] steps = new double[states];
        for (Ages ages : trials) {
            ForwardBackward.smooth(hmm.chain(), hmm.emissions().evidence(ages), new PosteriorVisitor() {
                @Override
                public void state(int step, double[] posterior) {
                    Vectors.add(steps, posterior);
                    Vectors.addScaled(seconds, ages.seconds(step), posterior);
                    for (int one = ages.firstInterval(step); one < ages.firstInterval(step + 1); one++) {
                        Vectors.add(spikes[ages.unit(one)], posterior);
                    }
                    IntStream.range(0, spikes.length)
                            .filter(unit -> ages.holdsFirstSpike(step, unit))
                            .forEach(unit -> Vectors.add(spikes[unit], posterior));
                }
            });
        }
        return new RenewalModel(
                hmm,
                binSeconds,
                Matrices.of(
                        states,
                        spikes.length,
                        (state, unit) -> seconds[state] > 0 ? spikes[unit][state] / seconds[state] : 0),
                IntStream.range(0, states)
                        .mapToDouble(state -> seconds[state] > 0 ? seconds[state] / steps[state] : binSeconds)
                        .toArray());
    }
}
