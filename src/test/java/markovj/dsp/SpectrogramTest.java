package markovj.dsp;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.data.Signal;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrogramTest {
    private static final Spectrogram GRID = new Spectrogram(0.005, 0.012, 1000, 9000, 9);

    @ParameterizedTest
    @ValueSource(doubles = {22_050, 24_414.0625, 44_100})
    void aPipAfterAMinuteIsInItsFrameAndBandAtAnyRate(double rate) {
        double[] sound = new double[(int) (61 * rate)];
        for (int sample = (int) (59.998 * rate); sample < 60.002 * rate; sample++) {
            sound[sample] = Math.sin(2 * Math.PI * 4000 * sample / rate);
        }

        float[][] levels = GRID.decibels(Signal.of(sound).withRate(rate), SILENT);

        assertThat(IntStream.range(0, 9 * levels.length).boxed().max(Comparator.comparing(i -> levels[i / 9][i % 9])))
                .hasValue(9 * 12_000 + 3);
    }

    @Test
    void whiteNoiseHasItsDensityWhateverItsOffsetAndThePhaseOfItsChannels() {
        Random random = new Random(1);
        double[] left = IntStream.range(0, 200_000)
                .mapToDouble(i -> 5 + random.nextGaussian())
                .toArray();

        float[][] levels =
                GRID.decibels(Signal.of(left, MathArrays.scale(-1, left)).withRate(40_000), SILENT);

        assertThat(IntStream.range(0, levels.length)
                        .mapToDouble(i -> Math.pow(10, levels[i][4] / 10.0))
                        .average())
                .hasValueCloseTo(1 / 20_000.0, within(0.05 / 20_000));
    }

    @Test
    void allCepstraKeepDistancesAndARampHasItsSlope() {
        double[][] cepstra = Cepstra.of(new float[][] {{1, 2, 3}, {4, 6, 3}}, 10);
        double[][] ramp = {{0}, {2}, {4}, {6}, {8}};

        assertThat(MathArrays.distance(cepstra[0], cepstra[1])).isCloseTo(5, within(1e-12));
        assertThat(Cepstra.withDeltas(ramp, 1, 2)[2]).containsExactly(new double[] {4, 2}, within(1e-12));
    }
}
