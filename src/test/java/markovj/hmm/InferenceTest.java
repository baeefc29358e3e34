package markovj.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.hmm.ExpectationMaximization.Update;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InferenceTest {
    private static double[][] logLikelihoods(int states) {
        Random random = new Random(states);
        return IntStream.range(0, 4)
                .mapToObj(step -> random.doubles(states, -5, 0).toArray())
                .toArray(double[][]::new);
    }

    @Test
    void aLeftToRightChainOnlyStaysOrGoesOn() {
        Chain chain = Chain.leftToRight(0.25, 0.5);
        assertThat(chain.initial()).containsExactly(1, 0, 0);
        assertThat(chain.transitions().matrix(0))
                .isDeepEqualTo(new double[][] {{0.75, 0.25, 0}, {0, 0.5, 0.5}, {0, 0, 1}});
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWildSampleDoesNotStrandALeftToRightChain(boolean dense) {
        Chain sparse = Chain.leftToRight(0.001);
        Chain chain = dense
                ? new Chain(
                        sparse.initial(),
                        new DenseTransitions(sparse.transitions().matrix(0)))
                : sparse;
        double[][] observed = new double[5000][];
        Arrays.setAll(observed, step -> step == 10 ? new double[] {-3000, 0} : new double[] {0, -2});
        double stayingThroughout = -3000 + 4999 * Math.log(0.999);
        assertThat(ForwardBackward.logLikelihood(chain, Evidence.of(observed)))
                .isCloseTo(stayingThroughout, within(1e-3));
        assertThat(ForwardBackward.smoothed(chain, Evidence.of(observed))[10][0])
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void aHugeLogLikelihoodDoesNotSwallowTheOtherSteps() {
        Chain chain = Chain.uniform(DenseTransitions.staying(2, 0.9));
        Evidence evidence = Evidence.of(new double[][] {{-9, 0}, {-1e200, -1e200}, {-9, 0}, {0, -9}});
        assertThat(Viterbi.decode(chain, evidence).states()).containsExactly(1, 1, 1, 0);
        assertThat(ForwardBackward.smoothed(chain, evidence)[1][1]).isCloseTo(0.81 / 0.82, within(1e-3));
    }

    @Test
    void aLogLikelihoodThatIsNotANumberIsRefusedByItsStep() {
        Chain chain = Chain.uniform(DenseTransitions.staying(2, 0.9));
        Evidence evidence = Evidence.of(new double[][] {{0, 0}, {0, Double.NaN}});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ForwardBackward.logLikelihood(chain, evidence))
                .withMessageContaining("step 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Viterbi.decode(chain, evidence))
                .withMessageContaining("step 1");
    }

    @Test
    void aPathHoldsAnyState() {
        for (int states : new int[] {256, 300}) {
            double[][] observed = new double[2][states];
            observed[0][200] = 100;
            observed[1][states - 1] = 100;
            assertThat(Viterbi.decode(Chain.uniform(new GridWalk(1, states, 0.9)), Evidence.of(observed))
                            .states())
                    .containsExactly(200, states - 1);
        }
    }

    @Test
    void noObservationsHaveProbabilityOne() {
        Chain chain = Chain.uniform(DenseTransitions.staying(2, 0.9));
        assertThat(ForwardBackward.smooth(chain, Evidence.of(new double[0][]), new PosteriorVisitor() {}))
                .isZero();
        assertThat(Viterbi.decode(chain, Evidence.of(new double[0][])).steps()).isZero();
    }

    @Test
    void theStationaryDistributionKeepsThePrecisionOfRareMoves() {
        double[] stationary = Chain.uniform(new DenseTransitions(new double[][] {{1, 1e-25}, {3e-25, 1}}))
                .stationary();
        assertThat(stationary).containsExactly(new double[] {0.75, 0.25}, within(1e-15));
    }

    @Test
    void emSaysWhenItRanOutOfIterationsOrTheLikelihoodFell() {
        ExpectationMaximization loop = new ExpectationMaximization(5, 1e-3);
        assertThat(loop.run(0, n -> new Update<>(n, n + 1), Progress.SILENT))
                .isEqualTo(new Fit<>(5, 5, 5, Outcome.ITERATION_LIMIT));
        assertThat(loop.run(0, n -> new Update<>(n < 3 ? n : 0, n + 1), Progress.SILENT))
                .isEqualTo(new Fit<>(2, 2, 2, Outcome.LIKELIHOOD_FELL));
    }

    @Test
    void expectedDistanceIsTheMeanOverEveryPath() {
        GridWalk walk = new GridWalk(3, 3, 0.4);
        double[][] observed = logLikelihoods(9);
        GridWalkMoves moves = new GridWalkMoves(walk);
        ForwardBackward.smooth(Chain.uniform(walk), Evidence.of(observed), moves);
        double expected = new Enumeration(Chain.uniform(walk), observed)
                .posteriorMean(path -> IntStream.range(1, path.length)
                        .map(t -> Math.abs(path[t] / 3 - path[t - 1] / 3) + Math.abs(path[t] % 3 - path[t - 1] % 3))
                        .sum());
        assertThat(moves.distance()).isCloseTo(expected, within(1e-12));
    }

    @Test
    void emFindsTheDecayThatMaximisesTheEnumeratedLikelihood() {
        double[][] observed = new double[5][6];
        int[] visited = {0, 0, 1, 1, 4};
        for (int step = 0; step < visited.length; step++) {
            Arrays.fill(observed[step], -4);
            observed[step][visited[step]] = 0;
        }
        Fit<GridWalk> fit = new ExpectationMaximization(200, 1e-10)
                .run(
                        new GridWalk(2, 3, 0.9),
                        walk -> {
                            GridWalkMoves moves = new GridWalkMoves(walk);
                            double logLikelihood =
                                    ForwardBackward.smooth(Chain.uniform(walk), Evidence.of(observed), moves);
                            return new Update<>(
                                    logLikelihood,
                                    new GridWalk(2, 3, GridWalkMoves.bestDecay(List.of(moves), new double[] {1})));
                        },
                        Progress.SILENT);
        assertThat(fit.outcome()).isEqualTo(Outcome.CONVERGED);
        for (int twentieths = 1; twentieths <= 20; twentieths++) {
            Chain other = Chain.uniform(new GridWalk(2, 3, twentieths / 20.0));
            assertThat(new Enumeration(other, observed).logLikelihood()).isLessThan(fit.logLikelihood() + 1e-9);
        }
    }
}
