package markovj.alignment.spikes;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import markovj.SharedData;
import markovj.alignment.spikes.SpikeComparer.Subject;
import markovj.alignment.spikes.SpikeModel.Jitter;
import markovj.data.SpikeTrains;
import markovj.data.TrialLabels;
import markovj.hmm.pair.PairEvidence;
import markovj.hmm.pair.PairLattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpikeComparerTest {
    private final Random random = new Random(1);

    /** Victor and Purpura's costs as log weights. */
    private record Costs(TrainPair pair, double cost) implements PairEvidence {
        @Override
        public int firstLength() {
            return pair.first.length;
        }

        @Override
        public int secondLength() {
            return pair.second.length;
        }

        @Override
        public void matches(int second, int from, int to, double[][] into) {
            Arrays.setAll(into[0], first -> -cost * Math.abs(pair.first[first] - pair.second[second]));
        }

        @Override
        public double deletion(int state, int first) {
            return -1;
        }

        @Override
        public double insertion(int state, int second) {
            return -1;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"toy", "cockroach_unit0_trials_0_1_20_21_40_41"})
    void distancesAreElephants(String name) throws IOException {
        Gson gson = new Gson();
        JsonObject json = gson.fromJson(
                        Files.readString(SharedData.path("reference/victor_purpura.json")), JsonObject.class)
                .getAsJsonObject(name);
        SpikeTrains spikes = trials(gson.fromJson(json.get("trains"), double[][].class));
        for (String cost : json.getAsJsonObject("D").keySet()) {
            double[][] expected = gson.fromJson(json.getAsJsonObject("D").get(cost), double[][].class);

            SpikeComparison found =
                    comparer(SpikeMeasure.SPIKE, Double.parseDouble(cost)).compare(spikes, SILENT);

            assertThat(found.toTable().numbers("distance"))
                    .containsExactly(
                            Arrays.stream(expected)
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray(),
                            within(1e-9));
            assertThat(Arrays.stream(found.toTable().numbers("log_odds"))).allMatch(Double::isFinite);
        }
    }

    @ParameterizedTest
    @EnumSource(SpikeMeasure.class)
    void theDistanceIsMinusThePairHmmsBestScore(SpikeMeasure measure) {
        for (int trial = 0; trial < 300; trial++) {
            TrainPair pair = TrainPair.of(
                    measure.elementsOf(poisson(random.nextInt(12), 1)),
                    measure.elementsOf(poisson(random.nextInt(12), 1)),
                    1);
            double cost = trial % 10 == 0 ? 0 : Math.pow(300, random.nextDouble());
            PairLattice lattice =
                    new PairLattice(new SpikeModel(measure, Jitter.GIVEN, 0.5, 1, 0).chain(), new Costs(pair, cost));

            assertThat(VictorPurpura.distance(pair.first, pair.second, cost, measure))
                    .isCloseTo(-lattice.viterbi().logProbability(), within(1e-10));
        }
    }

    @Test
    void theLogOddsSumEachSetOfMatchesOnce() {
        SpikeModel model = new SpikeModel(SpikeMeasure.SPIKE, Jitter.GIVEN, 0.6, 0.01, 0);
        TrainPair pair = TrainPair.of(new double[] {0.1, 0.13, 0.9}, new double[] {0.11}, 1);
        double match = 0.6 * 50 * (Math.exp(-1) + Math.exp(-2)) / 2;

        assertThat(model.logForward(pair, SILENT))
                .isCloseTo(Math.log(Math.pow(0.4, 4) + match * 0.4 * 0.4) + 0.6 * 2, within(1e-10));
    }

    @Test
    void theCostIsLearntWithinGroupsAndRelatedTrialsHaveHigherOdds() {
        double[][] patterns = {poisson(30, 3), poisson(30, 3)};
        // The difference of two exponential delays of mean 5 ms has the density (q / 2) exp(-q |dt|) with q = 200.
        SpikeTrains spikes = trials(IntStream.range(0, 20)
                .mapToObj(trial -> copy(patterns[trial % 2], () -> 0.005 * random.nextExponential()))
                .toArray(double[][]::new));
        Map<String, String> labels = new LinkedHashMap<>();
        IntStream.range(0, 21).forEach(trial -> labels.put("" + trial, trial == 20 ? "silent" : "odour " + trial % 2));

        SpikeComparison found =
                comparer(SpikeMeasure.SPIKE, Double.NaN).compare(spikes, new TrialLabels(labels), SILENT);

        assertThat(found.costPerSecond()).isCloseTo(200, withinPercentage(15));
        assertThat(found.logOdds(0, 2)).isGreaterThan(10);
        assertThat(found.logOdds(0, 1)).isNegative();
        assertThat(found.distance(0, 20)).isEqualTo(spikes.times(0, 0).length);
    }

    @Test
    void intervalsIgnoreAShiftOfTheWholeTrain() {
        double[] train = poisson(40, 4);
        double[] later = Arrays.stream(train)
                .map(time -> time + 1 + 0.001 * random.nextGaussian())
                .toArray();

        SpikeComparison found = comparer(SpikeMeasure.INTERVAL, Double.NaN)
                .compare(
                        trials(train, later, poisson(40, 4)),
                        new TrialLabels(Map.of("0", "a", "1", "a", "2", "b")),
                        SILENT);

        int[] at =
                List.of("0", "1", "2").stream().mapToInt(found.names()::indexOf).toArray();
        assertThat(found.costPerSecond()).isCloseTo(1 / (0.001 * Math.sqrt(4 / Math.PI)), withinPercentage(35));
        assertThat(found.logOdds(at[0], at[1])).isGreaterThan(50);
        assertThat(found.logOdds(at[0], at[2])).isNegative();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.02, 0.25})
    void offsetJitterAndUnmatchedShareAreRecovered(double offset) {
        double[] train = poisson(200, 20);
        double[] other = DoubleStream.concat(
                        Arrays.stream(copy(train, () -> offset + 0.004 * random.nextGaussian())),
                        Arrays.stream(poisson(40, 20)))
                .toArray();

        Synchrony found = comparer(SpikeMeasure.SPIKE, 10)
                .compare(trials(train, other), SILENT)
                .synchrony("0", "1", SILENT);

        assertThat(found.offsetSeconds()).isCloseTo(offset, within(0.001));
        assertThat(found.jitterSeconds()).isCloseTo(0.004, withinPercentage(20));
        assertThat(found.unmatchedShare()).isCloseTo(0.2, within(0.06));
    }

    @Test
    void emptyTrainsHaveDistancesButNoCostToLearn() {
        SpikeTrains spikes = trials(new double[0], new double[0], new double[] {0.5});

        SpikeComparison found = comparer(SpikeMeasure.SPIKE, 5).compare(spikes, SILENT);

        assertThat(found.toTable().numbers("distance")).containsExactly(0, 0, 1, 0, 0, 1, 1, 1, 0);
        assertThat(found.synchrony("0", "2", SILENT)).isEqualTo(new Synchrony(Double.NaN, Double.NaN, 1));
        assertThatThrownBy(() -> comparer(SpikeMeasure.SPIKE, Double.NaN).compare(spikes, SILENT))
                .hasMessageContaining("Set the option cost");
    }

    @Test
    void unitsAreSummedOverOrComparedThemselves() {
        SpikeTrains spikes = SpikeTrains.of(List.of("x", "y"), List.of("a", "b"), new double[][][] {
            {{0.1}, {0.5, 0.7}}, {{0.12}, {0.5}}
        });

        assertThat(comparer(SpikeMeasure.SPIKE, 10).compare(spikes, SILENT).distance(0, 1))
                .isCloseTo(1.2, within(1e-12));
        assertThat(comparer(SpikeMeasure.SPIKE, 10)
                        .compare(spikes.withTrials(List.of("x")), SILENT)
                        .names())
                .containsExactly("a", "b");
    }

    private static SpikeComparer comparer(SpikeMeasure measure, double cost) {
        return new SpikeComparer(
                measure, Subject.AUTO, Double.isNaN(cost) ? OptionalDouble.empty() : OptionalDouble.of(cost), true, 1);
    }

    private static SpikeTrains trials(double[]... trains) {
        return SpikeTrains.of(
                IntStream.range(0, trains.length).mapToObj(Integer::toString).toList(),
                List.of("0"),
                Arrays.stream(trains).map(train -> new double[][] {train}).toArray(double[][][]::new));
    }

    private double[] poisson(int spikes, double seconds) {
        return random.doubles(spikes, 0, seconds).sorted().toArray();
    }

    /** Four spikes in five, each moved. */
    private double[] copy(double[] train, DoubleSupplier delay) {
        return Arrays.stream(train)
                .filter(time -> random.nextDouble() < 0.8)
                .map(time -> time + delay.getAsDouble())
                .toArray();
    }
}
