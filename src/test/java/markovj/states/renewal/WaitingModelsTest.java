package markovj.states.renewal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import markovj.data.ModelFields;
import markovj.data.Progress;
import markovj.data.SpikeTrains;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ForwardBackward;
import markovj.states.NeuralStates;
import markovj.states.SpikeSimulation.Kind;
import markovj.states.Spikes;
import markovj.states.StateFinder;
import markovj.states.StateKind;
import markovj.states.StateOptions;
import markovj.states.StateOptions.Intervals;
import markovj.states.population.Lattice;
import markovj.states.spikes.Trial;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitingModelsTest {
    private static final Wait LOGNORMAL = new Wait(Law.LOGNORMAL, Math.log(0.15), 0.7);
    private static final Wait WEIBULL = new Wait(Law.WEIBULL, Math.log(0.2), 0.5);
    private static final List<RealDistribution> EXACT =
            List.of(new LogNormalDistribution(Math.log(0.15), 0.7), new WeibullDistribution(2, 0.2));
    private static final int FOLDS = 5;

    @Test
    void inOneStateTheBinsDropOutAndTheIntervalsDensitiesRemain() {
        double[][] trains = {{0.05, 0.13, 0.52, 0.6}, {0.3, 0.41, 0.41, 0.77}};
        Hazards hazards = new Hazards(List.of(List.of(LOGNORMAL, WEIBULL)));
        double expected = 0;
        for (int unit = 0; unit < 2; unit++) {
            double[] train = Arrays.stream(trains[unit]).distinct().toArray();
            for (int spike = 1; spike < train.length; spike++) {
                expected += Math.log(EXACT.get(unit).density(train[spike] - train[spike - 1]));
            }
            expected += Math.log(1 - EXACT.get(unit).cumulativeProbability(1 - train[train.length - 1]));
        }

        for (double bin : new double[] {0.01, 0.3}) {
            Ages ages = new Ages(Trial.all(Spikes.of(1, trains)).get(0), bin);
            assertThat(ForwardBackward.logLikelihood(
                            Chain.uniform(DenseTransitions.staying(1, 1)), hazards.evidence(ages)))
                    .isCloseTo(expected, within(0.01));
        }
    }

    @Test
    void oneLognormalStateHasTheMomentsOfTheLogIntervals() {
        double[] train = Spikes.simulated(Kind.RENEWAL, 1, 1, 100, 2).spikes().times(0, 0);
        double[] intervals = intervals(train);
        DescriptiveStatistics logs = new DescriptiveStatistics(
                Arrays.stream(intervals).map(Math::log).toArray());
        Ages ages = new Ages(Trial.all(fromIntervals(intervals)).get(0), 1);

        Wait fitted =
                Hazards.pooled(Law.LOGNORMAL, List.of(ages)).waits().get(0).get(0);

        assertThat(fitted.location()).isCloseTo(logs.getMean(), within(1e-3));
        assertThat(fitted.spread()).isCloseTo(Math.sqrt(logs.getPopulationVariance()), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "cockroach_spont, 1, cockroach_spont_u1, EXPONENTIAL, 2",
        "cockroach_spont, 1, cockroach_spont_u1, LOGNORMAL, 1",
        "cockroach_spont, 1, cockroach_spont_u1, LOGNORMAL, 2",
        "cockroach_spont, 1, cockroach_spont_u1, LOGNORMAL, 3",
        "purkinje, 4, purkinje_u4_control, EXPONENTIAL, 2",
        "purkinje, 4, purkinje_u4_control, LOGNORMAL, 1",
        "purkinje, 4, purkinje_u4_control, LOGNORMAL, 2",
        "purkinje, 4, purkinje_u4_control, LOGNORMAL, 3"
    })
    void heldOutIntervalsGainTheReferencesBits(String file, String unit, String entry, Intervals law, int states)
            throws IOException {
        String key = law.name().toLowerCase(Locale.ROOT).replace("onential", "") + states;
        double expected =
                Spikes.reference("renewal").getAsJsonObject(entry).get(key).getAsDouble();
        double[] all = intervals(Spikes.recorded(file, unit));
        StateFinder finder = new StateFinder(StateOptions.DEFAULTS
                .withKind(StateKind.RENEWAL)
                .withIntervals(law)
                .withStates(states));

        double nats = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            double[] test = fold(all, fold, true);
            double[] training = fold(all, fold, false);
            NeuralStates fitted = finder.fit(fromIntervals(training), Progress.SILENT);
            double mean = Arrays.stream(training).average().orElseThrow();
            nats += finder.apply(fitted.save(), fromIntervals(test), Progress.SILENT)
                            .logLikelihood()
                    + Arrays.stream(test)
                            .map(time -> Math.log(mean) + time / mean)
                            .sum();
        }

        assertThat(nats / all.length / Math.log(2)).isGreaterThan(expected - 0.01);
    }

    @Test
    void thePhasesGiveTheLikelihoodOfEverySequenceOfDwells() {
        double bin = 0.1;
        int[] counts = {0, 2, 1, 0, 0, 3, 1};
        double[] means = {0.2, 1.5};
        UpDownModel model = UpDownModel.read(
                ModelFields.of("test")
                        .with("durations", List.of(LOGNORMAL, WEIBULL))
                        .with("horizon_bins", List.of(20, 20))
                        .with("rates_hz", new double[][] {{means[0] / bin}, {means[1] / bin}}),
                bin);
        double[] train = IntStream.range(0, counts.length)
                .flatMap(i -> IntStream.range(0, counts[i]).map(spike -> i))
                .mapToDouble(i -> (i + 0.5) * bin)
                .toArray();
        Lattice lattice = model.lattice(Trial.all(Spikes.of(0.7, train)).get(0));
        double[] freshDown = new double[lattice.chain().states()];
        freshDown[0] = 1;

        double total = 0;
        for (int path = 0; path < 1 << counts.length; path += 2) {
            double probability = 1;
            for (int i = 0, age = 1; i < counts.length; i++, age++) {
                int state = path >> i & 1;
                probability *= new PoissonDistribution(means[state]).probability(counts[i]);
                double reached = age == 1 ? 1 : 1 - EXACT.get(state).cumulativeProbability((age - 0.5) * bin);
                if (i == counts.length - 1) {
                    probability *= reached;
                } else if ((path >> (i + 1) & 1) != state) {
                    probability *= reached - (1 - EXACT.get(state).cumulativeProbability((age + 0.5) * bin));
                    age = 0;
                }
            }
            total += probability;
        }

        assertThat(ForwardBackward.logLikelihood(
                        new Chain(freshDown, lattice.chain().transitions()), lattice.evidence()))
                .isCloseTo(Math.log(total), within(1e-4));
    }

    @Test
    void widePhasesKeepTheMeanOfALongDwell() {
        Wait wait = new Wait(Law.LOGNORMAL, Math.log(5), 0.4);
        Phases phases = new Phases(wait, 0.01, 4000);

        assertThat(phases.count()).isLessThan(200);
        assertThat(0.01 * Arrays.stream(phases.visits()).sum()).isCloseTo(5 * Math.exp(0.08), withinPercentage(5));
    }

    private static double[] intervals(double[] train) {
        return IntStream.range(1, train.length)
                .mapToDouble(i -> train[i] - train[i - 1])
                .toArray();
    }

    private static double[] fold(double[] all, int fold, boolean inside) {
        return IntStream.range(0, all.length)
                .filter(i -> (i * FOLDS / all.length == fold) == inside)
                .mapToDouble(i -> all[i])
                .toArray();
    }

    private static SpikeTrains fromIntervals(double[] intervals) {
        double[] train = new double[intervals.length + 1];
        IntStream.range(0, intervals.length).forEach(i -> train[i + 1] = train[i] + intervals[i]);
        return Spikes.of(train[intervals.length], train);
    }
}
