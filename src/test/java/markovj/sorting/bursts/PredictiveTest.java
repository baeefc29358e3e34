package markovj.sorting.bursts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.dsp.Partition;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.Filter;
import markovj.hmm.Transitions;
import markovj.sorting.bayes.model.Firing;
import markovj.sorting.bayes.model.Parameters;
import markovj.sorting.bayes.model.Parameters.Regime;
import markovj.sorting.bayes.model.Waveform;
import markovj.sorting.rings.RingSpace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictiveTest {
    private static final int SAMPLES = 60;
    private static final int[] LENGTHS = {4, 2, 3};

    private final SplittableRandom random = new SplittableRandom(1);

    /** The larger size puts the states' probabilities far outside the range of a double. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 100})
    void theDensitiesAreThoseOfTheModelWrittenOutInFull(double size) {
        float[][] samples = noise(SAMPLES, size);
        List<Waveform> waveforms = Arrays.stream(LENGTHS)
                .mapToObj(length -> new Waveform(noise(length, size)))
                .toList();
        Parameters parameters = new Parameters(
                waveforms, new Partition(0, 21, 23, SAMPLES), List.of(regime(1), regime(2), regime(0.7)), 3);

        assertThat(new Predictive(samples, LENGTHS).logDensities(parameters))
                .containsExactly(filtered(samples, parameters), within(1e-12 * size * size));
    }

    private static double[] filtered(float[][] samples, Parameters parameters) {
        RingSpace space = new RingSpace(new int[] {5, 3, 4}, 2);
        Partition regions = parameters.regions();
        List<Chain> chains = parameters.regimes().stream()
                .map(regime -> space.chain(
                        regime.firing().stream().mapToDouble(Firing::onset).toArray(),
                        regime.firing().stream().mapToDouble(Firing::recurrence).toArray()))
                .toList();
        Filter filter = new Filter(new Chain(
                chains.get(0).initial(),
                Transitions.varying(step -> new DenseTransitions(
                        chains.get(regions.at(step + 1)).transitions().matrix(0)))));
        double[] densities = new double[SAMPLES];
        for (int step = 0; step < SAMPLES; step++) {
            double[] logLikelihoods = new double[space.states()];
            for (int state = 0; state < logLikelihoods.length; state++) {
                double variance = parameters.variance(regions.at(step)) / (state == 0 ? 1 : parameters.factor());
                for (int channel = 0; channel < samples.length; channel++) {
                    double residual = samples[channel][step];
                    for (int ring = 0; ring < LENGTHS.length; ring++) {
                        int phase = space.ringState(state, ring);
                        residual -= phase == 0
                                ? 0
                                : parameters.waveforms().get(ring).samples()[channel][phase - 1];
                    }
                    logLikelihoods[state] -= 0.5 * (Math.log(2 * Math.PI * variance) + residual * residual / variance);
                }
            }
            densities[step] = filter.update(logLikelihoods);
        }
        return densities;
    }

    private Regime regime(double variance) {
        return new Regime(
                variance,
                random.doubles(LENGTHS.length, 0.05, 0.3)
                        .mapToObj(onset -> new Firing(onset, 0.5 - onset))
                        .toList());
    }

    private float[][] noise(int length, double deviation) {
        float[][] values = new float[2][length];
        for (float[] channel : values) {
            IntStream.range(0, length).forEach(i -> channel[i] = (float) (deviation * random.nextGaussian()));
        }
        return values;
    }
}
