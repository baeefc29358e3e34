package markovj.channels;

import static markovj.data.Progress.SILENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import markovj.channels.ChannelIdealization.Span;
import markovj.channels.ChannelSimulation.Rig;
import markovj.channels.ChannelSimulation.Simulated;
import markovj.channels.noise.Amplifier;
import markovj.data.Signal;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Dwells;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Rate;
import org.junit.jupiter.api.Test;

class ChannelIdealizationTest {
    private static final double RATE = 10_000;

    @Test
    void threeChannelsAreFoundInAmperesUnderDriftAndHum() {
        Simulated patch = simulate(Scheme.C_O.mechanism(), 3, 1, 3, new Rig(RATE, -2, 0.5, 0));
        double[] current = patch.current().read(0)[0];
        Arrays.setAll(
                current, t -> 1e-12 * (current[t] + 3 * Math.sin(t / RATE) + Math.sin(2 * Math.PI * 60 * t / RATE)));

        Idealization fit = new ChannelIdealization(0, Opening.DOWNWARD, 0, 0, true, List.of())
                .fit(Signal.of(current).withRate(RATE), SILENT);

        assertThat(fit.channels()).isEqualTo(3);
        assertThat(fit.step()).isCloseTo(-2e-12, withinPercentage(2));
        assertThat(fit.hum()).isCloseTo(1e-12 / Math.sqrt(2), withinPercentage(5));
        assertThat(agreement(fit, patch, 0)).isGreaterThan(0.99);
    }

    @Test
    void filteredNoiseInventsNoEventsAndTheDwellsGiveTheRatesBack() {
        Simulated patch = simulate(Scheme.C_O.mechanism(), 1, 1, 8, new Rig(RATE, -2, 0.6, 1000));

        Idealization fit = ChannelIdealization.DEFAULTS.fit(patch.current(), SILENT);
        KineticFit rates = new KineticFitting(Scheme.C_O.mechanism(), Conditions.NONE, "", 1, 1)
                .fit(Dwells.of("", fit.dwells()), SILENT);

        int truth = patch.dwells().orElseThrow().size() - 1;
        assertThat(fit.filtered()).isTrue();
        assertThat(fit.step()).isCloseTo(-2, withinPercentage(3));
        assertThat(fit.transitions()).isBetween((int) (0.88 * truth), truth);
        assertThat(rates.rates().numbers("rate")[0]).isCloseTo(50, withinPercentage(18));
        assertThat(rates.rates().numbers("rate")[1]).isCloseTo(100, withinPercentage(18));
    }

    @Test
    void noiseAloneIsAllShut() {
        for (double filter : new double[] {0, 1000, 2500}) {
            Idealization fit = ChannelIdealization.DEFAULTS.fit(
                    simulate(Scheme.C_O.mechanism(), 1, 1, 0.5, new Rig(RATE, 0, 1, filter))
                            .current(),
                    SILENT);

            assertThat(fit.channels()).isZero();
            assertThat(fit.transitions()).isZero();
            assertThat(fit.toFigure().rows()).isNotEmpty();
        }
    }

    @Test
    void aTraceWithNoNoiseIsReadExactly() {
        Simulated patch = simulate(Scheme.C_O.mechanism(), 2, 1, 0.5, new Rig(RATE, 1, 0, 0));

        assertThat(agreement(ChannelIdealization.DEFAULTS.fit(patch.current(), SILENT), patch, 0))
                .isEqualTo(1);
    }

    @Test
    void freeLevelsFindASubConductance() {
        Mechanism mechanism = new Mechanism(List.of(
                Rate.of("C", "S", 100, 0),
                Rate.of("S", "C", 200, 3),
                Rate.of("S", "O", 200, 3),
                Rate.of("O", "S", 100, 10)));

        for (double filter : new double[] {0, 2000}) {
            Idealization fit = new ChannelIdealization(0, Opening.AUTO, 3, 0, true, List.of())
                    .fit(
                            simulate(mechanism, 1, 1, 2, new Rig(RATE, 5, 0.4, filter))
                                    .current(),
                            SILENT);

            assertThat(fit.levels().numbers("amplitude")).containsExactly(new double[] {0, 1.5, 5}, within(0.08));
        }
    }

    @Test
    void sweepsAreFittedTogetherWithoutTheirTransients() {
        Simulated patch = simulate(Scheme.C_O.mechanism(), 1, 20, 0.1, new Rig(RATE, 2, 0.4, 0));
        List<double[][]> sweeps = new ArrayList<>();
        for (int sweep = 0; sweep < 20; sweep++) {
            double[] current = patch.current().read(sweep)[0];
            double offset = 0.1 * (sweep % 3);
            Arrays.setAll(current, t -> current[t] + offset + 300 * Math.exp(-t / 4.0));
            sweeps.add(new double[][] {current});
        }

        Idealization fit = new ChannelIdealization(0, Opening.AUTO, 0, 0, true, Span.parse("0-0.004"))
                .fit(Signal.of(patch.current().channels(), sweeps).withRate(RATE), SILENT);

        assertThat(fit.open(7039)).isEqualTo(DwellList.GAP);
        assertThat(fit.dwells().sweep(fit.dwells().size() - 1)).isEqualTo(19);
        assertThat(agreement(fit, patch, 40)).isGreaterThan(0.995);
    }

    @Test
    void theSimulatedFilterIsThreeDecibelsDownAtItsCutOff() {
        Amplifier amplifier = new Amplifier(2000, 1e5, 1000);
        for (int t = 1; t < 20_000; t++) {
            amplifier.step(t / 1e6, Math.sin(2 * Math.PI * t / 1000) - Math.sin(2 * Math.PI * (t - 1) / 1000));
        }

        assertThat(Arrays.stream(amplifier.samples()).skip(1000).max().orElseThrow())
                .isCloseTo(Math.sqrt(0.5), within(1e-3));
    }

    private static double agreement(Idealization fit, Simulated patch, int skipped) {
        int length = (int) patch.open().sweeps().get(0).samples();
        double[] truth = patch.open().toTable().numbers("open");
        return IntStream.range(0, truth.length)
                .filter(t -> t % length >= skipped)
                .mapToDouble(t -> fit.open(t) == truth[t] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static Simulated simulate(Mechanism mechanism, int channels, int sweeps, double seconds, Rig rig) {
        return new ChannelSimulation(mechanism, Conditions.NONE, "", channels, sweeps, seconds, 4).record(rig, SILENT);
    }
}
