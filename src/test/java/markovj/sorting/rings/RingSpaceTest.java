package markovj.sorting.rings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import markovj.hmm.Chain;
import markovj.hmm.Evidence;
import markovj.hmm.ForwardBackward;
import markovj.hmm.Viterbi;
import org.junit.jupiter.api.Test;

class RingSpaceTest {
    @Test
    void countsTheStatesWithAtMostSoManyActive() {
        int[] lengths = {3, 4, 6};
        int[] expected = {1 + 10, 1 + 10 + 6 + 10 + 15, 3 * 4 * 6};
        for (int most = 1; most <= 3; most++) {
            assertThat(new RingSpace(lengths, most).states()).isEqualTo(expected[most - 1]);
            assertThat(RingSpace.size(lengths, most)).isEqualTo(expected[most - 1]);
        }
    }

    @Test
    void likelihoodIsTheSumOverAllPairsOfSpikeTrains() {
        double[] samples = new SplittableRandom(1).doubles(7, -1, 2).toArray();
        double[][] waveforms = {{1, -0.5}, {0.3, 1.2, 0.7}};
        double[] onset = {0.2, 0.3};
        double[] recurrence = {0.4, 0};
        double total = 0;
        for (int trains = 0; trains < 1 << 14; trains++) {
            double[] residual = samples.clone();
            double weight = 1;
            for (int ring = 0; ring < 2; ring++) {
                weight *= subtract(trains >> 7 * ring, waveforms[ring], onset[ring], recurrence[ring], residual);
            }
            for (double value : residual) {
                weight *= Math.exp(-value * value) / Math.sqrt(Math.PI);
            }
            total += weight;
        }
        RingSpace space = new RingSpace(new int[] {3, 4}, 2);
        assertThat(ForwardBackward.logLikelihood(
                        space.chain(onset, recurrence), evidence(space, samples, waveforms, 0.5)))
                .isCloseTo(Math.log(total), within(1e-12));
    }

    @Test
    void aRingWaitsWhileTheMostAreActive() {
        RingSpace space = new RingSpace(new int[] {3, 3}, 1);
        Chain chain = space.chain(new double[] {0.2, 0.5});
        double[][] matrix = chain.transitions().matrix(0);
        assertThat(space.stateOf(1, 1)).isEqualTo(-1);
        assertThat(matrix[space.stateOf(1, 0)][space.stateOf(2, 0)]).isEqualTo(1);
        assertThat(matrix[space.stateOf(2, 0)][space.stateOf(0, 1)]).isCloseTo(0.5, within(1e-15));
        assertThat(chain.initial()[space.stateOf(1, 0)]).isCloseTo(0.1 / 0.9, within(1e-15));
    }

    @Test
    void decodesTheOnsetsOfOverlappingSpikes() {
        RingSpace space = new RingSpace(new int[] {3, 4}, 2);
        double[][] waveforms = {{1, -1}, {3, 5, 2}};
        double[] samples = {1, -1, 0, 3, 6, 1, 0};
        int[] path = Viterbi.decode(space.chain(new double[] {0.1, 0.1}), evidence(space, samples, waveforms, 0.01))
                .states();
        assertThat(space.onsets(path)).isDeepEqualTo(new int[][] {{0, 4}, {3}});
    }

    /** One channel that is the sum of the rings' waveforms and white Gaussian noise. */
    private static Evidence evidence(RingSpace space, double[] samples, double[][] waveforms, double variance) {
        double[] means = space.means(waveforms);
        return Evidence.of(Arrays.stream(samples)
                .mapToObj(sample -> Arrays.stream(means)
                        .map(mean -> -(Math.log(2 * Math.PI * variance) + Math.pow(sample - mean, 2) / variance) / 2)
                        .toArray())
                .toArray(double[][]::new));
    }

    /** Subtracts the train whose onsets are the bits, and returns its prior probability. */
    private static double subtract(int bits, double[] waveform, double onset, double recurrence, double[] residual) {
        double prior = 1;
        int phase = 0;
        for (int step = 0; step < residual.length; step++) {
            boolean free = phase == 0 || phase == waveform.length;
            double starting = phase == 0 ? onset : free ? recurrence : 0;
            boolean starts = (bits >> step & 1) == 1;
            prior *= starts ? starting : 1 - starting;
            phase = starts ? 1 : free ? 0 : phase + 1;
            residual[step] -= phase == 0 ? 0 : waveform[phase - 1];
        }
        return prior;
    }
}
