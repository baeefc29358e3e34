package markovj.channels.kinetics;

import static markovj.data.kinetics.DwellList.GAP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import markovj.channels.ChannelSimulation;
import markovj.channels.Scheme;
import markovj.data.Progress;
import markovj.data.kinetics.Conditions;
import markovj.data.kinetics.Conditions.BurstEnds;
import markovj.data.kinetics.DwellList;
import markovj.data.kinetics.Mechanism;
import markovj.data.kinetics.Protocol;
import markovj.data.kinetics.Rate;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.Evidence;
import markovj.hmm.ForwardBackward;
import markovj.hmm.continuous.Generator;
import org.junit.jupiter.api.Test;

class LikelihoodTest {
    @Test
    void aGapIsCrossedByTheFreeChainAndTheDwellsBesideItAreCensored() {
        DwellList dwells = new DwellList.Builder()
                .add(0, 0.02)
                .add(1, 0.01)
                .add(GAP, 0.005)
                .add(0, 0.03)
                .build();

        double expected = Math.log(2 / 3.0 * 50 * (2 / 3.0) * -Math.expm1(-150 * 0.005)) - 50 * 0.05 - 100 * 0.01;
        assertThat(of(dwells, Scheme.C_O.mechanism(), "0", 0)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aDwellAcrossAVoltageStepTakesEachRateForItsOwnTime() {
        DwellList dwells = new DwellList.Builder().add(0, 0.015).add(1, 0.002).build();
        double before = 200 * Math.exp(-0.03 * 50);
        double shut = 100 * Math.exp(0.02 * 50) / (before + 100 * Math.exp(0.02 * 50));

        assertThat(of(dwells, Scheme.VOLTAGE_GATED.mechanism(), "-50 for 10 ms then 0", 0))
                .isCloseTo(Math.log(shut * 200) - before * 0.01 - 200 * 0.005 - 100 * 0.002, within(1e-12));
    }

    @Test
    void stepsThatChangeNoRateLeaveTheCorrectedLikelihoodAlone() {
        Mechanism mechanism = Scheme.C_C_O.mechanism();
        DwellList dwells =
                new DwellList.Builder().add(0, 0.015).add(1, 0.01).add(0, 0.03).build();

        assertThat(of(dwells, mechanism, "0 for 0.005 then 0 to 3 for 0.045", 2e-4))
                .isCloseTo(of(dwells, mechanism, "0", 2e-4), within(1e-6));
    }

    @Test
    void repeatedTimeConstantsGiveTheErlangDensity() {
        Mechanism cycle =
                new Mechanism(List.of(Rate.of("O", "A", 10, 1), Rate.of("A", "B", 30, 0), Rate.of("B", "O", 30, 0)));
        DwellList dwells =
                new DwellList.Builder().add(1, 0.1).add(0, 0.05).add(1, 0.2).build();

        double expected = Math.log(0.6 * 10 * 900 * 0.05) - 10 * 0.3 - 30 * 0.05;
        assertThat(of(dwells, cycle, "0", 0)).isCloseTo(expected, within(1e-9));
        assertThat(of(dwells, cycle, "0", 1e-6)).isCloseTo(expected, within(1e-3));
    }

    @Test
    void withNoDeadTimeItIsTheCoresLikelihoodOfAFinelySampledRecord() {
        Mechanism mechanism = Scheme.C_C_O.mechanism();
        double interval = 1e-7;
        int[] samples = {30_000, 20_000, 5000, 40_000, 10_000};
        DwellList.Builder dwells = new DwellList.Builder();
        List<double[]> seen = new ArrayList<>();
        for (int i = 0; i < samples.length; i++) {
            int level = i % 2;
            double[] allowed = new double[mechanism.states().size()];
            Arrays.setAll(allowed, state -> mechanism.level(state) == level ? 0 : Double.NEGATIVE_INFINITY);
            seen.addAll(Collections.nCopies(samples[i], allowed));
            dwells.add(level, samples[i] * interval);
        }
        Generator generator = new Generator(mechanism.ratesAt(0, 0));
        Chain chain = new Chain(generator.equilibrium(), new DenseTransitions(generator.probabilities(interval)));

        double sampled = ForwardBackward.logLikelihood(chain, Evidence.of(seen.toArray(double[][]::new)));

        // Each transition's probability is its density times the interval, to first order in rate times interval.
        assertThat(of(dwells.build(), mechanism, "0", 0))
                .isCloseTo(sampled - (samples.length - 1) * Math.log(interval), within(1e-3));
    }

    @Test
    void briefEventsJoinTheDwellAroundThem() {
        DwellList seen = Resolution.impose(
                new DwellList.Builder()
                        .add(0, 0.5)
                        .add(1, 4)
                        .add(0, 0.5)
                        .add(1, 0.25)
                        .add(0, 3)
                        .add(1, 0.5)
                        .add(0, 2)
                        .build(),
                1);

        assertThat(seen.toTable().numbers("duration_s")).containsExactly(0.5, 4.75, 5.5);
        assertThat(List.of(seen.level(0), seen.level(1), seen.level(2))).containsExactly(GAP, 1, 0);
    }

    @Test
    void theDeadTimeIsFoundFromTheDwellsThatAreMissing() {
        DwellList all = new ChannelSimulation(Scheme.C_C_O.mechanism(), Conditions.NONE, "", 1, 1, 100, 3)
                .dwells(Progress.SILENT);

        assertThat(Resolution.estimate(all)).isLessThan(2e-4);
        assertThat(Resolution.estimate(Resolution.impose(all, 5e-4))).isBetween(5e-4, 8e-4);
    }

    private static double of(DwellList dwells, Mechanism mechanism, String voltage, double deadTime) {
        Clamp clamp = new Clamp(0, Protocol.parse(voltage), OptionalInt.empty());
        Experiment experiment =
                new Experiment("", dwells, clamp, deadTime, Double.POSITIVE_INFINITY, BurstEnds.LONG_SHUT);
        return Likelihood.of(experiment, mechanism, 2);
    }
}
