package markovj.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import markovj.data.Table;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well512a;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceAnalysisTest {
    private static final TraceOptions AUTO = TraceOptions.DEFAULTS;

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e9})
    void levelsAreFoundInOrderThroughGapsAndWildSamplesInAnyUnits(double unit) {
        Simulated truth = new Simulated(1, 4000, 4, 0.02);
        double[] values = truth.levels(0.4 * unit, 0, unit, 2.5 * unit, 3.5 * unit);
        Arrays.setAll(values, i -> truth.random().nextInt(20) == 0 ? Double.NaN : values[i]);
        values[500] = 1e7 * unit;
        values[900] = Double.NEGATIVE_INFINITY;
        TraceFit fit = fit(AUTO, values);
        assertThat(truth.accuracy(fit)).isGreaterThan(0.99);
        assertThat(fit.wildSamples()).isEqualTo(1);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.parameters().numbers("mean"))
                .containsExactly(new double[] {0, unit, 2.5 * unit, 3.5 * unit}, within(0.06 * unit));
    }

    @ParameterizedTest
    @EnumSource(Criterion.class)
    void everyCriterionCountsLevelsInWhiteNoise(Criterion criterion) {
        double[] values = new Simulated(2, 1200, 3, 0.03).levels(0.3, 0, 1, 2);
        assertThat(fit(AUTO.withCriterion(criterion), values).model().hmm().states())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFilterAddsNoStates(int levels) {
        double[] values = new Simulated(3, 5000, levels, 0.01).levels(0.3, 0, 1, 2);
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 1; i < values.length; i++) {
                values[i] = 0.6 * values[i - 1] + 0.4 * values[i];
            }
        }
        assertThat(fit(AUTO, values).model().hmm().states()).isEqualTo(levels);
    }

    @Test
    void theFamilyFollowsTheKindOfValues() {
        Simulated truth = new Simulated(4, 2000, 2, 0.01);
        Well512a random = new Well512a(1);
        double[] counts = truth.byState(state -> new PoissonDistribution(random, 1 + 3 * state, 1e-12, 1000).sample());
        double[] bits = truth.byState(state -> truth.random().nextDouble() < 0.1 + 0.7 * state ? 1 : 0);
        assertFound(truth, Family.POISSON, fit(AUTO, counts));
        assertFound(truth, Family.BERNOULLI, fit(AUTO, bits));
        assertFound(
                truth,
                Family.FULL_GAUSSIAN,
                fit(AUTO.withStates(2), truth.levels(1, 0, 1), truth.levels(1e-6, 0, 2e-6)));
        assertFound(truth, Family.GAUSSIAN, fit(AUTO, truth.levels(0, 0, 7)));
    }

    @Test
    void dwellsEndWithTheirSweep() {
        double[] first = {0, 0, 0, 5, 5, 0, 0, 0, 0, 5};
        double[] second = {5, 5, 5, 0, 0};
        Signal signal = Signal.of(
                        List.of(new Channel("I", "pA")), List.of(new double[][] {first}, new double[][] {second}))
                .withRate(10);
        TraceFit fit = new TraceAnalysis(AUTO.withStates(2)).fit(signal, Progress.SILENT);
        Table dwells = fit.dwells();
        assertThat(dwells.numbers("sweep")).containsExactly(1, 1, 1, 1, 2, 2);
        assertThat(dwells.numbers("state")).containsExactly(0, 1, 0, 1, 1, 0);
        assertThat(dwells.numbers("censored")).containsExactly(1, 0, 0, 1, 1, 1);
        assertThat(dwells.numbers("start_s")).containsExactly(0, 0.3, 0.5, 0.9, 0, 0.3);
        assertThat(dwells.numbers("duration_s")).containsExactly(0.3, 0.2, 0.4, 0.1, 0.3, 0.2);
        assertThat(fit.transitions().numbers("count")).containsExactly(6, 2, 2, 3);
        assertThat(fit.transitions().numbers("probability"))
                .containsExactly(new double[] {0.75, 0.25, 0.4, 0.6}, within(1e-9));
        assertThat(fit.parameters().numbers("mean_dwell_samples")).containsExactly(4.5, 3);
    }

    @Test
    void whatCannotBeFittedIsRefusedByItsCause() {
        double[] ramp = {1, 2.5, 3, 4, 5, 6, 7, 8, 9};
        double[] empty = new double[ramp.length];
        Arrays.fill(empty, Double.NaN);
        assertRefused("constant", AUTO, new double[100]);
        assertRefused("\"channel_2\" has no values", AUTO, ramp, empty);
        assertRefused("5 states need at least 20", AUTO.withStates(5), ramp);
        assertRefused("holds 2.5 at sample 2", AUTO.withFamily(Family.POISSON), ramp);
        assertRefused("one column", AUTO.withFamily(Family.CATEGORICAL), ramp, ramp);
        assertRefused(
                "in a row", AUTO.withFamily(Family.AUTOREGRESSIVE), new double[] {1, 2, 3, 4, Double.NaN, 5, 6, 7, 8});
    }

    private static void assertFound(Simulated truth, Family family, TraceFit fit) {
        assertThat(fit.model().family()).isEqualTo(family);
        assertThat(truth.accuracy(fit)).isGreaterThan(0.96);
    }

    private static void assertRefused(String cause, TraceOptions options, double[]... columns) {
        assertThatThrownBy(() -> fit(options, columns))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private static TraceFit fit(TraceOptions options, double[]... columns) {
        return new TraceAnalysis(options).fit(Signal.of(columns), Progress.SILENT);
    }
}
