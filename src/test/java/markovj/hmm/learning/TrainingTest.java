package markovj.hmm.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import markovj.data.Progress;
import markovj.hmm.Chain;
import markovj.hmm.DenseTransitions;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.hmm.SparseTransitions;
import markovj.hmm.SparseTransitions.Move;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.Observations;
import markovj.hmm.emission.Poisson;
import markovj.hmm.emission.Shared;
import markovj.hmm.emission.Spread;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TrainingTest {
    private static final Gaussian TWO_LEVELS = new Gaussian(new double[][] {{0}, {3}}, new double[][] {{1}, {1}});
    private static final Chain STICKY = Chain.uniform(DenseTransitions.staying(2, 0.9));

    @Provide
    Arbitrary<Integer> examples() {
        return Arbitraries.integers().between(0, Example.all().size() - 1);
    }

    @Property(tries = 250, seed = "1")
    void noUpdateLowersTheLikelihood(
            @ForAll("examples") int example,
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 80) int steps,
            @ForAll boolean bestPathOnly,
            @ForAll boolean oneStaying) {
        Training training = (bestPathOnly ? Training.viterbi() : Training.baumWelch())
                .withTransitions(oneStaying ? TransitionRule.ONE_STAYING : TransitionRule.FREE)
                .withLimits(1, 0);
        assertNeverFalls(Example.all().get(example), training, seed, steps);
    }

    @Test
    void aStateWithNoDataKeepsItsParameters() {
        Gaussian far = new Gaussian(new double[][] {{0}, {1e6}}, new double[][] {{1}, {2}});
        Fit<Hmm<Gaussian>> fit = Training.baumWelch().fit(new Hmm<>(STICKY, far), twoLevels(), Progress.SILENT);
        assertThat(fit.outcome()).isEqualTo(Outcome.CONVERGED);
        assertThat(fit.model().emissions().mean(1, 0)).isEqualTo(1e6);
        assertThat(fit.model().emissions().variance(1, 0)).isEqualTo(2);
        assertThat(fit.model().chain().transitions().probability(0, 1, 1)).isCloseTo(0.9, within(1e-15));
    }

    @Test
    void aUnitSilentInTrainingMayFireLater() {
        Poisson silent = Poisson.pooled(List.of(Observations.ofColumns(new double[20])));
        Hmm<Poisson> model = new Hmm<>(STICKY, silent.select(0, 0));
        assertThat(model.logLikelihood(List.of(Observations.ofColumns(new double[] {0, 3}))))
                .isFinite();
    }

    @Test
    void fixedPartsStayAsTheyWere() {
        Chain wrong = new Chain(new double[] {0.3, 0.7}, DenseTransitions.staying(2, 0.6));
        Gaussian off = new Gaussian(new double[][] {{0.5}, {2.5}}, new double[][] {{2}, {2}});
        Hmm<Gaussian> variances = Training.baumWelch()
                .withFixedInitial()
                .withTransitions(TransitionRule.FIXED)
                .fit(new Hmm<>(wrong, off.withFixedMeans()), twoLevels(), Progress.SILENT)
                .model();
        assertThat(variances.chain().initial()).isEqualTo(wrong.initial());
        assertThat(variances.chain().transitions()).isSameAs(wrong.transitions());
        assertThat(variances.emissions().mean(0, 0)).isEqualTo(0.5);
        assertThat(variances.emissions().variance(0, 0)).isLessThan(1.9);
        Hmm<Gaussian> means = Training.baumWelch()
                .fit(new Hmm<>(wrong, off.withSpread(Spread.FIXED)), twoLevels(), Progress.SILENT)
                .model();
        assertThat(means.emissions().variance(0, 0)).isEqualTo(2);
        assertThat(means.emissions().mean(1, 0)).isCloseTo(3, within(0.15));
        Hmm<Gaussian> chain = Training.baumWelch()
                .withFixedEmissions()
                .fit(new Hmm<>(wrong, TWO_LEVELS), twoLevels(), Progress.SILENT)
                .model();
        assertThat(chain.emissions()).isSameAs(TWO_LEVELS);
        assertThat(chain.chain().transitions().probability(0, 0, 0)).isCloseTo(0.9, within(0.03));
    }

    @Test
    void aRingWithSharedEmissionsLearnsItsOnsetProbabilityAndLevel() {
        Hmm<Shared<Gaussian>> truth = new Hmm<>(ring(0.05), new Shared<>(TWO_LEVELS, 0, 1, 1, 1));
        Gaussian off = new Gaussian(new double[][] {{1}, {2}}, new double[][] {{2}, {2}});
        List<Observations> data =
                List.of(truth.simulate(20_000, new SplittableRandom(1)).observations());
        Hmm<Shared<Gaussian>> found = Training.baumWelch()
                .fit(new Hmm<>(ring(0.3), new Shared<>(off, 0, 1, 1, 1)), data, Progress.SILENT)
                .model();
        assertThat(found.chain().transitions()).isInstanceOf(SparseTransitions.class);
        assertThat(found.chain().transitions().probability(0, 0, 1)).isCloseTo(0.05, within(0.006));
        assertThat(found.emissions().distinct().mean(1, 0)).isCloseTo(3, within(0.07));
        assertThat(Training.baumWelch().freeParameters(found)).isEqualTo(3 + 1 + 4);
    }

    /** Short data make states collapse, which is where floors and empty states are tested. */
    private static <E extends Emissions<E>> void assertNeverFalls(
            Example<E> example, Training training, long seed, int steps) {
        List<Observations> data = example.simulate(seed, 0.1, steps, 1, steps / 2 + 1);
        Hmm<E> model = new Hmm<>(
                Chain.uniform(DenseTransitions.staying(3, 0.7)),
                example.emissions().select(0, 1, 1));
        double previous = Double.NEGATIVE_INFINITY;
        for (int update = 0; update < 8; update++) {
            double before =
                    training.shortened(0).fit(model, data, Progress.SILENT).logLikelihood();
            assertThat(before).isFinite().isGreaterThanOrEqualTo(previous - 1e-6);
            previous = before;
            model = training.update(model, data, Progress.SILENT).improved();
        }
    }

    private static Chain ring(double onset) {
        return Chain.uniform(new SparseTransitions(
                4,
                List.of(
                        new Move(0, 0, 1 - onset),
                        new Move(0, 1, onset),
                        new Move(1, 2, 1),
                        new Move(2, 3, 1),
                        new Move(3, 0, 1))));
    }

    private static List<Observations> twoLevels() {
        return List.of(new Hmm<>(STICKY, TWO_LEVELS)
                .simulate(3000, new SplittableRandom(1))
                .observations());
    }
}
