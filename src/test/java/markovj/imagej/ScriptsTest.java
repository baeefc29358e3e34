package markovj.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.io.File;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import markovj.commands.AlignSongs;
import markovj.commands.SimulateChannels;
import markovj.commands.SimulateSongs;
import markovj.data.InputException;
import markovj.data.Movie;
import markovj.data.MovieShape;
import markovj.data.Region;
import markovj.data.SavedModel;
import markovj.data.Signal;
import markovj.data.Songs;
import markovj.data.SpikeTrains;
import markovj.data.Table;
import markovj.data.kinetics.Dwells;
import markovj.data.kinetics.Mechanism;
import markovj.host.Catalog;
import markovj.host.Fixtures;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;
import org.scijava.script.AdaptedScriptLanguage;
import org.scijava.script.ScriptInfo;
import org.scijava.script.ScriptModule;
import org.scijava.script.ScriptService;

/** What a script sees of MarkovJ through SciJava. */
class ScriptsTest {
    private static final Context CONTEXT = new Context(ScriptService.class, CommandService.class, StatusService.class);

    private final ConvertService converter = CONTEXT.service(ConvertService.class);
    private final CommandService commands = CONTEXT.service(CommandService.class);

    @AfterAll
    static void close() {
        CONTEXT.close();
    }

    @Test
    void theGroovyExampleFindsStatesInTheSampleRecording() throws Exception {
        assertThat(Fixtures.namesIn(Path.of("macros")))
                .as("the scripts that have a test here; MacrosIT runs the macros")
                .filteredOn(name -> name.matches(".*\\.(groovy|py)"))
                .containsExactly("spikes_to_states.groovy");
        CONTEXT.service(ScriptService.class).getIndex().add(new AdaptedScriptLanguage("groovy"));
        ScriptModule script = new ScriptInfo(CONTEXT, "macros/spikes_to_states.groovy").createModule();
        CONTEXT.inject(script);
        StringWriter log = new StringWriter();
        script.setOutputWriter(log);
        script.setErrorWriter(log);
        script.setInput("commands", commands);
        script.setInput("converter", converter);
        script.setInput("recording", new File("test-data/simulated-recording.wav"));
        script.setInput("states", 2);

        script.run();

        // 170 spikes were simulated.
        assertThat(log.toString()).matches("Spikes sorted: 1(6[5-9]|7[0-5])\\s+");
        double[] shares = ((ResultsTable) script.getOutput("occupancy")).getColumn("share");
        assertThat(shares).hasSize(2);
        assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-6));
        assertThat(((ImagePlus) script.getOutput("report")).isRGB()).isTrue();
    }

    @Test
    void everyInputOfEveryCommandCanBeAFile() {
        assertThat(Catalog.discover().commands().stream().flatMap(command -> command.inputs().stream()))
                .filteredOn(input -> input.type().dataClass() != Region.class)
                .allMatch(
                        input -> converter.supports(new File("x"), input.type().dataClass()));
        assertThat(converter
                        .convert(new File("test-data/simulated-movie.tif"), Movie.class)
                        .shape())
                .isEqualTo(new MovieShape(160, 128, 32));
        assertThat(converter
                        .convert(new File("test-data/models/fit-hmm-1-gaussian.json"), SavedModel.class)
                        .json())
                .contains("format");
        assertThatThrownBy(() -> converter.convert(new File("absent.csv"), SpikeTrains.class))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent.csv does not exist");
    }

    @Test
    void spikesComeFromEitherKindOfTable() {
        Table table = Table.ofRows(3)
                .withNumbers("time_s", row -> 0.1 * (row + 1))
                .withTexts("unit", List.of("a", "b", "a")::get);

        for (Object source : List.of(table, converter.convert(table, ResultsTable.class))) {
            assertThat(converter.convert(source, SpikeTrains.class).units()).containsExactly("a", "b");
        }
        assertThat(converter.supports(table, Songs.class)).isFalse();
        assertThatThrownBy(() -> converter.convert(Table.ofRows(1).withNumbers("x", row -> 1), SpikeTrains.class))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("time");
    }

    @Test
    void songsComeFromAnOutputAFolderOrAnImage() throws Exception {
        Object tutor =
                commands.run(SimulateSongs.class, false, "syllables", 3).get().getOutput("tutor");

        CommandModule aligned = commands.run(AlignSongs.class, false, "first", tutor, "second", tutor)
                .get();

        Table alignment = (Table) aligned.getOutput("alignment");
        assertThat(alignment.numbers("first_s")).isNotEmpty().isEqualTo(alignment.numbers("second_s"));
        assertThat(converter
                        .convert(new File("test-data/simulated-songs"), Songs.class)
                        .all())
                .hasSize(2);
        assertThat(converter
                        .convert(new ImagePlus("song", new FloatProcessor(40, 20)), Songs.class)
                        .all())
                .hasSize(1);
    }

    @Test
    void theTablesOfASimulatedChannelAreInputs() throws Exception {
        CommandModule simulated = commands.run(SimulateChannels.class, false, "duration", 0.5, "scheme", "C_C_O")
                .get();
        Object dwells = simulated.getOutput("trueDwells");

        assertThat(converter.convert(dwells, Dwells.class).recordings()).hasSize(1);
        assertThat(converter
                        .convert(simulated.getOutput("trueMechanism"), Mechanism.class)
                        .rates())
                .hasSize(4);
        assertThat(converter
                        .convert(simulated.getOutput("trueOpen"), Signal.class)
                        .totalSamples())
                .isEqualTo(5000);
    }
}
