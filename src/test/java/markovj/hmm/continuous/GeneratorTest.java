package markovj.hmm.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GeneratorTest {
    @Test
    void twoStatesRelaxAsTheClosedFormSaysHoweverStiff() {
        for (double time : new double[] {0, 1e-9, 1e-4, 50}) {
            double open = 1e-3 / (1e-3 + 1e5) * -Math.expm1(-(1e-3 + 1e5) * time);
            assertThat(new Generator(new double[][] {{0, 1e-3}, {1e5, 0}}).probabilities(time)[0][1])
                    .isCloseTo(open, withinPercentage(1e-8));
        }
    }

    @Test
    void aRepeatedRateGivesTheErlangLaw() {
        double[][] decay = MatrixExponential.of(new double[][] {{-3, 3}, {0, -3}}, 2);

        assertThat(decay[0][1]).isCloseTo(6 * Math.exp(-6), within(1e-15));
    }

    @Test
    void aOneWayCycleStaysInEachStateInInverseProportionToItsRate() {
        assertThat(new Generator(new double[][] {{0, 1, 0}, {0, 0, 2}, {4, 0, 0}}).equilibrium())
                .containsExactly(new double[] {4 / 7.0, 2 / 7.0, 1 / 7.0}, within(1e-15));
    }

    @Test
    void aSimulatedPathGivesItsRatesBack() {
        Generator truth = new Generator(new double[][] {{0, 10, 5}, {20, 0, 0}, {1, 40, 0}});
        double[][] jumps = new double[3][3];
        double[] times = new double[3];
        double[] last = {0};
        new JumpProcess(truth.equilibrium(), new SplittableRandom(1)).runUntil(2000, truth, (time, from, to) -> {
            jumps[from][to]++;
            times[from] += time - last[0];
            last[0] = time;
        });

        Generator estimate = Generator.estimate(jumps, times);
        for (int cell : new int[] {1, 2, 3, 5, 6, 7}) {
            double rate = truth.rate(cell / 3, cell % 3);
            assertThat(estimate.rate(cell / 3, cell % 3))
                    .isCloseTo(rate, within(4 * Math.sqrt(rate / times[cell / 3])));
        }
    }

    @Test
    void underChangingRatesTheProbabilitiesAreTheProductInTimeOrder() {
        Generator first = new Generator(new double[][] {{0, 2}, {0.5, 0}});
        Generator second = new Generator(new double[][] {{0, 0.1}, {3, 0}});
        SplittableRandom random = new SplittableRandom(2);
        double open = 0;
        for (int run = 0; run < 40_000; run++) {
            JumpProcess process = new JumpProcess(new double[] {1, 0}, random);
            process.runUntil(0.6, first, (time, from, to) -> {});
            process.runUntil(0.9, second, (time, from, to) -> {});
            open += process.state() / 40_000.0;
        }

        double middle = 2 / 2.5 * -Math.expm1(-2.5 * 0.6);
        assertThat(open).isCloseTo(0.1 / 3.1 + (middle - 0.1 / 3.1) * Math.exp(-3.1 * 0.3), within(0.01));
    }
}
