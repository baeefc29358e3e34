package markovj.states.renewal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import markovj.data.ModelFields;
import markovj.data.Parallel;
import markovj.data.Progress;
import markovj.dsp.Quantiles;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ForwardBackward;
import markovj.hmm.PosteriorVisitor;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Search;
import markovj.states.population.Chains;
import markovj.states.population.Found;
import markovj.states.population.Lattice;
import markovj.states.population.Matrices;
import markovj.states.population.StateModel;
import markovj.states.population.StateSearch;
import markovj.states.spikes.Trial;

/**
 * Renewal states, with an interval density for each unit in each. One unit's state changes at its spikes, and that of
 * several at the edges of bins.
 */
public final class RenewalModel implements StateModel {
    /** The search takes about this many steps times units, but no fewer steps than {@link #LEAST_SAMPLE}. */
    private static final int SAMPLE_AGES = 300_000;

    private static final int LEAST_SAMPLE = 10_000;

    /** Families are compared with this many states. With one, the winner is whichever best mimics a mixture. */
    private static final int STATES_TO_COMPARE = 2;

    private static final double STAYING = 0.8;

    private final Hmm<Hazards> hmm;
    private final double binSeconds;
    private final double[][] rates;
    private final double[] stepSeconds;

    /** Takes each state's rates and mean step as they were measured in the fit, since the waits do not fix them. */
    private RenewalModel(Hmm<Hazards> hmm, double binSeconds, double[][] rates, double[] stepSeconds) {
        if (rates.length != hmm.states() || stepSeconds.length != hmm.states()) {
            throw new IllegalArgumentException("its parts differ in their number of states");
        }
        this.hmm = hmm;
        this.binSeconds = binSeconds;
        this.rates = Matrices.checked(rates, hmm.emissions().dimensions());
        this.stepSeconds = stepSeconds;
    }

    /** Fits the likeliest of the given families. */
    public static Found<RenewalModel> fit(
            List<Trial> trials, double binSeconds, List<Law> laws, StateSearch search, Progress progress) {
        List<Ages> ages = Parallel.map(trials.size(), trial -> new Ages(trials.get(trial), binSeconds));
        int sample = Math.max(LEAST_SAMPLE, SAMPLE_AGES / trials.get(0).units());
        StateSearch small =
                search.withStates(Math.min(STATES_TO_COMPARE, search.states().orElse(search.maxStates())));
        Law law = laws.size() == 1
                ? laws.get(0)
                : laws.stream()
                        .map(one -> small.run(all -> Hazards.pooled(one, all), ages, sample, progress)
                                .fit())
                        .max(Comparator.comparingDouble(fit -> fit.logLikelihood()))
                        .map(fit ->
                                fit.model().emissions().waits().get(0).get(0).law())
                        .orElseThrow();
        Search.Choice<Hazards> choice = search.run(all -> Hazards.pooled(law, all), ages, sample, progress);
        Fit<Hmm<Hazards>> fit = choice.fit();
        if (trials.get(0).units() == 1) {
            Fit<Hmm<Hazards>> rival = StateSearch.training(trials.size())
                    .fit(byLength(law, fit.model().states(), ages), List.copyOf(ages), progress);
            fit = rival.logLikelihood() > fit.logLikelihood() ? rival : fit;
        }
        RenewalModel model = measured(fit.model(), ages, binSeconds);
        return new Found<>(model.reordered(model.byActivity()), fit, choice.scores());
    }

    public static RenewalModel read(ModelFields fields, double binSeconds) {
        List<List<Wait>> waits = Arrays.stream(fields.get("intervals", Wait[][].class))
                .map(List::of)
                .toList();
        return new RenewalModel(
                new Hmm<>(Chains.read(fields), new Hazards(waits)),
                binSeconds,
                fields.get("rates_hz", double[][].class),
                fields.get("mean_step_s", double[].class));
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

    private static RenewalModel measured(Hmm<Hazards> hmm, List<Ages> trials, double binSeconds) {
        int states = hmm.states();
        double[][] spikes = new double[hmm.emissions().dimensions()][states];
        double[] seconds = new double[states];
        double[] steps = new double[states];
        for (Ages ages : trials) {
            ForwardBackward.smooth(hmm.chain(), hmm.emissions().evidence(ages), new PosteriorVisitor() {
                @Override
                public void state(int step, double[] posterior) {
                    Matrices.add(steps, posterior);
                    for (int state = 0; state < states; state++) {
                        seconds[state] += posterior[state] * ages.seconds(step);
                    }
                    for (int one = ages.firstInterval(step); one < ages.firstInterval(step + 1); one++) {
                        Matrices.add(spikes[ages.unit(one)], posterior);
                    }
                    IntStream.range(0, spikes.length)
                            .filter(unit -> ages.holdsFirstSpike(step, unit))
                            .forEach(unit -> Matrices.add(spikes[unit], posterior));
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

    /** The distribution of a unit's intervals in a state. */
    public Wait intervals(int state, int unit) {
        return hmm.emissions().waits().get(state).get(unit);
    }

    @Override
    public int states() {
        return hmm.states();
    }

    @Override
    public int units() {
        return hmm.emissions().dimensions();
    }

    @Override
    public double rate(int state, int unit) {
        return rates[state][unit];
    }

    @Override
    public double switching(int from, int to) {
        return hmm.chain().transitions().probability(0, from, to) / stepSeconds[from];
    }

    @Override
    public Lattice lattice(Trial trial) {
        Ages ages = new Ages(trial, binSeconds);
        return new Lattice(hmm.chain(), hmm.emissions().evidence(ages), ages::edge, IntUnaryOperator.identity());
    }

    /** One unit's state is fixed for a whole interval, as if the bin had no end. */
    @Override
    public double[] intervalSurvival(int unit, double[] seconds) {
        Chain chain = hmm.chain();
        return Chains.survival(
                Chains.afterEvent(
                        chain.stationary(), chain.transitions(), state -> rate(state, unit) * stepSeconds[state]),
                IntUnaryOperator.identity(),
                (state, time) -> intervals(state, unit).cumulativeHazard(time),
                units() == 1 ? Double.POSITIVE_INFINITY : binSeconds,
                seconds);
    }

    /** One unit's dwells are sums of its intervals, which have no closed form, so they get NaN. */
    @Override
    public double[] dwellSurvival(int state, double[] seconds) {
        return units() > 1
                ? StateModel.super.dwellSurvival(state, seconds)
                : Arrays.stream(seconds).map(time -> Double.NaN).toArray();
    }

    @Override
    public void write(ModelFields fields) {
        Chains.write(hmm.chain(), fields);
        fields.with("mean_step_s", stepSeconds)
                .with("intervals", hmm.emissions().waits());
    }

    private RenewalModel reordered(int... order) {
        return new RenewalModel(
                hmm.reordered(order),
                binSeconds,
                Matrices.rows(rates, order),
                Arrays.stream(order).mapToDouble(state -> stepSeconds[state]).toArray());
    }
}
