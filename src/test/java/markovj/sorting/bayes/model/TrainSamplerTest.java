package markovj.sorting.bayes.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.ForwardBackward;
import markovj.hmm.Transitions;
import markovj.sorting.bayes.model.Parameters.Regime;
import markovj.sorting.bayes.model.Plan.Zone;
import markovj.sorting.bayes.model.Trains.Moves;
import markovj.sorting.bayes.model.Trains.Train;
import markovj.sorting.rings.RingSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the specialised kernel to the core's forward-backward on the rings' joint states. */
class TrainSamplerTest {
    private static final int SAMPLES = 24;
    private static final int[] LENGTHS = {4, 2, 3};

    private final SplittableRandom random = new SplittableRandom(1);
    private final float[][] samples = {noise(SAMPLES, 1.5), noise(SAMPLES, 1)};

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "2, 0, 1", "3, 0, 1", "3, 0.3, 1", "1, 0.3, 3", "2, 0.3, 3", "2, 0.3, 0.5"})
    void theLikelihoodIsTheCores(int neurons, double recurrence, double factor) {
        for (double size : new double[] {0.5, 1, 30}) {
            Parameters parameters = parameters(neurons, recurrence, factor, size);
            for (float[] channel : size > 1 ? samples : new float[0][]) {
                IntStream.range(0, SAMPLES).forEach(i -> channel[i] *= 20);
            }
            Core core = new Core(parameters);
            double expected = ForwardBackward.logLikelihood(core.chain(), core) - core.atRest();
            assertThat(new TrainSampler(samples, random).logOdds(silent(neurons), parameters))
                    .isCloseTo(expected, within(1e-5 * size * size * size));
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 2, 0, 1", "true, 3, 0.3, 1", "true, 3, 0.3, 2", "false, 3, 0, 1", "false, 2, 0.4, 2"})
    void onsetsAreDrawnAsOftenAsTheCoreExpects(boolean joint, int neurons, double recurrence, double factor) {
        Parameters parameters = parameters(neurons, recurrence, factor, 0.6);
        Plan plan = joint ? Plan.JOINT : new Plan(false, List.of(new Zone(0, 7), new Zone(7, 10), new Zone(11, 24)));
        int draws = 6000;
        double[][] shares = new double[neurons][SAMPLES];
        TrainSampler sampler = new TrainSampler(samples, random);
        Trains trains = silent(neurons);
        for (int draw = 0; draw < draws; draw++) {
            trains = sampler.redraw(trains, parameters, plan);
            for (int neuron = 0; neuron < neurons; neuron++) {
                for (int onset : trains.onsets(neuron)) {
                    shares[neuron][onset] += 1.0 / draws;
                }
            }
        }
        Core core = new Core(parameters);
        double[][] posteriors = ForwardBackward.smoothed(core.chain(), core);
        for (int neuron = 0; neuron < neurons; neuron++) {
            for (int step = 0; step < SAMPLES; step++) {
                double expected = 0;
                for (int state = 0; state < core.space.states(); state++) {
                    expected += core.space.ringState(state, neuron) == 1 ? posteriors[step][state] : 0;
                }
                double error = Math.sqrt(expected * (1 - expected) / draws);
                assertThat(shares[neuron][step]).isCloseTo(expected, within(5 * error + 1e-3));
            }
        }
    }

    @Test
    void movesAreCountedInTheRegionThatTheyLeadInto() {
        Trains trains = new Trains(20, List.of(new Train(3, new int[] {2, 5, 9, 16})));
        // Rests at 0, 1 and 13 to 15; ends into 8 and 12. No spike fits after 17.
        assertThat(trains.moves(0, new Partition(0, 8, 20)))
                .containsExactly(new Moves(1, 2, 1, 0), new Moves(2, 3, 0, 2));
    }

    private Parameters parameters(int neurons, double recurrence, double factor, double size) {
        List<Waveform> waveforms = Arrays.stream(LENGTHS, 0, neurons)
                .mapToObj(length -> new Waveform(new float[][] {noise(length, size), noise(length, size)}))
                .toList();
        List<Regime> regimes = IntStream.range(0, 3)
                .mapToObj(region -> new Regime(
                        1 + 0.4 * region,
                        random.doubles(neurons, 0.05, 0.3)
                                .mapToObj(onset -> new Firing(onset, recurrence / (1 + region)))
                                .toList()))
                .toList();
        return new Parameters(waveforms, new Partition(0, 9, 11, SAMPLES), regimes, factor);
    }

    private static Trains silent(int neurons) {
        return new Trains(
                SAMPLES,
                Arrays.stream(LENGTHS, 0, neurons)
                        .mapToObj(length -> new Train(length, new int[0]))
                        .toList());
    }

    private float[] noise(int length, double deviation) {
        float[] values = new float[length];
        IntStream.range(0, length).forEach(i -> values[i] = (float) (deviation * random.nextGaussian()));
        return values;
    }

    /** The same model, state by state. */
    private final class Core implements Evidence {
        private final Parameters parameters;
        private final RingSpace space;
        private final List<Chain> into;

        Core(Parameters parameters) {
            this.parameters = parameters;
            int neurons = parameters.waveforms().size();
            space = new RingSpace(
                    Arrays.stream(LENGTHS, 0, neurons).map(length -> length + 1).toArray(), neurons);
            into = IntStream.range(0, SAMPLES)
                    .mapToObj(step -> {
                        List<Firing> firing = IntStream.range(0, neurons)
                                .mapToObj(neuron -> step + LENGTHS[neuron] > SAMPLES
                                        ? new Firing(0, 0)
                                        : parameters.firing(parameters.regions().at(step), neuron))
                                .toList();
                        return space.chain(
                                firing.stream().mapToDouble(Firing::onset).toArray(),
                                firing.stream().mapToDouble(Firing::recurrence).toArray());
                    })
                    .toList();
        }

        Chain chain() {
            return new Chain(
                    into.get(0).initial(),
                    Transitions.varying(step -> into.get(step + 1).transitions()));
        }

        /** log p(recording, every ring at rest throughout). */
        double atRest() {
            double sum = 0;
            double[] row = new double[space.states()];
            for (int step = 0; step < SAMPLES; step++) {
                logLikelihoods(step, row);
                sum += row[0] + Math.log(into.get(step).initial()[0]);
            }
            return sum;
        }

        @Override
        public int steps() {
            return SAMPLES;
        }

        @Override
        public void logLikelihoods(int step, double[] row) {
            Arrays.fill(row, 0);
            for (int channel = 0; channel < samples.length; channel++) {
                int own = channel;
                double[] means = space.means(parameters.waveforms().stream()
                        .map(waveform -> waveform.channel(own))
                        .toArray(double[][]::new));
                for (int state = 0; state < row.length; state++) {
                    double variance =
                            parameters.variance(parameters.regions().at(step)) / (state == 0 ? 1 : parameters.factor());
                    row[state] -=
                            0.5 * (Math.log(variance) + Math.pow(samples[channel][step] - means[state], 2) / variance);
                }
            }
        }
    }
}
