package markovj.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.hmm.ExpectationMaximization.Update;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InferenceTest {
    static Stream<Transitions> operators() {
        return Stream.of(
                new DenseTransitions(new double[][] {{0.7, 0.3, 0}, {0.1, 0.5, 0.4}, {0.25, 0.15, 0.6}}),
                new GridWalk(2, 3, 0.3),
                new GridWalk(3, 3, 0.8),
                new GridWalk(1, 4, 0.01));
    }

    private static double[][] logLikelihoods(int states) {
        Random random = new Random(states);
        return IntStream.range(0, 4)
                .mapToObj(step -> random.doubles(states, -5, 0).toArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @MethodSource("operators")
    void posteriorsAreSumsOverEveryPath(Transitions transitions) {
        Chain chain = Chain.uniform(transitions);
        double[][] observed = logLikelihoods(chain.states());
        Enumeration all = new Enumeration(chain, observed);
        double[][] found = new double[observed.length][];
        double logLikelihood = ForwardBackward.smooth(chain, Evidence.of(observed), new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                found[step] = posterior.clone();
            }
        });
        assertThat(logLikelihood).isCloseTo(Math.log(all.likelihood()), within(1e-12));
        for (int cell = 0; cell < observed.length * chain.states(); cell++) {
            int step = cell / chain.states();
            int state = cell % chain.states();
            assertThat(found[step][state])
                    .isCloseTo(all.posteriorMean(path -> path[step] == state ? 1 : 0), within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("operators")
    void viterbiFindsTheBestOfEveryPath(Transitions transitions) {
        Chain chain = Chain.uniform(transitions);
        double[][] observed = logLikelihoods(chain.states());
        Enumeration all = new Enumeration(chain, observed);
        StatePath path = Viterbi.decode(chain, Evidence.of(observed));
        assertThat(path.states()).isEqualTo(all.best());
        assertThat(path.logProbability()).isCloseTo(Math.log(all.joint(all.best())), within(1e-12));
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
            assertThat(Math.log(new Enumeration(other, observed).likelihood())).isLessThan(fit.logLikelihood() + 1e-9);
        }
    }
}
