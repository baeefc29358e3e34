package markovj.host;

import static markovj.host.Samples.CATALOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.data.Progress;
import markovj.data.SavedModel;
import markovj.data.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The models that releases have saved, named {@code <command>-<format>[-<kind>].json}, can still be applied. */
class SavedModelsTest {
    private static final Path MODELS = Path.of("test-data", "models");

    private static Samples samples;

    static List<String> models() throws IOException {
        return Fixtures.namesIn(MODELS);
    }

    @BeforeAll
    static void saveSamples(@TempDir Path shared) throws IOException {
        samples = Samples.saveIn(shared);
        // Zeros and ones suit every family of Fit HMM.
        Stream<String> rows = IntStream.range(0, 200).mapToObj(i -> i / 30.0 + "," + i / 40 % 2 + "," + i % 2);
        Files.write(
                shared.resolve("steps.csv"),
                Stream.concat(Stream.of("time_s,channel_1,channel_2"), rows).toList());
    }

    @Test
    void everyCommandThatSavesAModelHasOneHere() throws IOException {
        List<String> saving = CATALOG.commands().stream()
                .filter(command -> command.outputs().stream()
                        .anyMatch(output -> output.type().dataClass() == SavedModel.class))
                .map(CommandSpec::name)
                .toList();
        assertThat(models()).map(SavedModelsTest::savedBy).hasSameElementsAs(saving);
    }

    @ParameterizedTest
    @MethodSource("models")
    void itsCommandAppliesIt(String model) {
        List<Result<?>> results = apply(model, model);
        assertThat(((Table) results.get(0).value()).rows()).isPositive();
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelOfAnotherCommandIsRefusedInItsPlace(String model) throws IOException {
        for (String other : models()) {
            if (!savedBy(other).equals(savedBy(model))) {
                assertThatThrownBy(() -> apply(other, model), other).isInstanceOf(InputException.class);
            }
        }
    }

    /** Gives a model to the command and the data that suit another. */
    private static List<Result<?>> apply(String model, String suited) {
        CommandSpec command = CATALOG.named(savedBy(suited).replace("train-song-model", "align-songs"));
        Map<String, String> settings = samples.inputs(command);
        settings.put("model", MODELS.resolve(model).toString());
        switch (command.name()) {
            case "fit-hmm" -> {
                settings.put("signal", samples.path("steps.csv"));
                settings.put("columns", suited.contains("full") ? "channel_1,channel_2" : "channel_1");
            }
            case "fit-kinetics" -> settings.put("voltage", "-20");
            case "find-states" -> settings.put("spikes", samples.path("stimuli/spikes.csv"));
            case "decode-trials" -> settings.remove("trials");
            case "fit-glm-hmm" -> {
                settings.put("stimulus", samples.path("steps.csv"));
                settings.put("stimulus_columns", "channel_1");
            }
            default -> {}
        }
        return Samples.run(command, settings, Progress.SILENT);
    }

    private static String savedBy(String model) {
        return model.replaceFirst("-\\d.*", "");
    }
}
