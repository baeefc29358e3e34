package markovj.sorting.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BackgroundTest {
    private static final double CUT = 4.3;

    private final Random random = new Random(1);

    private DoubleStream tail(int count) {
        return DoubleStream.generate(() -> CUT + 0.55 * random.nextExponential())
                .limit(count);
    }

    private DoubleStream neuron(int count, double mode) {
        return DoubleStream.generate(() -> random.nextGaussian(mode, 1.1))
                .limit(count)
                .filter(height -> height > CUT);
    }

    @Test
    void theTailAloneIsNoNeuron() {
        assertThat(Background.of(tail(1000).toArray()).hasNeuron()).isFalse();
    }

    @Test
    void theBoundaryLiesWhereTheTwoDensitiesCross() {
        Background fit =
                Background.of(DoubleStream.concat(tail(2000), neuron(2000, 8)).toArray());

        // exp(-(z - 4.3) / 0.55) / 0.55 equals the normal density around 8 at z = 6.0.
        assertThat(fit.ownProbability(6.0)).isCloseTo(0.5, within(0.15));
        assertThat(fit.ownProbability(4.5)).isLessThan(0.02);
        assertThat(fit.ownProbability(20)).isGreaterThan(0.99);
    }

    @Test
    void theMissedShareIsThePartOfTheGaussianBelowTheCut() {
        assertThat(Background.of(neuron(5000, CUT + 1.1).toArray()).missedShare())
                .isCloseTo(0.16, within(0.05));
    }
}
