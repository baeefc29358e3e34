package markovj.sorting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import markovj.Warnings;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.sorting.BayesianSorter.Sampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BayesianSorterTest {
    private static final Sampling BRIEF = new Sampling(160, 40, 2, 1);

    @ParameterizedTest
    @CsvSource({"JOINT, 15", "ONE_AT_A_TIME, '16,14'"})
    void findsEverySpikeOfWhitesDesignAndItsOverlaps(Sampler sampler, String states) {
        Designs design = Designs.twoNeurons(1);
        BayesianSorting sorting = sort(design.signal(), Rings.of(2, states, true), sampler);
        for (int unit = 0; unit < 2; unit++) {
            assertThat(sorting.spikeSeconds(unit))
                    .containsExactly(design.seconds().get(unit), within(6e-4));
        }
        assertThat(sorting.unitTable().numbers("ring_states")[1]).isEqualTo(sampler == Sampler.JOINT ? 15 : 14);
        assertThat(sorting.unitTable().numbers("count_mean")).containsExactly(new double[] {21, 31}, within(0.3));
        // The onsets coincide once, and the peaks may nearly do so.
        assertThat(Arrays.stream(sorting.spikes().numbers("simultaneous")).sum())
                .isBetween(1.0, 4.0);
        assertThat(sorting.noiseVariance()).isCloseTo(0.03 * 0.03, withinPercentage(10));
        assertThat(sorting.joint()).isEqualTo(sampler == Sampler.JOINT);
        assertThat(sorting.converged()).isTrue();
    }

    @Test
    void dicChoosesTwoUnitsWhoseBandsHoldTheTrueWaveform() {
        BayesianSorting sorting = sort(Designs.twoNeurons(2).signal(), Rings.of(0, "15", true), Sampler.AUTO);
        assertThat(sorting.comparison().numbers("units")).containsExactly(0, 1, 2, 3);
        assertThat(sorting.units()).isEqualTo(2);
        // 28 means, a variance and two probabilities.
        assertThat(sorting.comparison().numbers("effective_parameters")[2]).isCloseTo(31, within(3.0));
        Table templates = sorting.templates();
        double[] lower = templates.numbers("lower");
        double[] upper = templates.numbers("upper");
        assertThat(IntStream.range(14, 28).mapToDouble(i -> upper[i] - lower[i]).sum() / 14)
                .isCloseTo(2 * 1.96 * 0.03 / Math.sqrt(31), withinPercentage(15));
        long held = IntStream.rangeClosed(-1, 1)
                .mapToLong(shift -> IntStream.range(14, 28)
                        .filter(i -> {
                            double truth = 0.1 * Math.sin(2 * Math.PI * (i - 13 + shift) / 15);
                            return lower[i] < truth && truth < upper[i];
                        })
                        .count())
                .max()
                .orElseThrow();
        assertThat(held).isGreaterThanOrEqualTo(11);
    }

    @Test
    void aLongRecordingStartsFromSortSpikes() {
        List<Designs> parts =
                LongStream.range(0, 11).mapToObj(Designs::twoNeurons).toList();
        double[] samples = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.samples()))
                .toArray();
        BayesianSorting sorting = new BayesianSorter(
                        Rings.of(2, "15", true), 0, Sampler.AUTO, new Sampling(30, 10, 1, 1), 0.5)
                .sort(Signal.of(samples).withRate(15_000), Progress.SILENT);
        assertThat(sorting.joint()).isFalse();
        assertThat(sorting.unitTable().numbers("spikes")).containsExactly(new double[] {11 * 21, 11 * 31}, within(3.0));
    }

    @Test
    void noiseAloneHasNoUnits() {
        SplittableRandom random = new SplittableRandom(1);
        double[] noise = new double[2000];
        Arrays.setAll(noise, i -> (i == 0 ? 0 : 0.7 * noise[i - 1]) + random.nextGaussian());
        BayesianSorting sorting = sort(Signal.of(noise).withRate(10_000), Rings.DEFAULTS, Sampler.AUTO);
        assertThat(sorting.units()).isZero();
        assertThat(sorting.spikes().rows()).isZero();
        assertThat(sorting.toFigure().rows()).isNotEmpty();
    }

    @Test
    void spikesKeepTheirTimesAcrossAGapInAnyUnits() {
        Designs design = Designs.twoNeurons(3);
        double[] volts =
                Arrays.stream(design.samples()).map(v -> 0.01 - 1e-5 * v).toArray();
        Arrays.fill(volts, 110, 160, Double.NaN);
        BayesianSorting sorting = sort(Signal.of(volts).withRate(15_000), Rings.of(2, "15", true), Sampler.AUTO);
        assertThat(sorting.spikeSeconds(1)).containsExactly(design.seconds().get(1), within(6e-4));
    }

    @Test
    void chainsThatHaveNotSettledAreWarnedOf() {
        List<String> warnings = new ArrayList<>();
        Progress progress = new Warnings(warnings);
        new BayesianSorter(Rings.of(2, "15", true), 0, Sampler.AUTO, new Sampling(4, 0, 2, 1), 0.5)
                .sort(Designs.twoNeurons(1).signal(), progress);
        assertThat(warnings).singleElement().asString().contains("disagree", "R-hat");
    }

    @Test
    void impossibleRequestsAreRefusedByTheirCause() {
        Signal brief =
                Signal.of(Arrays.copyOf(Designs.twoNeurons(1).samples(), 200)).withRate(15_000);
        assertThatThrownBy(() -> sort(brief, Rings.of(1, "30", true), Sampler.AUTO))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too short");
        assertThatThrownBy(() -> Rings.of(3, "30,20", true)).hasMessageContaining("one for each unit");
        assertThatThrownBy(() -> Rings.of(1, "1.5", true)).hasMessageContaining("whole numbers");
        assertThatThrownBy(() -> new Sampling(100, 100, 1, 1)).hasMessageContaining("burn-in");
    }

    private static BayesianSorting sort(Signal signal, Rings rings, Sampler sampler) {
        return new BayesianSorter(rings, 0, sampler, BRIEF, 0.5).sort(signal, Progress.SILENT);
    }
}
