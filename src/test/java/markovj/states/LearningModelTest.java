package markovj.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import markovj.SharedData;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.Signal;
import markovj.data.Table;
import markovj.dsp.Scalars;
import markovj.states.LearningModel.Method;
import markovj.states.learning.Walk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LearningModelTest {
    @ParameterizedTest
    @CsvSource({"smith_demo,6,7", "compass_example_a,23,24"})
    void theApproximationMatchesTheProgramOfSmith(String example, int approximate, int exact) throws IOException {
        List<double[]> rows =
                Files.readAllLines(SharedData.path("reference/learning_" + example + "_flag0.csv")).stream()
                        .skip(1)
                        .map(line -> Arrays.stream(line.split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toList();
        double[] answers = rows.stream().mapToDouble(row -> row[1]).toArray();

        LearningCurve curve = fit(0.25, Method.GAUSSIAN, answers);

        Table table = curve.toTable();
        for (int trial = 0; trial < rows.size(); trial++) {
            double[] row = rows.get(trial);
            double median = Scalars.logit(table.numbers("probability")[trial]);
            double deviation = (Scalars.logit(table.numbers("upper")[trial]) - median) / 1.6448536269514722;
            assertThat(median - Scalars.logit(0.25)).isCloseTo(row[2], within(1e-5));
            assertThat(deviation * deviation).isCloseTo(row[3], within(1e-5));
            assertThat(table.numbers("lower")[trial]).isCloseTo(row[5], within(2e-4));
            assertThat(table.numbers("certainty")[trial]).isCloseTo(row[7], within(1e-4));
        }
        assertThat(curve.learningTrial()).hasValue(approximate);
        assertThat(fit(0.25, Method.EXACT, answers).learningTrial()).hasValue(exact);
    }

    @Test
    void theGridAgreesWithWalksThatAreWeightedByTheirLikelihood() {
        double[] answers = {0, 1, Double.NaN, 1, 1};
        Table table = new LearningModel(0.3, 0.9, OptionalDouble.of(0.64), Method.EXACT)
                .fit(Signal.of(answers), Progress.SILENT)
                .toTable();
        double lower = table.numbers("lower")[2];
        SplittableRandom random = new SplittableRandom(1);
        double total = 0;
        double aboveChance = 0;
        double belowBand = 0;
        for (int draw = 0; draw < 300_000; draw++) {
            double logOdds = Math.log(0.3 / 0.7);
            double weight = 1;
            double unanswered = 0;
            for (double answer : answers) {
                logOdds += 0.8 * random.nextGaussian();
                double correct = 1 / (1 + Math.exp(-logOdds));
                unanswered = Double.isNaN(answer) ? correct : unanswered;
                weight *= answer == 1 ? correct : answer == 0 ? 1 - correct : 1;
            }
            total += weight;
            aboveChance += unanswered > 0.3 ? weight : 0;
            belowBand += unanswered < lower ? weight : 0;
        }

        assertThat(table.numbers("certainty")[2]).isCloseTo(aboveChance / total, within(0.003));
        assertThat(belowBand / total).isCloseTo(0.1, within(0.003));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aSuddenInsightIsDatedWhateverFollowsUnanswered(Method method) {
        double[] answers = IntStream.range(0, 230)
                .mapToDouble(k -> k < 15 ? 0 : k < 30 ? 1 : Double.NaN)
                .toArray();

        LearningCurve curve = fit(0.5, method, answers);

        assertThat(curve.learningTrial().orElseThrow()).isBetween(16, 20);
        assertThat(curve.variance()).isLessThanOrEqualTo(Walk.MOST_VARIANCE);
        assertThat(curve.answered()).isEqualTo(30);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void guessingFailingAndForgettingHaveNoLearningTrial(Method method) {
        double[] guessing = IntStream.range(0, 40).mapToDouble(k -> k % 2).toArray();
        double[] forgetting =
                IntStream.range(0, 40).mapToDouble(k -> k < 25 ? 1 : 0).toArray();

        for (double[] answers : List.of(guessing, forgetting, new double[30], new double[] {1})) {
            LearningCurve curve = fit(0.5, method, answers);

            assertThat(curve.learningTrial()).isEmpty();
            assertThat(curve.verdict()).startsWith("No learning trial");
            assertThat(Arrays.stream(curve.toTable().numbers("lower")).sum()).isFinite();
        }
    }

    @Test
    void aFewGuessesLeaveTheBandWide() {
        Table table = fit(0.5, Method.EXACT, 0, 1, 1, 0, 0, 1, 0, 1, 1, 0).toTable();

        assertThat(table.numbers("upper")[9] - table.numbers("lower")[9]).isGreaterThan(0.3);
    }

    @Test
    void answersMayBeWordsAmongOtherColumns() {
        List<Signal.Channel> columns = List.of(
                new Signal.Channel("latency", "s"),
                new Signal.Channel("result", "", List.of("Wrong", "HIT", "omitted")));
        Signal table = Signal.of(columns, List.<double[][]>of(new double[][] {{0.4, 0.2, 9}, {1, 0, 2}}));

        assertThat(LearningModel.DEFAULTS.fit(table, Progress.SILENT).toTable().numbers("correct"))
                .containsExactly(1, 0, Double.NaN);
    }

    @Test
    void whatIsNoAnswerIsRefusedByItsTrial() {
        assertThatThrownBy(() -> fit(0.5, Method.EXACT, 0, 1, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Trial 3");
        assertThatThrownBy(() -> fit(0.5, Method.EXACT, Double.NaN)).hasMessageContaining("No trial");
        assertThatThrownBy(() -> fit(1, Method.EXACT, 1)).hasMessageContaining("chance level");
    }

    private static LearningCurve fit(double chance, Method method, double... answers) {
        return new LearningModel(chance, 0.95, OptionalDouble.empty(), method).fit(Signal.of(answers), Progress.SILENT);
    }
}
