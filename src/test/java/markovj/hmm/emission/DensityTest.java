package markovj.hmm.emission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** Holds each family's density to Commons Math or to a closed form. */
class DensityTest {
    private static final double[][] COVARIANCE = {{2, 0.5, -0.3}, {0.5, 1, 0.2}, {-0.3, 0.2, 3}};
    private static final double NONE = Double.NaN;

    @Test
    void aFullGaussianMarginalisesWhatIsMissing() {
        FullGaussian full = new FullGaussian(new double[][] {{1, 2, 3}}, new double[][][] {COVARIANCE});
        assertDensity(
                full,
                new MultivariateNormalDistribution(new double[] {1, 2, 3}, COVARIANCE).density(new double[] {0, 1, 5}),
                new double[] {0, 1, 5});
        assertDensity(
                full,
                new MultivariateNormalDistribution(new double[] {1, 3}, new double[][] {{2, -0.3}, {-0.3, 3}})
                        .density(new double[] {0, 5}),
                new double[] {0, NONE, 5});
        assertDensity(full, 1, new double[] {NONE, NONE, NONE});
    }

    @Test
    void independentFamiliesLeaveOutWhatIsMissing() {
        assertDensity(
                new Gaussian(new double[][] {{1, 2}}, new double[][] {{1, 4}}),
                new NormalDistribution(2, 2).density(3),
                new double[] {NONE, 3});
        assertDensity(new Bernoulli(new double[][] {{0.2, 0.5, 0.7}}), 0.2 * 0.3, new double[] {1, NONE, 0});
        assertDensity(
                new Poisson(new double[][] {{0, 1, 2000}}),
                new PoissonDistribution(2000).probability(2050),
                new double[] {0, NONE, 2050});
    }

    @Test
    void aMixtureIsTheWeightedSumOfItsComponents() {
        Gaussian components = new Gaussian(new double[][] {{0}, {3}}, new double[][] {{1}, {4}});
        assertDensity(
                new GaussianMixture(new double[][] {{0.25, 0.75}}, components),
                0.25 * new NormalDistribution(0, 1).density(1) + 0.75 * new NormalDistribution(3, 2).density(1),
                new double[] {1});
    }

    @Test
    void anAutoregressionIsGaussianAboutItsPredictionAndNeedsItsHistory() {
        Autoregressive model = new Autoregressive(new double[][][] {{{1, 0.5, -0.25}}}, new double[][][] {{{4}}});
        assertDensity(
                model, new NormalDistribution(1 + 0.5 * 6 - 0.25 * 8, 2).density(3), new double[][] {{8}, {6}, {3}});
        assertDensity(model, 1, new double[][] {{NONE}, {6}, {3}});
        assertDensity(model, 1, new double[][] {{6}, {3}});
    }

    @Test
    void noFiniteSampleIsImpossibleForAGaussian() {
        double[] found = new double[1];
        new Gaussian(new double[][] {{0}}, new double[][] {{1e-24}})
                .logLikelihoods(Observations.ofColumns(new double[] {1e300}), 0, found);
        assertThat(found[0]).isFinite();
    }

    @Test
    void duplicatedAndConstantColumnsStillHaveADensity() {
        double[] column = {1, 4, 2, 8, 5};
        Observations data = Observations.ofColumns(column, column, new double[5]);
        double[] found = new double[1];
        FullGaussian.pooled(List.of(data)).logLikelihoods(data, 0, found);
        assertThat(found[0]).isFinite();
        Autoregressive.pooled(List.of(data), 1).logLikelihoods(data, 3, found);
        assertThat(found[0]).isFinite();
    }

    @Test
    void valuesOutsideAFamilyAreRefusedByTheirStep() {
        Observations data = Observations.ofColumns(new double[] {1, 1.5});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Poisson(new double[][] {{1}}).logLikelihoods(data, 1, new double[1]))
                .withMessage("The value 1.5 at step 1 is not a count");
        assertThatIllegalArgumentException().isThrownBy(() -> Categorical.pooled(List.of(data), 3));
    }

    /** The density of the last row. */
    private static void assertDensity(Emissions<?> emissions, double expected, double[]... rows) {
        double[] found = {123};
        emissions.evidence(Observations.ofRows(rows)).logLikelihoods(rows.length - 1, found);
        assertThat(found[0]).isCloseTo(Math.log(expected), within(1e-10));
    }
}
