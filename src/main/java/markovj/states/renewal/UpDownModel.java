package markovj.states.renewal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import markovj.data.ModelFields;
import markovj.hmm.Chain;
import markovj.hmm.emission.Shared;
import markovj.hmm.learning.Hmm;
import markovj.states.population.BinnedModel;
import markovj.states.population.Chains;
import markovj.states.population.Lattice;
import markovj.states.population.SparsePoisson;
import markovj.states.population.StateModel;
import markovj.states.spikes.Trial;

/**
 * A down state, 0, and an up state, 1, of Poisson neurons in bins, each with an explicit distribution of its durations:
 * a hidden semi-Markov model, unrolled into a {@link Cycle} of {@link Phases}.
 */
public final class UpDownModel implements StateModel {

    private final Cycle cycle;
    private final Hmm<Shared<SparsePoisson>> hmm;
    private final double binSeconds;

    UpDownModel(Cycle cycle, SparsePoisson rates, double binSeconds) {
        this.cycle = cycle;
        this.binSeconds = binSeconds;
        hmm = new Hmm<>(new Chain(cycle.stationary(), cycle.transitions()), new Shared<>(rates, cycle.states()));
    }

    public static UpDownModel read(ModelFields fields, double binSeconds) {
        Wait[] durations = fields.get("durations", Wait[].class);
        int[] horizons = fields.get("horizon_bins", int[].class);
        return new UpDownModel(
                new Cycle(
                        new Phases(durations[0], binSeconds, horizons[0]),
                        new Phases(durations[1], binSeconds, horizons[1])),
                BinnedModel.readRates(fields, binSeconds),
                binSeconds);
    }

    /** The distribution of a state's durations. */
    public Wait durations(int state) {
        return cycle.phases(state).duration();
    }

    @Override
    public int states() {
        return 2;
    }

    @Override
    public int units() {
        return hmm.emissions().dimensions();
    }

    @Override
    public double rate(int state, int unit) {
        return hmm.emissions().distinct().mean(state, unit) / binSeconds;
    }

    @Override
    public double switching(int from, int to) {
        return 1 / (binSeconds * Arrays.stream(cycle.phases(from).visits()).sum());
    }

    @Override
    public Lattice lattice(Trial trial) {
        return Lattice.inBins(hmm, trial, binSeconds, hmm.emissions()::source);
    }

    @Override
    public double[] intervalSurvival(int unit, double[] seconds) {
        return Chains.survival(
                Chains.afterEvent(
                        cycle.stationary(),
                        hmm.chain().transitions(),
                        phase -> rate(hmm.emissions().source(phase), unit)),
                hmm.emissions()::source,
                (state, time) -> rate(state, unit) * time,
                binSeconds,
                seconds);
    }

    @Override
    public Optional<double[]> dwellSurvival(int state, double[] seconds) {
        return Optional.of(Arrays.stream(seconds)
                .map(time -> Math.exp(-durations(state).cumulativeHazard(time)))
                .toArray());
    }

    @Override
    public void write(ModelFields fields) {
        fields.with("durations", List.of(cycle.down().duration(), cycle.up().duration()))
                .with(
                        "horizon_bins",
                        List.of(cycle.down().horizonBins(), cycle.up().horizonBins()));
    }

    Cycle cycle() {
        return cycle;
    }

    /** A state for each phase. */
    Hmm<Shared<SparsePoisson>> hmm() {
        return hmm;
    }

    double binSeconds() {
        return binSeconds;
    }

    /** The same model with its state {@code order[i]} as state i. */
    UpDownModel reordered(int... order) {
        return new UpDownModel(
                new Cycle(cycle.phases(order[0]), cycle.phases(order[1])),
                hmm.emissions().distinct().select(order),
                binSeconds);
    }
}
