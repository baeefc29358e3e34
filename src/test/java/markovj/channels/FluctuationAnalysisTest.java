package markovj.channels;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import markovj.channels.ChannelSimulation.Rig;
import markovj.channels.FluctuationAnalysis.Statistic;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Rate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FluctuationAnalysisTest {
    private static final Mechanism SLOW = Scheme.C_C_O.mechanism();
    private static final Mechanism FAST =
            new Mechanism(List.of(Rate.of("shut", "open", 500, 0), Rate.of("open", "shut", 3000, 1)));
    private static final double[] THOUSAND = current(SLOW, 1000, -2);

    @ParameterizedTest
    @EnumSource(Statistic.class)
    void aThousandChannelsAreCountedWithOrWithoutTheirCurrentOrTheMean(Statistic statistic) {
        assertCount(fit(SLOW, THOUSAND, List.of(-2.0), 0, statistic), 0, 1000, 10);
        assertCount(fit(SLOW, THOUSAND, List.of(-2.0), Double.NaN, statistic), 0, 1000, 60);
        assertCount(fit(SLOW, THOUSAND, List.of(), 0, statistic), 0, 1000, 60);
    }

    @Test
    void twoTypesAreToldApartAndOneThatIsAbsentGetsNoNegativeCount() {
        Mechanism both = new Mechanism(
                Stream.concat(SLOW.rates().stream(), FAST.rates().stream()).toList());
        double[] sum = current(FAST, 200, 4);
        Arrays.setAll(sum, t -> sum[t] + THOUSAND[t]);

        Fluctuations mixed = fit(both, sum, List.of(-2.0, 4.0), 0, Statistic.SPECTRUM);

        assertCount(mixed, 0, 1000, 20);
        assertCount(mixed, 1, 200, 10);
        assertThat(fit(both, THOUSAND, List.of(-2.0, 4.0), 0, Statistic.SPECTRUM)
                        .channels(1))
                .isBetween(0.0, 5.0);
    }

    @Test
    void theWrongMechanismShowsInTheMisfit() {
        assertThat(fit(FAST, THOUSAND, List.of(-2.0), 0, Statistic.SPECTRUM).misfit())
                .isGreaterThan(10);
    }

    private static void assertCount(Fluctuations fit, int type, double channels, double largestError) {
        Table counts = fit.counts();
        assertThat(counts.numbers("channels_error")[type]).isLessThan(largestError);
        assertThat(fit.channels(type)).isCloseTo(channels, within(3 * counts.numbers("channels_error")[type]));
        assertThat(fit.misfit()).isLessThan(5);
    }

    private static Fluctuations fit(
            Mechanism types, double[] current, List<Double> steps, double baseline, Statistic statistic) {
        return new FluctuationAnalysis(types, Conditions.NONE, steps, baseline, 2000, statistic)
                .fit(Signal.of(current).withRate(10_000), SILENT);
    }

    private static double[] current(Mechanism mechanism, int channels, double step) {
        return new ChannelSimulation(mechanism, Conditions.NONE, "", channels, 1, 20, channels)
                .record(new Rig(10_000, step, 2, 2000), SILENT)
                .current()
                .read(0)[0];
    }
}
