package markovj.sorting.multiunit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.ForwardBackward;
import markovj.hmm.SparseTransitions;
import markovj.hmm.SparseTransitions.Move;
import markovj.sorting.MultiunitEstimation.Sampler;
import markovj.sorting.detection.Span;
import markovj.sorting.sampling.Convergence;
import markovj.sorting.voltage.Chunk;
import markovj.sorting.voltage.Stretch;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GibbsTest {
    private static final int LENGTH = 4;
    private static final Span SPAN = new Span(0, LENGTH);
    private static final double[][] SHAPES = {{1, -2, -1, 0.7}, {0.5, 1.5, -1.2, -0.6}};
    private static final Waveforms WAVEFORMS = new Waveforms(SPAN, List.of(SHAPES));

    private final SplittableRandom random = new SplittableRandom(3);

    @ParameterizedTest
    @EnumSource
    void theProbabilitiesAreThoseOfForwardBackward(Sampler sampler) {
        double[] firing = {0.1, 0.2};
        double variance = 0.8;
        BitSet truth = BitSet.valueOf(new long[] {0b100_0000_0110_1000_0000_0001_0011_0000_0100L});
        Chunk data = record(truth, 24, variance);
        Gibbs gibbs = new Gibbs(new PlacedSpikes(WAVEFORMS, data), firing, variance, random);
        double[] tally = new double[2 * data.length()];
        int sweeps = 60_000;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            gibbs.drawSpikes(sampler, tally);
        }

        double[] exact = exact(data.samples()[0], firing, variance);
        assertThat(Arrays.stream(exact).filter(p -> p > 0.1 && p < 0.9)).hasSizeGreaterThan(5);
        assertThat(Arrays.stream(tally).map(sum -> sum / sweeps).toArray()).containsExactly(exact, within(0.015));
    }

    /** If the sampler is right, drawing data and unknowns from each other in turn keeps the prior (Geweke 2004). */
    @ParameterizedTest
    @EnumSource
    void drawingDataAndUnknownsInTurnKeepsThePrior(Sampler sampler) {
        ActivityPrior prior = new ActivityPrior(2, 10, 6, 10, 0);
        int places = 9;
        double[] firing = {0.1, 0.1};
        double variance = 1;
        BitSet spikes = new BitSet();
        double[][] draws = new double[6][80_000];
        for (int i = 0; i < draws[0].length; i++) {
            PlacedSpikes placed = new PlacedSpikes(WAVEFORMS, record(spikes, places + LENGTH - 1, variance));
            spikes.stream().forEach(placed::flip);
            Gibbs gibbs = new Gibbs(placed, firing, variance, random);
            gibbs.drawSpikes(sampler, new double[placed.matches().length]);
            gibbs.drawParameters(prior);
            spikes = placed.spikes();
            firing = new double[] {gibbs.firing(0), gibbs.firing(1)};
            variance = gibbs.variance();
            draws[0][i] = firing[0];
            draws[1][i] = firing[1] * firing[1];
            draws[2][i] = variance;
            draws[3][i] = spikes.cardinality();
            draws[4][i] = spikes.get(6) && spikes.get(9) ? 1 : 0;
            draws[5][i] = placed.squares() / variance;
        }

        double[] expected = {2.0 / 12, 2.0 * 3 / (12 * 13), 10.0 / 5, 2 * places / 6.0, 1 / 36.0, places + LENGTH - 1};
        for (int k = 0; k < expected.length; k++) {
            double error = Math.sqrt(
                    StatUtils.variance(draws[k]) / Convergence.of(draws[k]).effectiveSize());
            assertThat(error).isLessThan(0.06 * expected[k]);
            assertThat(StatUtils.mean(draws[k])).as("moment %d", k).isCloseTo(expected[k], within(4 * error));
        }
    }

    private Chunk record(BitSet spikes, int length, double variance) {
        float[][] samples = new float[1][length];
        for (int i = 0; i < length; i++) {
            samples[0][i] = (float) (Math.sqrt(variance) * random.nextGaussian());
        }
        spikes.stream().forEach(site -> SPAN.add(samples, site / 2, 1, SHAPES[site % 2]));
        return new Chunk(new Stretch(0, 0, length), samples, new BitSet());
    }

    /** On a chain whose state is both trains' last four samples, two bits each, with the newest lowest. */
    private static double[] exact(float[] samples, double[] firing, double variance) {
        int states = 1 << 2 * LENGTH;
        double[] initial = new double[states];
        List<Move> moves = new ArrayList<>();
        for (int fresh = 0; fresh < 4; fresh++) {
            initial[fresh] = (fresh % 2 == 1 ? firing[0] : 1 - firing[0]) * (fresh > 1 ? firing[1] : 1 - firing[1]);
            for (int from = 0; from < states; from++) {
                moves.add(new Move(from, (4 * from + fresh) % states, initial[fresh]));
            }
        }
        double[][] evidence = new double[samples.length][states];
        for (int step = 0; step < samples.length; step++) {
            for (int state = 0; state < states; state++) {
                double residual = samples[step];
                for (int bit = 0; bit < 2 * LENGTH; bit++) {
                    residual -= (state >> bit & 1) * SHAPES[bit % 2][bit / 2];
                }
                boolean cutOff = state % 4 != 0 && step + LENGTH > samples.length;
                evidence[step][state] = cutOff ? Double.NEGATIVE_INFINITY : -residual * residual / (2 * variance);
            }
        }
        double[][] posteriors = ForwardBackward.smoothed(
                new Chain(initial, new SparseTransitions(states, moves)), Evidence.of(evidence));
        double[] exact = new double[2 * samples.length];
        for (int site = 0; site < exact.length; site++) {
            for (int state = 0; state < states; state++) {
                exact[site] += (state >> site % 2 & 1) * posteriors[site / 2][state];
            }
        }
        return exact;
    }
}
