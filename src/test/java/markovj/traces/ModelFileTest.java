package markovj.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.Signal.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ModelFileTest {
    private static final TraceAnalysis PLAIN = new TraceAnalysis(TraceOptions.DEFAULTS);

    /** The files are as format 1 was released. They must open in every release, so never write them again. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void theFirstFormatStillOpens(Family family) throws IOException {
        TraceModel model = TraceModel.of(new SavedModel(released(family)));
        assertThat(model.family()).isEqualTo(family);
        Simulated truth = new Simulated(2, 600, 2, 0.01);
        assertThat(truth.accuracy(PLAIN.apply(model, signal(family, truth), Progress.SILENT)))
                .isGreaterThan(0.9);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void aSavedModelDecodesAsTheFittedOneDid(Family family) {
        Signal signal = signal(family, new Simulated(1, 800, 2, 0.01));
        TraceFit fit =
                new TraceAnalysis(TraceOptions.DEFAULTS.withStates(2).withFamily(family)).fit(signal, Progress.SILENT);
        TraceFit again = PLAIN.apply(TraceModel.of(fit.model().save()), signal, Progress.SILENT);
        assertThat(again.path()).isEqualTo(fit.path());
        assertThat(again.logLikelihood()).isCloseTo(fit.logLikelihood(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "'\"format\": 1', '\"format\": 2', Update MarkovJ",
        "fit-hmm, song-model, not made by Fit HMM",
        "'\"gaussian\"', '\"cauchy\"', family",
        "'\"variances\"', '\"spreads\"', variances",
        "'\"initial\": [', '\"initial\": [0.5,', initial distribution",
        "'\"labels\": []', '\"labels\": [\"a\"]', labels",
        "'\"means\": [', '\"means\": [null,', means"
    })
    void aChangedModelIsRefusedByWhatIsWrong(String before, String after, String cause) throws IOException {
        SavedModel changed = new SavedModel(released(Family.GAUSSIAN).replace(before, after));
        assertThatThrownBy(() -> TraceModel.of(changed))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void aMutatedModelGivesAResultOrAnInputException(Family family) throws IOException {
        String text = released(family).replaceAll("\\s", "");
        List<String> parts = List.of(text.split("(?<=[\\[\\],:])|(?=[\\[\\],:])"));
        List<String> others = List.of("", "[]", "[[]]", "{}", "null", "0", "-1", "1e999", "1e308", "1e-320", "\"x\"");
        Signal signal = signal(family, new Simulated(2, 30, 2, 0.1));
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            int first = random.nextInt(parts.size());
            int end = Math.min(parts.size(), first + 1 + 2 * random.nextInt(3));
            String mutated = String.join("", parts.subList(0, first))
                    + others.get(random.nextInt(others.size()))
                    + String.join("", parts.subList(end, parts.size()));
            try {
                assertThat(PLAIN.apply(TraceModel.of(new SavedModel(mutated)), signal, Progress.SILENT)
                                .path())
                        .hasSize(30);
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(150);
    }

    @Test
    void columnsAndWordsAreMatchedByName() {
        Simulated truth = new Simulated(1, 400, 2, 0.03);
        Signal both = Signal.of(truth.levels(0.1, 0, 1), truth.levels(0.1, 5, 4.5));
        TraceModel model = new TraceAnalysis(TraceOptions.DEFAULTS.withStates(2))
                .fit(both, Progress.SILENT)
                .model();
        assertThat(truth.accuracy(PLAIN.apply(model, both.select(1, 0), Progress.SILENT)))
                .isEqualTo(1);
        assertThatThrownBy(() -> PLAIN.apply(model, both.select(0), Progress.SILENT))
                .hasMessageContaining("channel_2");

        TraceModel words = PLAIN.fit(words(truth.levels(0, 0, 1), "sit", "run"), Progress.SILENT)
                .model();
        assertThat(truth.accuracy(PLAIN.apply(words, words(truth.levels(0, 1, 0), "run", "sit"), Progress.SILENT)))
                .isGreaterThan(0.98);
        assertThatThrownBy(() -> PLAIN.apply(words, words(truth.levels(0, 1, 0), "fly", "sit"), Progress.SILENT))
                .hasMessageContaining("\"fly\"");
    }

    private static Signal words(double[] codes, String... words) {
        return Signal.of(codes).withChannels(List.of(new Channel("behaviour", "", List.of(words))));
    }

    private static Signal signal(Family family, Simulated truth) {
        double[] values = family.isContinuous()
                ? truth.levels(0.2, 0, 1)
                : truth.byState(state -> truth.random().nextDouble() < 0.03 + 0.94 * state ? 1 : 0);
        return (family == Family.FULL_GAUSSIAN ? Signal.of(values, truth.levels(1, 0, 1)) : Signal.of(values))
                .withRate(30);
    }

    private static String released(Family family) throws IOException {
        String name = family.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return Files.readString(Path.of("test-data", "models", "fit-hmm-1-" + name + ".json"));
    }
}
