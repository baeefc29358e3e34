package markovj.sorting.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import markovj.sorting.decoding.Decoder.Onset;
import org.junit.jupiter.api.Test;

class PrunedDecoderTest {
    private static final Window WINDOW = new Window(1, 6);
    private static final float[] FIRST = {2, -9, -5, 4, 2, 1};
    private static final float[] SECOND = {-3, 4, 8, -2, -5, -1};

    @Test
    void theScoreOfAnOverlapIsItsLikelihoodIntegratedOverBothAmplitudes() {
        double spread = 0.15;
        double onset = 1e-3;
        float[][] samples = new float[1][30];
        WINDOW.add(samples, 10, 1.2f, FIRST);
        WINDOW.add(samples, 12, 0.85f, SECOND);
        Bank bank = new Bank(
                WINDOW,
                List.of(new Template(FIRST, onset, spread, 0, 0), new Template(SECOND, onset, spread, 0, 1)),
                1);

        PrunedDecoder.Path path =
                new PrunedDecoder(2, 6, 3).best(bank, bank.correlate(samples), new double[] {onset, onset});

        double step = 0.01;
        double integral = 0;
        for (int i = 0; i < 200; i++) {
            for (int j = 0; j < 200; j++) {
                float[][] residual = {samples[0].clone()};
                WINDOW.add(residual, 10, (float) (-i * step), FIRST);
                WINDOW.add(residual, 12, (float) (-j * step), SECOND);
                double exponent = -(Math.pow(i * step - 1, 2) + Math.pow(j * step - 1, 2)) / (2 * spread * spread);
                for (int t = 0; t < 30; t++) {
                    exponent += (samples[0][t] * samples[0][t] - residual[0][t] * residual[0][t]) / 2.0;
                }
                integral += Math.exp(exponent) * step * step / (2 * Math.PI * spread * spread);
            }
        }
        assertThat(path.onsets()).containsExactly(new Onset(0, 10), new Onset(1, 12));
        assertThat(path.score()).isCloseTo(Math.log(integral * onset * onset), within(0.02));
    }

    @Test
    void twoTemplatesOfOneNeuronShareItsRefractoryPeriod() {
        float[][] samples = new float[1][30];
        WINDOW.add(samples, 10, 1, FIRST);
        WINDOW.add(samples, 14, 1, SECOND);
        Bank bank =
                new Bank(WINDOW, List.of(new Template(FIRST, 1e-3, 0, 0, 0), new Template(SECOND, 1e-3, 0, 0, 0)), 1);

        assertThat(new PrunedDecoder(2, 6, 4).decode(bank, samples, bank.correlate(samples)))
                .hasSize(2);
        assertThat(new PrunedDecoder(2, 6, 6).decode(bank, samples, bank.correlate(samples)))
                .hasSize(1);
    }
}
