package markovj.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.assertj.core.data.Offset;

/** Where a property takes {@code kept}, that is the memory allowed, so small values force checkpoints. */
class InferencePropertiesTest {
    private static final Offset<Double> CLOSE = within(1e-10);

    @Provide
    Arbitrary<SmallModel> any() {
        return SmallModel.any();
    }

    @Provide
    Arbitrary<SmallModel> possible() {
        return any().filter(model -> !model.enumerate().paths().isEmpty());
    }

    @Property(tries = 400, seed = "1")
    void theLikelihoodIsTheSumOverEveryPath(@ForAll("any") SmallModel model) {
        double found = ForwardBackward.logLikelihood(model.chain(), model.evidence());
        Enumeration all = model.enumerate();
        if (all.paths().isEmpty()) {
            assertThat(found).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(Viterbi.best(model.chain(), model.evidence(), 2)).isEmpty();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ForwardBackward.smoothed(model.chain(), model.evidence()));
            assertThatIllegalArgumentException().isThrownBy(() -> Viterbi.decode(model.chain(), model.evidence()));
        } else {
            assertThat(found).isCloseTo(all.logLikelihood(), CLOSE);
        }
    }

    @Property(tries = 400, seed = "2")
    void posteriorsAreMeansOverEveryPath(@ForAll("possible") SmallModel model, @ForAll @IntRange(max = 80) int kept) {
        Enumeration all = model.enumerate();
        int[] due = {model.evidence().steps()};
        PosteriorVisitor visitor = new PosteriorVisitor() {
            @Override
            public void state(int step, double[] posterior) {
                assertThat(step).isEqualTo(--due[0]);
                assertThat(posterior).containsExactly(marginal(all, step, posterior.length), CLOSE);
            }
        };
        assertThat(ForwardBackward.smooth(model.chain(), model.evidence(), visitor, kept))
                .isCloseTo(all.logLikelihood(), CLOSE);
        assertThat(due[0]).isZero();
    }

    @Property(tries = 150, seed = "3")
    void filteredPosteriorsKnowOnlyThePast(@ForAll("possible") SmallModel model) {
        double[][] filtered = ForwardBackward.filtered(model.chain(), model.evidence());
        for (int step = 0; step < filtered.length; step++) {
            Enumeration past = new Enumeration(model.chain(), Arrays.copyOf(model.logLikelihoods(), step + 1));
            assertThat(filtered[step]).containsExactly(marginal(past, step, filtered[step].length), CLOSE);
        }
    }

    @Property(tries = 200, seed = "4")
    void pairwisePosteriorsAndCountsAreMeansOverEveryPath(@ForAll("possible") SmallModel model) {
        Enumeration all = model.enumerate();
        int states = model.chain().states();
        double[][][] pairs = ForwardBackward.pairwise(model.chain(), model.evidence());
        TransitionCounts counts = new TransitionCounts(model.chain().transitions());
        ForwardBackward.smooth(model.chain(), model.evidence(), counts);
        for (int pair = 0; pair < states * states; pair++) {
            int from = pair / states;
            int to = pair % states;
            double total = 0;
            for (int step = 0; step < pairs.length; step++) {
                int at = step;
                double expected = all.posteriorMean(path -> path[at] == from && path[at + 1] == to ? 1 : 0);
                assertThat(pairs[step][from][to]).isCloseTo(expected, CLOSE);
                total += expected;
            }
            assertThat(counts.count(from, to)).isCloseTo(total, CLOSE);
        }
    }

    @Property(tries = 300, seed = "5")
    void viterbiFindsTheBestPath(@ForAll("possible") SmallModel model, @ForAll @IntRange(max = 40) int kept) {
        Enumeration all = model.enumerate();
        StatePath path = Viterbi.decode(model.chain(), model.evidence(), kept);
        double best = all.logJoint(all.paths().get(0));
        assertThat(path.logProbability()).isCloseTo(best, CLOSE);
        assertThat(all.logJoint(path.states())).isCloseTo(best, CLOSE);
    }

    @Property(tries = 200, seed = "6")
    void theBestPathsHeadTheListOfAll(
            @ForAll("possible") SmallModel model,
            @ForAll @IntRange(min = 1, max = 12) int count,
            @ForAll @IntRange(max = 400) int kept) {
        Enumeration all = model.enumerate();
        List<StatePath> best = BestPaths.find(model.chain(), model.evidence(), count, kept);
        assertThat(best).hasSize(Math.min(count, all.paths().size()));
        assertThat(best.stream().map(path -> Arrays.toString(path.states()))).doesNotHaveDuplicates();
        for (int rank = 0; rank < best.size(); rank++) {
            double expected = all.logJoint(all.paths().get(rank));
            assertThat(best.get(rank).logProbability()).isCloseTo(expected, CLOSE);
            assertThat(all.logJoint(best.get(rank).states())).isCloseTo(expected, CLOSE);
        }
    }

    @Property(tries = 80, seed = "7")
    void pathsAreDrawnWithTheirExactProbabilities(
            @ForAll("possible") SmallModel model, @ForAll @IntRange(max = 80) int kept) {
        int[][] drawn = ForwardBackward.samplePaths(
                model.chain(), model.evidence(), 3000, new SplittableRandom(model.seed()), kept);
        assertFrequencies(drawn, model.enumerate());
    }

    @Property(tries = 30, seed = "8")
    void simulatedPathsHaveTheChainsProbabilities(@ForAll("any") SmallModel model) {
        Chain chain = model.chain();
        SplittableRandom random = new SplittableRandom(model.seed());
        int[][] drawn = new int[3000][];
        Arrays.setAll(drawn, i -> chain.simulate(3, random));
        assertFrequencies(drawn, new Enumeration(chain, new double[3][chain.states()]));
    }

    @Property(tries = 200, seed = "9")
    void aStepLeavesTheStationaryDistributionUnchanged(@ForAll("any") SmallModel model) {
        double[] stationary = model.chain().stationary();
        double[] next = new double[stationary.length];
        model.chain().transitions().forward(0, stationary, next);
        assertThat(next).containsExactly(stationary, within(1e-14));
        assertThat(Arrays.stream(stationary).sum()).isCloseTo(1, within(1e-14));
    }

    @Property(seed = "10")
    void theFastExponentialAgreesWithTheLibrarys(@ForAll @DoubleRange(min = -368, max = 0) double x) {
        assertThat(Exponential.of(x) / Math.exp(x)).isCloseTo(1, within(1e-13));
    }

    private static double[] marginal(Enumeration all, int step, int states) {
        double[] marginal = new double[states];
        Arrays.setAll(marginal, state -> all.posteriorMean(path -> path[step] == state ? 1 : 0));
        return marginal;
    }

    /** No impossible path is drawn, and the counts of the likeliest lie within their binomial limits. */
    private static void assertFrequencies(int[][] drawn, Enumeration all) {
        assertThat(Arrays.stream(drawn).mapToDouble(all::posterior).min().orElseThrow())
                .isGreaterThan(1e-12);
        Map<String, Long> counts =
                Arrays.stream(drawn).collect(Collectors.groupingBy(Arrays::toString, Collectors.counting()));
        for (int[] path : all.paths().subList(0, Math.min(30, all.paths().size()))) {
            BinomialDistribution expected =
                    new BinomialDistribution(null, drawn.length, Math.min(1, all.posterior(path)));
            assertThat(counts.getOrDefault(Arrays.toString(path), 0L).intValue())
                    .isBetween(
                            expected.inverseCumulativeProbability(1e-6),
                            expected.inverseCumulativeProbability(1 - 1e-6));
        }
    }
}
