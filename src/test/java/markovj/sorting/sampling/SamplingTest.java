package markovj.sorting.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class SamplingTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void drawsFollowTheirDistributions() {
        follows(() -> Draws.gamma(0.3, random), new GammaDistribution(0.3, 1));
        follows(() -> 1 / Draws.inverseGamma(4, 2, random), new GammaDistribution(4, 0.5));
        follows(() -> Draws.beta(2, 300, random), new BetaDistribution(2, 300));
    }

    @Test
    void anAutoregressionHasItsKnownEffectiveSize() {
        Convergence convergence = Convergence.of(autoregression(0.8, 0), autoregression(0.8, 0));
        assertThat(convergence.effectiveSize()).isCloseTo(40_000 * 0.2 / 1.8, withinPercentage(15));
        assertThat(convergence.rHat()).isBetween(0.999, 1.005);
    }

    @Test
    void chainsTwoDeviationsApartDisagree() {
        Convergence convergence = Convergence.of(autoregression(0, 0), autoregression(0, 2));
        assertThat(convergence.rHat()).isCloseTo(Math.sqrt(1 + 4.0 / 3), withinPercentage(2));
        assertThat(convergence.disagrees()).isTrue();
        assertThat(convergence.effectiveSize()).isLessThan(10);
    }

    @Test
    void constantChainsAgreeOnlyAtOneValue() {
        double[] threes = {3, 3, 3, 3};
        assertThat(Convergence.of(threes, threes)).isEqualTo(new Convergence(1, 8));
        assertThat(Convergence.of(threes, new double[4]).disagrees()).isTrue();
    }

    private double[] autoregression(double memory, double mean) {
        double[] draws = new double[20_000];
        Arrays.setAll(draws, i -> mean + (i == 0 ? 0 : memory * (draws[i - 1] - mean)) + random.nextGaussian());
        return draws;
    }

    private static void follows(DoubleSupplier draw, RealDistribution expected) {
        double[] draws = DoubleStream.generate(draw).limit(10_000).toArray();
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(expected, draws))
                .isLessThan(1.95 / Math.sqrt(draws.length));
    }
}
