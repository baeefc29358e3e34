package markovj.cli;

import static markovj.host.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import markovj.commands.RingSamplerCommand;
import markovj.data.Progress;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Run;
import markovj.host.Setting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.plugin.Plugin;

/** What holds for every command. A new one is found and tested with no change here, unless its input is a new kind. */
@ParameterizedClass
@MethodSource("commands")
class EveryCommandTest {
    private static final Catalog CATALOG = Catalog.discover();

    @TempDir
    private static Path samples;

    @TempDir
    private Path folder;

    @Parameter
    private CommandSpec command;

    static Stream<Named<CommandSpec>> commands() {
        return CATALOG.commands().stream().map(command -> named(command.name(), command));
    }

    @BeforeAll
    static void saveSamples() throws IOException {
        Call.of(CATALOG, "simulate-movie", "--width=48", "--height=40", "--frames=12", "--out", samples)
                .assertDone();
        Call.of(CATALOG, "simulate-channels", "--duration=1", "--out", samples.resolve("patch"))
                .assertDone();
        Call.of(CATALOG, "simulate-recording", "--duration=3", "--rate=10000", "--out", samples.resolve("electrode"))
                .assertDone();
        Call.of(CATALOG, "simulate-songs", "--syllables=3", "--out", samples).assertDone();
        Call.of(
                        CATALOG,
                        "simulate-spike-trains",
                        "--kind=stimuli",
                        "--units=3",
                        "--trials=15",
                        "--out",
                        samples.resolve("stimuli"))
                .assertDone();
        Files.writeString(samples.resolve("spikes.csv"), "trial,time\n1,0.1\n1,0.5\n1,0.9\n2,0.11\n2,0.52\n2,0.89\n");
        Files.writeString(samples.resolve("responses.csv"), "trial,correct\n1,0\n2,1\n3,\n4,1\n5,1\n6,1\n");
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("time_s,current"));
        for (int i = 0; i < 400; i++) {
            lines.add(i / 1000.0 + "," + (i / 40 % 2 + 0.1 * random.nextGaussian()));
        }
        Files.write(samples.resolve("signal.csv"), lines);
        Call.of(
                        CATALOG,
                        "simulate-recording",
                        "--duration=0.1",
                        "--rate=8000",
                        "--units=1",
                        "--firing-rate=80",
                        "--out",
                        samples.resolve("brief"))
                .assertDone();
    }

    @Test
    void itIsDeclaredAsTheHostsExpect() {
        Plugin plugin = command.commandClass().getAnnotation(Plugin.class);
        assertThat(plugin.visible()).as("visible, which would double the entry").isFalse();
        assertThat(plugin.headless()).as("headless").isTrue();
        assertThat(plugin.menuPath()).matches("Plugins>MarkovJ>[^>]+>[^>]+\\.\\.\\.");
        assertThat(command.name()).matches("[a-z]+(-[a-z]+)*");
        assertThat(command.description()).matches("[A-Z].*\\.");
        assertThat(command.settings()).extracting(Setting::label).doesNotHaveDuplicates();
        assertThat(command.settings())
                .noneMatch(setting -> setting.description().isEmpty());
    }

    @Test
    void helpNamesEverySettingAndOutput() {
        String help = Call.of(CATALOG, command.name(), "--help").assertDone().out();

        command.settings().forEach(setting -> assertThat(help).contains(Help.term(setting)));
        command.outputs().forEach(output -> assertThat(help).contains(output.fileName()));
    }

    @Test
    void theDefaultsWorkAndNeitherTheirSpellingNorTheThreadsChangeAByte() throws IOException {
        Path first = folder.resolve("first");
        Path second = folder.resolve("second");
        List<String> spelledOut = words(second, "--threads=3");
        command.options().forEach(option -> spelledOut.add(option.flag() + "=" + option.defaultText()));

        call(words(first, "--threads=1")).assertDone();
        call(spelledOut).assertDone();

        List<String> names = namesIn(first);
        assertThat(names)
                .contains(command.outputs().get(0).fileName(), "summary.csv", "report.png", "run.json")
                .isEqualTo(namesIn(second));
        try (Stream<Path> files = Files.walk(first)) {
            files.filter(file -> Files.isRegularFile(file) && !file.endsWith("run.json"))
                    .forEach(file ->
                            assertThat(second.resolve(first.relativize(file))).hasSameBinaryContentAs(file));
        }
    }

    @Test
    void aValueOfTheWrongKindOrBeyondALimitIsRefusedByItsFlag() {
        for (Setting setting : command.settings()) {
            if (setting instanceof Option<?> option && option.kind() != Option.Kind.TEXT) {
                Stream.of("nonsense", String.valueOf(option.min() - 1), String.valueOf(option.max() + 1))
                        .forEach(text -> call(words(out(), option.flag() + "=" + text))
                                .assertRefused(option.flag() + " must be"));
            }
        }
        call(words(out(), "--no-such-option=1")).assertRefused("no option --no-such-option");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anInputThatIsMissingEmptyOrOfAnotherKindIsRefusedByItsName() throws IOException {
        Path empty = Files.createFile(folder.resolve("empty.tif"));
        List<Path> bad = List.of(folder.resolve("absent.tif"), empty, samples.resolve("report.png"));
        for (Input<?> input : command.inputs()) {
            List<String> without = words(out());
            without.removeIf(word -> word.startsWith(input.flag() + "="));
            if (input.required()) {
                call(without).assertRefused(command.title() + " needs");
            }
            for (Path file : bad) {
                call(Stream.concat(without.stream(), Stream.of(input.flag() + "=" + file))
                                .toList())
                        .assertRefused(file.getFileName().toString());
            }
        }
        assertThat(out()).doesNotExist();
    }

    @Test
    void cancellingLeavesNothing() {
        Progress cancelled = new Progress() {
            private volatile boolean begun;

            @Override
            public void report(String stage, double fraction) {
                begun = true;
            }

            @Override
            public boolean isCancelled() {
                return begun;
            }
        };
        try (Run run = new Run(command, Words.parse(command, words(out())), cancelled)) {
            assertThatThrownBy(run::execute).isInstanceOf(CancellationException.class);
        }
        assertThat(folder).isEmptyDirectory();
    }

    /** The least that the command needs, and the given options. */
    private List<String> words(Path out, String... options) {
        List<String> words = new ArrayList<>(List.of(options));
        words.add("--out=" + out);
        if (command.name().equals("decode-trials")) {
            // It needs either the trials or a model, so neither is required.
            words.add("--spikes=" + samples.resolve("stimuli/spikes.csv"));
            words.add("--trials=" + samples.resolve("stimuli/trials.csv"));
            return words;
        }
        command.inputs().stream()
                .filter(Input::required)
                .forEach(input -> words.add(input.flag() + "=" + samples.resolve(sampleFor(input))));
        return words;
    }

    private String sampleFor(Input<?> input) {
        if (RingSamplerCommand.class.isAssignableFrom(command.commandClass())) {
            return "brief/recording.wav";
        }
        return switch (input.type().dataClass().getSimpleName()) {
            case "Movie" -> input.key().equals("shifts") ? "true_shifts.tif" : "movie.tif";
            case "Signal" ->
                switch (input.key()) {
                    case "responses" -> "responses.csv";
                    case "recording" -> "electrode/recording.wav";
                    default -> "signal.csv";
                };
            case "Dwells" -> "patch/true_dwells.csv";
            case "Mechanism" -> "patch/true_mechanism.csv";
            case "Songs" -> input.main() ? "tutor.wav" : "pupil.wav";
            case "SongPairs" -> "pairs.csv";
            case "SpikeTrains" -> "spikes.csv";
            default -> throw new AssertionError("Add a sample here for the input " + input.key());
        };
    }

    private Call call(List<String> words) {
        return Call.of(
                CATALOG,
                Stream.concat(Stream.of(command.name()), words.stream()).toArray());
    }

    private Path out() {
        return folder.resolve("out");
    }
}
