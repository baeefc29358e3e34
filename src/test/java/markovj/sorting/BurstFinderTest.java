package markovj.sorting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import markovj.Warnings;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.sorting.bursts.IsiDistance;
import org.junit.jupiter.api.Test;

class BurstFinderTest {
    private static final Sampling BRIEF = new Sampling(130, 30, 2, 1);

    @Test
    void choosesThreeRegionsOnThePostersDesign() {
        Designs design = Designs.threeRegions(1, 4);
        Bursts bursts = new BurstFinder(Rings.of(2, "", true), 0, 4, OptionalDouble.empty(), BRIEF, 0.5)
                .find(design.signal(), Progress.SILENT);

        assertThat(bursts.regions().numbers("start_s")).containsExactly(new double[] {0, 0.5, 1}, within(0.02));
        assertThat(bursts.unitTable().numbers("ring_states")).containsExactly(10, 10);
        assertThat(bursts.regions().numbers("burst")).containsExactly(0, 1, 0);
        assertThat(bursts.regions().numbers("noise_variance")[1]).isCloseTo(1.4 * 1.4, withinPercentage(15));
        assertThat(bursts.varianceFactor()).isCloseTo(4, withinPercentage(25));
        for (int unit = 0; unit < 2; unit++) {
            assertThat(IsiDistance.between(
                            bursts.spikeSeconds(unit), design.seconds().get(unit), 0, 1.5))
                    .isLessThan(0.05);
            assertThat(bursts.firing().numbers("recurrence_probability")[2 + unit])
                    .isCloseTo(0.3, within(0.12));
            assertThat(bursts.predictiveCheck().numbers("posterior_isi_distance")[unit])
                    .isLessThan(0.05);
            assertThat(bursts.predictiveCheck().numbers("predictive_p")[unit]).isBetween(0.05, 0.95);
        }
    }

    @Test
    void steadyFiringIsOneRegionAndAClockFailsThePredictiveCheck() {
        Bursts bursts = new BurstFinder(Rings.of(2, "15", true), 0, 2, OptionalDouble.of(1), BRIEF, 0.5)
                .find(Designs.twoNeurons(1).signal(), Progress.SILENT);
        assertThat(bursts.regionCount()).isEqualTo(1);
        assertThat(bursts.isBurst(0)).isFalse();
        assertThat(bursts.varianceFactor()).isEqualTo(1);
        assertThat(bursts.predictiveCheck().numbers("predictive_p")[1]).isGreaterThan(0.7);
    }

    @Test
    void aChoiceAtTheLimitNamesTheOptionThatRaisesIt() {
        List<String> warnings = new ArrayList<>();
        Progress progress = new Warnings(warnings);
        Signal quietThenBurst = Signal.of(
                        Arrays.copyOfRange(Designs.threeRegions(1, 1).samples(), 3000, 6000))
                .withRate(9000);

        new BurstFinder(Rings.of(2, "10", true), 0, 2, OptionalDouble.of(1), new Sampling(20, 5, 1, 1), 0.5)
                .find(quietThenBurst, progress);

        assertThat(warnings).anyMatch(warning -> warning.endsWith("Raise the option max_regions."));
    }

    @Test
    void theIsiDistanceOfRegularTrainsIsOneLessTheRatioOfTheirRates() {
        double[] fast = {1, 2, 3, 4, 5};
        assertThat(IsiDistance.between(fast, new double[] {3}, 0, 6)).isCloseTo(2.0 / 3, within(1e-15));
        assertThat(IsiDistance.between(fast, fast, 0, 6)).isZero();
        assertThat(IsiDistance.between(Arrays.copyOf(fast, 1), new double[0], 0, 4))
                .isCloseTo((0.75 + 3 * 0.25) / 4, within(1e-15));
    }
}
