package markovj.states.renewal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import markovj.data.ModelFields;
import markovj.dsp.Matrices;
import markovj.hmm.Chain;
import markovj.hmm.learning.Hmm;
import markovj.states.population.Chains;
import markovj.states.population.Lattice;
import markovj.states.population.StateModel;
import markovj.states.spikes.Trial;

/**
 * Renewal states, with an interval density for each unit in each. One unit's state changes at its spikes, and that of
 * several at the edges of bins.
 */
public final class RenewalModel implements StateModel {

    private final Hmm<Hazards> hmm;
    private final double binSeconds;
    private final double[][] rates;
    private final double[] stepSeconds;

    /** Takes each state's rates and mean step as they were measured in the fit, since the waits do not fix them. */
    RenewalModel(Hmm<Hazards> hmm, double binSeconds, double[][] rates, double[] stepSeconds) {
        if (rates.length != hmm.states() || stepSeconds.length != hmm.states()) {
            throw new IllegalArgumentException("its parts differ in their number of states");
        }
        this.hmm = hmm;
        this.binSeconds = binSeconds;
        this.rates = Matrices.checked(rates, hmm.emissions().dimensions());
        this.stepSeconds = stepSeconds;
    }

    public static RenewalModel read(ModelFields fields, double binSeconds) {
        List<List<Wait>> waits = Arrays.stream(fields.get("intervals", Wait[][].class))
                .map(List::of)
                .toList();
        return new RenewalModel(
                new Hmm<>(Chains.read("", fields), new Hazards(waits)),
                binSeconds,
                fields.get("rates_hz", double[][].class),
                fields.get("mean_step_s", double[].class));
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
        return new Lattice(hmm.chain(), hmm.emissions().evidence(ages), ages::edge);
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

    /** One unit's dwells are sums of its intervals, which have no closed form. */
    @Override
    public Optional<double[]> dwellSurvival(int state, double[] seconds) {
        return units() > 1 ? StateModel.super.dwellSurvival(state, seconds) : Optional.empty();
    }

    @Override
    public void write(ModelFields fields) {
        Chains.write(hmm.chain(), "", fields);
        fields.with("mean_step_s", stepSeconds)
                .with("intervals", hmm.emissions().waits());
    }

    /** The same model with its state {@code order[i]} as state i. */
    RenewalModel reordered(int... order) {
        return new RenewalModel(
                hmm.reordered(order),
                binSeconds,
                Matrices.rows(rates, order),
                Arrays.stream(order).mapToDouble(state -> stepSeconds[state]).toArray());
    }
}
