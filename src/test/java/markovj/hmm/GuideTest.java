package markovj.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import markovj.data.Progress;
import markovj.hmm.ExpectationMaximization.Fit;
import markovj.hmm.ExpectationMaximization.Outcome;
import markovj.hmm.emission.Gaussian;
import markovj.hmm.emission.Observations;
import markovj.hmm.learning.Hmm;
import markovj.hmm.learning.Search;
import org.junit.jupiter.api.Test;

/** Runs the example of docs/core.md. */
class GuideTest {
    @Test
    void theExampleRecoversTheModelThatItSimulates() {
        // Simulate two levels in noise.
        Chain chain = Chain.uniform(DenseTransitions.staying(2, 0.98));
        Gaussian levels = new Gaussian(new double[][] {{0}, {3}}, new double[][] {{1}, {1}});
        Hmm<Gaussian> truth = new Hmm<>(chain, levels);
        Observations trace = truth.simulate(2000, new SplittableRandom(1)).observations();

        // Learn a model, and its number of states, from the trace alone.
        List<Observations> data = List.of(trace);
        Search.Choice<Gaussian> choice = Search.DEFAULT.chooseByBic(Gaussian::pooled, 4, data, Progress.SILENT);
        Fit<Hmm<Gaussian>> fit = choice.fit();
        Hmm<Gaussian> model = fit.model();

        // Ask it about the states.
        StatePath path = model.decode(trace);
        double[][] posteriors = model.posteriors(trace);
        Evidence evidence = model.emissions().evidence(trace);
        List<StatePath> rivals = Viterbi.best(model.chain(), evidence, 5);

        assertThat(fit.outcome()).isEqualTo(Outcome.CONVERGED);
        assertThat(model.states()).isEqualTo(2);
        assertThat(Math.abs(model.emissions().mean(1, 0) - model.emissions().mean(0, 0)))
                .isCloseTo(3, within(0.15));
        assertThat(posteriors[100][path.state(100)]).isGreaterThan(0.5);
        assertThat(rivals.get(0).states()).isEqualTo(path.states());
    }

    @Test
    void thePageShowsThatExample() throws IOException {
        String page = Files.readString(Path.of("docs", "core.md"));
        String source = Files.readString(Path.of("src", "test", "java", "markovj", "hmm", "GuideTest.java"));
        String example = page.split("```java", -1)[1].split("```", -1)[0];
        assertThat(source).containsIgnoringWhitespaces(example);
    }
}
