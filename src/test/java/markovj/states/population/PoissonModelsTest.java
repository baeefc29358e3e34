package markovj.states.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.data.SpikeTrains;
import markovj.dsp.Matrices;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ForwardBackward;
import markovj.hmm.continuous.Generator;
import markovj.hmm.continuous.MatrixExponential;
import markovj.hmm.emission.Observations;
import markovj.hmm.emission.Poisson;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Training;
import markovj.states.SpikeSimulation.Kind;
import markovj.states.Spikes;
import markovj.states.spikes.SpikeCounts;
import markovj.states.spikes.Trial;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class PoissonModelsTest {
    private static final double[] EVEN = {0.5, 0.5};
    private static final Generator SWITCHING = new Generator(new double[][] {{0, 3}, {10, 0}});
    private static final double[][] RATES = {{3, 20}, {80, 1}};

    @Test
    void aSpikeOnAnEdgeIsInTheLaterBinUnlessThatIsTheEnd() {
        SpikeCounts counts = SpikeCounts.of(Trial.all(Spikes.of(0.1, new double[] {0.1, 0.06, 0.06, 0})), 0.02)
                .get(0);

        assertThat(counts.counts(0)).containsExactly(1, 0, 0, 2, 1);
        assertThat(counts.slice(3, 5).counts(0)).containsExactly(2, 1);
    }

    @Test
    void sparseCountsTrainAsTheCoresPoissonDoes() {
        List<Observations> counts = List.copyOf(SpikeCounts.of(
                Trial.all(Spikes.simulated(Kind.POISSON, 2, 2, 20, 1).spikes()), 0.2));
        Chain chain = Chain.uniform(DenseTransitions.staying(2, 0.8));
        double[][] means = {{1, 3}, {2, 0.5}};
        Training training = Training.baumWelch().withLimits(5, 0);

        Fit<Hmm<SparsePoisson>> sparse =
                training.fit(new Hmm<>(chain, new SparsePoisson(means)), counts, Progress.SILENT);
        Fit<Hmm<Poisson>> dense = training.fit(new Hmm<>(chain, new Poisson(means)), counts, Progress.SILENT);

        assertThat(sparse.logLikelihood()).isCloseTo(dense.logLikelihood(), within(1e-9));
        assertThat(sparse.model().emissions().mean(1, 0))
                .isCloseTo(dense.model().emissions().rate(1, 0), within(1e-12));
    }

    @Test
    void theContinuousLikelihoodIsTheReferencesAndTheBinnedOnesApproachIt() throws IOException {
        JsonObject reference = Spikes.reference("switching_poisson_continuous");
        Gson gson = new Gson();
        double[] rates = gson.fromJson(reference.get("rates"), double[].class);
        ContinuousModel model = new ContinuousModel(
                gson.fromJson(reference.get("pi"), double[].class),
                new Generator(gson.fromJson(reference.get("Q"), double[][].class)),
                new double[][] {{rates[0]}, {rates[1]}},
                0.1);
        SpikeTrains spikes = Spikes.of(60, Spikes.recorded("cockroach_spont", "1"));
        double expected = reference.get("loglik_continuous").getAsDouble();

        assertThat(logLikelihood(model, spikes)).isCloseTo(expected, within(1e-6));
        assertThat(binned(model, spikes, 1e-3)).isCloseTo(expected, within(1.0));
        assertThat(binned(model, spikes, 1e-4)).isCloseTo(expected, within(0.1));
    }

    @Test
    void theBinnedLikelihoodOfAPopulationConvergesToTheContinuousOne() {
        ContinuousModel model = new ContinuousModel(EVEN, SWITCHING, RATES, 0.1);
        SpikeTrains spikes = Spikes.of(3, new double[] {0.1, 0.11, 0.11, 0.125, 2.5}, new double[] {0.11, 0.6, 0.7, 3});
        double exact = logLikelihood(model, spikes);

        double[] errors = IntStream.rangeClosed(2, 5)
                .mapToDouble(digits -> Math.abs(binned(model, spikes, Math.pow(10, -digits)) - exact))
                .toArray();

        IntStream.range(1, errors.length).forEach(i -> assertThat(errors[i]).isLessThan(errors[i - 1] / 5));
        assertThat(errors[3]).isLessThan(1e-3);
    }

    @Test
    void theIntegralOverAGapIsABlockOfVanLoansExponential() {
        Silence silence = new Silence(SWITCHING, new double[] {0, 50});
        Silence.Integral integral = silence.integral();
        double gap = silence.longestGap();
        double[] before = {0.3, 0.7};
        double[] after = {2, 5};
        integral.add(gap, before, after);

        double[][] decay = {{-3, 3}, {10, -60}};
        double[][] block = Matrices.of(4, 4, (i, j) -> {
            double corner = i < 2 ? after[i] * before[j % 2] : 0;
            return i / 2 == j / 2 ? decay[i % 2][j % 2] : corner;
        });
        double[][] expected = MatrixExponential.of(block, gap);
        for (int from = 0; from < 2; from++) {
            for (int to = 0; to < 2; to++) {
                assertThat(integral.total().getEntry(from, to)).isCloseTo(expected[to][2 + from], within(1e-12));
            }
        }
    }

    @Test
    void thePredictedIntervalsHaveTheMeanRateInBothModels() {
        ContinuousModel continuous = new ContinuousModel(EVEN, SWITCHING, RATES, 0.1);
        double[] times =
                IntStream.range(0, 2000).mapToDouble(i -> (i + 0.5) * 0.001).toArray();
        double meanInterval = 13 / (10 * RATES[0][0] + 3 * RATES[1][0]);

        for (StateModel model : List.of(continuous, inBins(continuous, 0.001))) {
            assertThat(0.001 * Arrays.stream(model.intervalSurvival(0, times)).sum())
                    .isCloseTo(meanInterval, withinPercentage(0.1));
        }
    }

    private static double logLikelihood(StateModel model, SpikeTrains spikes) {
        Lattice lattice = model.lattice(Trial.all(spikes).get(0));
        return ForwardBackward.logLikelihood(lattice.chain(), lattice.evidence());
    }

    private static BinnedModel inBins(ContinuousModel model, double bin) {
        Generator switching = new Generator(Matrices.of(2, 2, model::switching));
        return new BinnedModel(
                new Hmm<>(
                        new Chain(model.initial(), new DenseTransitions(switching.probabilities(bin))),
                        new SparsePoisson(
                                Matrices.of(2, model.units(), (state, unit) -> model.rate(state, unit) * bin))),
                bin);
    }

    /** The counts' likelihood as a density of the times, which within a bin are uniform and unordered. */
    private static double binned(ContinuousModel model, SpikeTrains spikes, double bin) {
        SpikeCounts counts = SpikeCounts.of(Trial.all(spikes), bin).get(0);
        double orders = IntStream.range(0, model.units())
                .flatMap(unit -> Arrays.stream(counts.counts(unit)))
                .filter(count -> count > 1)
                .mapToDouble(count -> Gamma.logGamma(count + 1))
                .sum();
        return logLikelihood(inBins(model, bin), spikes) + orders - counts.spikes() * Math.log(bin);
    }
}
