package markovj.sorting.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.dsp.Rows;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.sorting.decoding.Bank;
import markovj.sorting.decoding.Decoder.Onset;
import markovj.sorting.decoding.PrunedDecoder;
import markovj.sorting.decoding.Template;
import markovj.sorting.decoding.Window;
import org.junit.jupiter.api.Test;

class RingInferenceTest {
    private static final Window WINDOW = new Window(2, 8);
    private static final double ONSET = 0.015;
    private static final List<Template> TRUTH = List.of(
            template(0, 1, 4, -9, -4, 3, 2, 1, 0, 0, 1, -3, -1, 1, 1, 0, 0),
            template(1, 0, -2, -4, -3, 1, 1, 0, 0, 2, -5, -7, 2, 4, 2, 1, 0),
            template(2, 0, -1, -5, -6, -4, 0, 1, 0, 0, 0, -2, -4, -5, -4, -2, 0));

    private static final PrunedDecoder PRUNED = new PrunedDecoder(3, 6, WINDOW.length());

    private static Template template(int neuron, float... shape) {
        return new Template(shape, ONSET, 0, 0, neuron);
    }

    private static float[][] simulate(int samples, long seed) {
        Random random = new Random(seed);
        float[][] trace = new float[2][samples];
        for (int i = 0; i < 2 * samples; i++) {
            trace[i % 2][i / 2] = (float) random.nextGaussian();
        }
        for (Template template : TRUTH) {
            for (int i = 0; i < samples - 2 * WINDOW.length(); i++) {
                if (random.nextDouble() < ONSET) {
                    WINDOW.add(trace, i, 1, template.shape());
                    i += WINDOW.length();
                }
            }
        }
        return trace;
    }

    private static List<Template> distorted() {
        return TRUTH.stream()
                .map(template -> {
                    float[] shape = template.shape().clone();
                    Rows.rescale(shape, 0.4f, 0.8f);
                    return template.withShape(shape).withOnsetProbability(ONSET / 3);
                })
                .toList();
    }

    private static void assertRecovers(Fit<List<Template>> fit) {
        assertThat(fit.outcome()).isEqualTo(Outcome.CONVERGED);
        for (int i = 0; i < TRUTH.size(); i++) {
            assertThat(fit.model().get(i).shape()).containsExactly(TRUTH.get(i).shape(), within(0.35f));
            assertThat(fit.model().get(i).onsetProbability()).isCloseTo(ONSET, within(0.004));
        }
    }

    @Test
    void thePrunedDecoderFindsTheExactPathOverlapsIncluded() {
        Bank bank = new Bank(WINDOW, TRUTH, 1);
        for (int seed = 0; seed < 10; seed++) {
            float[][] samples = simulate(1000, seed);
            float[][] correlations = bank.correlate(samples);
            List<Onset> exact = new ExactDecoder(3).decode(bank, samples, correlations);

            assertThat(exact).hasSizeGreaterThan(25);
            assertThat(PRUNED.decode(bank, samples, correlations)).containsExactlyInAnyOrderElementsOf(exact);
        }
    }

    @Test
    void baumWelchRecoversTemplatesAndRates() {
        assertRecovers(
                BaumWelch.fit(distorted(), WINDOW, 3, List.of(simulate(6000, 1), simulate(6000, 2)), Progress.SILENT));
    }

    @Test
    void soDoesVariationalLearning() {
        assertRecovers(Variational.fit(
                distorted(), WINDOW, PRUNED, List.of(simulate(6000, 1), simulate(6000, 2)), Progress.SILENT));
    }

    @Test
    void aModelWithTooManyStatesIsRefused() {
        assertThatThrownBy(() -> RingModel.space(new Window(1, 100), 5, 3))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("max_overlapping");
    }
}
