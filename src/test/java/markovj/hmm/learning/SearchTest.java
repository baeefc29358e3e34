package markovj.hmm.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.emission.Autoregressive;
import markovj.hmm.emission.Emissions;
import markovj.hmm.emission.FullGaussian;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.Observations;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SearchTest {
    private static final Search QUICK =
            Search.DEFAULT.withRestarts(4).withTraining(Training.baumWelch().withLimits(60, 1e-2));

    static List<Example<?>> examples() {
        return Example.all();
    }

    /** Twice the gain over the truth is chi-squared, so it is about as large as the number of parameters. */
    @ParameterizedTest
    @MethodSource("examples")
    <E extends Emissions<E>> void everyFamilyIsFittedAsWellAsItsTruth(Example<E> example) {
        List<Observations> data = example.simulate(1, 0.03, 1500, 700);
        Fit<Hmm<E>> fit = QUICK.fit(example.family(), 2, data, Progress.SILENT);
        assertThat(fit.logLikelihood() - example.truth().logLikelihood(data))
                .isBetween(0.0, 5.0 + QUICK.training().freeParameters(fit.model()));
    }

    @Test
    void bicAndCrossValidationFindTheTrueNumberOfStates() {
        List<Observations> data = List.of(Observations.ofColumns(threeLevels(3000)));
        assertThat(QUICK.chooseByBic(Gaussian::pooled, 6, data, Progress.SILENT)
                        .fit()
                        .model()
                        .states())
                .isEqualTo(3);
        assertThat(QUICK.chooseByCrossValidation(Gaussian::pooled, 6, 3, data, Progress.SILENT)
                        .fit()
                        .model()
                        .states())
                .isEqualTo(3);
    }

    @Test
    void aSampledSearchStillFindsARareState() {
        double[] values = threeLevels(100_000);
        for (int step = 70_700; step < 70_730; step++) {
            values[step] = 20 + Math.sin(step);
        }
        Observations trace = Observations.ofColumns(values);
        Hmm<Gaussian> model = QUICK.withSampleSteps(4000)
                .fit(Gaussian::pooled, 4, List.of(trace), Progress.SILENT)
                .model();
        assertThat(model.emissions().mean(model.decode(trace).state(70_710), 0)).isCloseTo(20, within(0.2));
    }

    @Test
    void resultsDoNotDependOnTheUnitsOrTheOffset() {
        assertSameInOtherUnits(Gaussian::pooled);
        assertSameInOtherUnits(FullGaussian::pooled);
        assertSameInOtherUnits(data -> Autoregressive.pooled(data, 1));
    }

    @Test
    void resultsDoNotDependOnTheThreads() {
        List<Observations> data = Example.all().get(0).simulate(2, 0, 300, 200, 100, 400);
        double alone = Parallelization.runSingleThreaded(
                () -> QUICK.fit(Gaussian::pooled, 3, data, Progress.SILENT).logLikelihood());
        double together = Parallelization.runWithNumThreads(
                3, () -> QUICK.fit(Gaussian::pooled, 3, data, Progress.SILENT).logLikelihood());
        assertThat(together).isEqualTo(alone);
    }

    private static <E extends Emissions<E>> void assertSameInOtherUnits(Function<List<Observations>, E> family) {
        double[] first = threeLevels(1000);
        double[] second = new SplittableRandom(5).doubles(1000).toArray();
        Observations plain = Observations.ofColumns(first, second);
        Observations other = Observations.ofColumns(
                Arrays.stream(first).map(value -> value * 1e-12).toArray(),
                Arrays.stream(second).map(value -> value * 1e6 + 1e12).toArray());
        double[][] expected =
                QUICK.fit(family, 3, List.of(plain), Progress.SILENT).model().posteriors(plain);
        double[][] found =
                QUICK.fit(family, 3, List.of(other), Progress.SILENT).model().posteriors(other);
        for (int step = 0; step < found.length; step++) {
            // Starts that reach the same optimum differ only by rounding, and may number its states differently.
            Arrays.sort(found[step]);
            Arrays.sort(expected[step]);
            assertThat(found[step]).containsExactly(expected[step], within(1e-5));
        }
    }

    private static double[] threeLevels(int steps) {
        SplittableRandom random = new SplittableRandom(3);
        double[] values = new double[steps];
        int level = 0;
        for (int step = 0; step < steps; step++) {
            level = random.nextInt(30) == 0 ? random.nextInt(3) : level;
            values[step] = 3 * level + random.nextGaussian();
        }
        return values;
    }
}
