package markovj.states.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import markovj.data.SpikeTrains;
import markovj.hmm.continuous.MatrixExponential;
import markovj.states.Nonlinearity;
import markovj.states.glm.design.Basis;
import markovj.states.glm.design.Design;
import markovj.states.glm.design.FineSteps;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LikelihoodTest {
    private static final AttentiveNeuron NEURON = AttentiveNeuron.simulate(2, 3);
    private static final List<Basis.Input> INPUTS = List.of(new Basis.Input("stimulus", 0, 1));

    @Test
    void inBinsItIsTheSumOverAllPaths() {
        double bin = 0.01;
        int[] counts = {1, 0, 2, 0, 0, 1};
        Basis basis = new Basis(false, bin, bin, 0, 2, INPUTS, List.of(0.02));
        Weights weights = random(basis, 3, Nonlinearity.SOFTPLUS);
        double[] stimulus = NEURON.stimulus().read(0)[0];
        double total = 0;
        for (int path = 0; path < Math.pow(3, counts.length); path++) {
            double probability = weights.initial()[path % 3];
            double trace = 0;
            for (int t = 0, rest = path, from = -1; t < counts.length; t++, from = rest % 3, rest /= 3) {
                RealVector seen =
                        new ArrayRealVector(new double[] {1, stimulus[t], t > 0 ? stimulus[t - 1] : 0, trace});
                int state = rest % 3;
                double[] odds = {1, 1, 1};
                for (int to = 0; t > 0 && to < 3; to++) {
                    odds[to] = to == from ? 1 : bin * Math.exp(output(weights, from, to, seen));
                }
                probability *= t == 0 ? 1 : odds[state] / Arrays.stream(odds).sum();
                double mean = bin * 20 * Math.log(1 + Math.exp(output(weights, state, state, seen)));
                probability *= new PoissonDistribution(null, mean, 1e-12, 1).probability(counts[t]);
                trace = counts[t] + Math.exp(-0.5) * trace;
            }
            total += probability;
        }

        Design design = Cases.design(basis, Cases.train(0.06, 0.055, 0.021, 0.021, 0.003), NEURON.stimulus());

        assertThat(new Occupancy(design, weights).logLikelihood()).isCloseTo(Math.log(total), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSilenceIsTheMatrixExponentialOfTheCore(int states) {
        Basis basis = new Basis(true, 0.001, 0.001, 0, 1, List.of(), List.of());
        double[][][] filters = new double[states][states][1];
        double[][] decay = new double[states][states];
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                double rate = from == to ? 1 + 300 * from : 2 + 5 * from + to;
                filters[from][to][0] = Math.log(rate);
                decay[from][to] += from == to ? 0 : rate;
                decay[from][from] -= rate;
            }
        }
        Weights weights = new Weights(basis, Nonlinearity.EXPONENTIAL, 1, filters, new double[states]);
        double[] ends =
                MatrixUtils.createRealMatrix(MatrixExponential.of(decay, 1.03)).preMultiply(weights.initial());

        assertThat(new Occupancy(Cases.design(basis, Cases.train(1.03), null), weights).logLikelihood())
                .isCloseTo(Math.log(Arrays.stream(ends).sum()), within(1e-6));
    }

    @Test
    void binsConvergeToContinuousTimeAndItsStepsAreFineEnough() {
        Basis basis = basis(true, 0.001);
        Weights weights = random(basis, 2, Nonlinearity.EXPONENTIAL);
        Design fine = FineSteps.of(basis, NEURON.spikes(), NEURON.stimulus());
        double exact = new Occupancy(fine, weights).logLikelihood();

        double[] errors = Arrays.stream(new double[] {1e-3, 1e-4, 1e-5})
                .map(bin -> logLikelihood(basis(false, bin)) - (double) fine.spikes() * Math.log(bin))
                .map(binned -> Math.abs(binned - exact))
                .toArray();

        assertThat(errors[1]).isLessThan(errors[0] / 3);
        assertThat(errors[2]).isLessThan(errors[1] / 3).isLessThan(0.01);
        assertThat(logLikelihood(basis)).isCloseTo(exact, within(0.005 * (double) fine.spikes()));
    }

    @Test
    void inContinuousTimeTheChancesOfASpikeAndOfNoneSumToOne() {
        Basis basis = new Basis(true, 0.001, 0.001, 0, 1, List.of(), List.of(0.005));
        double[][][] filters = {{{3, 1}, {9, 4}}, {{10, -3}, {6, -5}}};
        Weights weights = new Weights(basis, Nonlinearity.EXPONENTIAL, 1, filters, new double[2]);
        DoubleUnaryOperator density = time -> likelihood(weights, Cases.train(time, 0, time));

        double spiking = IntStream.range(0, 2000)
                        .mapToDouble(i -> (i + 0.5) * 1e-5)
                        .map(density)
                        .sum()
                * 1e-5;

        assertThat((spiking + likelihood(weights, Cases.train(0.02, 0))) / likelihood(weights, Cases.train(1e-12, 0)))
                .isCloseTo(1, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"false,2,EXPONENTIAL", "false,3,QUADRATIC", "true,2,SOFTPLUS", "true,3,EXPONENTIAL"})
    void theGradientIsTheSlopeOfTheObjective(boolean continuous, int states, Nonlinearity nonlinearity) {
        Basis basis = basis(continuous, 0.005);
        Design design = Cases.design(basis, NEURON.spikes(), NEURON.stimulus());
        Objective objective = new Objective(design, design.trials(), Prior.first(1));
        Weights weights = random(basis, states, nonlinearity);
        RealVector gradient = objective.at(weights, false).gradient();

        for (int axis = 0; axis < gradient.getDimension(); axis++) {
            RealVector nudge = new ArrayRealVector(gradient.getDimension());
            nudge.setEntry(axis, 1e-4);
            double rise = objective.at(weights.plus(nudge), false).height()
                    - objective.at(weights.plus(nudge.mapMultiply(-1)), false).height();
            assertThat(gradient.getEntry(axis)).as("weight %d", axis).isCloseTo(rise / 2e-4, within(1e-3));
        }
    }

    private static double likelihood(Weights weights, SpikeTrains spikes) {
        return Math.exp(new Occupancy(Cases.design(weights.basis, spikes, null), weights).logLikelihood());
    }

    private static double logLikelihood(Basis basis) {
        Design design = Cases.design(basis, NEURON.spikes(), NEURON.stimulus());
        return new Occupancy(design, random(basis, 2, Nonlinearity.EXPONENTIAL)).logLikelihood();
    }

    private static Basis basis(boolean continuous, double bin) {
        return new Basis(continuous, bin, 0.01, 0, 3, INPUTS, List.of(0.005, 0.03));
    }

    private static double output(Weights weights, int from, int to, RealVector seen) {
        return seen.dotProduct(new ArrayRealVector(weights.filter(from, to)));
    }

    /** Firing near 20 Hz, and switching a few times a second. */
    private static Weights random(Basis basis, int states, Nonlinearity nonlinearity) {
        SplittableRandom random = new SplittableRandom(5);
        double[][][] filters = new double[states][states][];
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                filters[from][to] = random.doubles(basis.width(), -0.9, 0.7).toArray();
                filters[from][to][0] += from == to ? 0 : 2;
            }
        }
        return new Weights(
                basis, nonlinearity, 20, filters, random.doubles(states).toArray());
    }
}
