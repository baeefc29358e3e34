package markovj.states.population;

import java.util.List;
import java.util.function.IntUnaryOperator;
import markovj.data.ModelFields;
import markovj.data.Progress;
import markovj.dsp.Matrices;
import markovj.hmm.Chain;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Search;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;

/** Switching Poisson neurons in bins (Gat and Tishby 1993). */
public record BinnedModel(Hmm<SparsePoisson> hmm, double binSeconds) implements StateModel {
    /** The search takes at least this many bins, and enough of them to hold {@link #SAMPLE_SPIKES}. */
    private static final int SAMPLE_BINS = 30_000;

    private static final int SAMPLE_SPIKES = 100_000;

    public static Found<BinnedModel> fit(
            List<SpikeCounts> counts, double binSeconds, StateSearch search, Progress progress) {
        Search.Choice<SparsePoisson> choice = search.run(SparsePoisson::pooled, counts, sampleBins(counts), progress);
        Hmm<SparsePoisson> hmm = choice.fit().model();
        int[] order = new BinnedModel(hmm, binSeconds).byActivity();
        return new Found<>(
                new BinnedModel(hmm.reordered(order), binSeconds), choice.fit().outcome(), choice.scores());
    }

    public static BinnedModel read(ModelFields fields, double binSeconds) {
        return new BinnedModel(new Hmm<>(Chains.read("", fields), readRates(fields, binSeconds)), binSeconds);
    }

    /** The emissions of a saved model's {@code rates_hz}. */
    public static SparsePoisson readRates(ModelFields fields, double binSeconds) {
        double[][] rates = fields.get("rates_hz", double[][].class);
        return new SparsePoisson(
                Matrices.of(rates.length, rates[0].length, (state, unit) -> rates[state][unit] * binSeconds));
    }

    private static int sampleBins(List<SpikeCounts> counts) {
        double bins = counts.stream().mapToDouble(SpikeCounts::steps).sum();
        double spikes = counts.stream().mapToDouble(SpikeCounts::spikes).sum();
        return (int) Math.max(SAMPLE_BINS, SAMPLE_SPIKES * bins / Math.max(1, spikes));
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
        return hmm.emissions().mean(state, unit) / binSeconds;
    }

    @Override
    public double switching(int from, int to) {
        return hmm.chain().transitions().probability(0, from, to) / binSeconds;
    }

    @Override
    public Lattice lattice(Trial trial) {
        return Lattice.inBins(hmm, trial, binSeconds, IntUnaryOperator.identity());
    }

    @Override
    public double[] intervalSurvival(int unit, double[] seconds) {
        Chain chain = hmm.chain();
        return Chains.survival(
                Chains.afterEvent(chain.stationary(), chain.transitions(), state -> rate(state, unit)),
                IntUnaryOperator.identity(),
                (state, time) -> rate(state, unit) * time,
                binSeconds,
                seconds);
    }

    @Override
    public void write(ModelFields fields) {
        Chains.write(hmm.chain(), "", fields);
    }
}
