package markovj.cli;

import static markovj.host.Fixtures.assertSameResults;
import static markovj.host.Fixtures.namesIn;
import static markovj.host.Samples.CATALOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import markovj.data.Figure;
import markovj.data.Plot;
import markovj.data.Progress;
import markovj.host.CommandSpec;
import markovj.host.Failures;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Result;
import markovj.host.Samples;
import markovj.host.Setting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.plugin.Plugin;

/** What holds for every command. A new one is found and tested with no change here. */
@ParameterizedClass
@MethodSource("commands")
class EveryCommandTest {
    private static Samples samples;

    @TempDir
    private Path folder;

    @Parameter
    private CommandSpec command;

    static Stream<Named<CommandSpec>> commands() {
        return CATALOG.commands().stream().map(command -> named(command.name(), command));
    }

    @BeforeAll
    static void saveSamples(@TempDir Path shared) throws IOException {
        samples = Samples.saveIn(shared);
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
    void itsSettingsAreNamedAsThoseOfTheOtherCommandsAre() {
        for (Setting setting : command.settings()) {
            assertThat(setting.label()).matches("[A-Z]+[^A-Z(]*( \\(.+\\))?");
            assertThat(setting.label()).as("times are in seconds").doesNotContain("(ms)");
            assertThat(setting.key()).as("a limit is max_").doesNotStartWith("most_");
            if (setting.key().equals("model")) {
                assertThat(setting.label()).isEqualTo("Saved model");
            }
        }
    }

    @Test
    void itsReportIsHeadedAndLabelledAsTheOthersAre() {
        List<Result<?>> results = Samples.run(command, samples.brief(command), Progress.SILENT);
        Figure report = (Figure) results.get(results.size() - 1).value();

        assertThat(report.title()).matches(Pattern.quote(command.title()) + "(: .+)?");
        assertThat(report.title()).as("a plural after 1").doesNotContainPattern(" 1 [a-z]+[^s]s\\b");
        for (Figure.Panel panel : report.rows().stream().flatMap(List::stream).toList()) {
            if (panel instanceof Plot plot) {
                assertThat(List.of(plot.x().label(), plot.y().label())).doesNotContain("");
                assertThat(plot.layers())
                        .extracting(Plot.Layer::name)
                        .as("a key is in lower case")
                        .noneMatch(name -> name.matches("[A-Z][a-z].*"));
            }
        }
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

        assertThat(namesIn(first))
                .contains(command.outputs().get(0).fileName(), "summary.csv", "report.png", "run.json");
        assertSameResults(first, second);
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
        List<Path> bad = List.of(
                folder.resolve("absent.tif"),
                empty,
                Files.createDirectory(folder.resolve("empty folder")),
                Files.writeString(folder.resolve("notes.csv"), "animal,remark\n"),
                Path.of(samples.path("report.png")));
        for (Input<?> input : command.inputs()) {
            List<String> without = words(out());
            without.removeIf(word -> word.startsWith(input.flag() + "="));
            if (input.required()) {
                call(without).assertRefused(command.title() + " needs");
            }
            for (Path file : bad) {
                Call refused = call(Stream.concat(without.stream(), Stream.of(input.flag() + "=" + file))
                        .toList());
                refused.assertRefused(file.getFileName().toString());
                assertThat(refused.err())
                        .as("headed though it names the file")
                        .doesNotContainPattern(Pattern.quote(file + ": ") + ".*"
                                + Pattern.quote(file.getFileName().toString()));
                assertAdvisesOnlyOptionsOf(input, refused.err());
            }
        }
        assertThat(out()).doesNotExist();
    }

    @Test
    void cancellingAtAnyStageStopsTheWorkAndLeavesAnEarlierRunWhole() throws IOException {
        Map<String, String> settings = samples.brief(command);
        settings.put("threads", "1");
        settings.put("out", out().toString());
        Impatient counter = new Impatient(Long.MAX_VALUE);
        Samples.run(command, settings, counter);
        List<String> names = namesIn(out());
        Files.writeString(out().resolve("summary.csv"), "earlier");

        for (long patience : List.of(counter.asked() / 2, counter.asked() - 1)) {
            Impatient user = new Impatient(patience);
            assertThatThrownBy(() -> Samples.run(command, settings, user)).isInstanceOf(CancellationException.class);
            assertThat(user.asked()).as("the first yes ends the run").isEqualTo(patience + 1);
            assertThat(namesIn(out())).isEqualTo(names);
            assertThat(out().resolve("summary.csv")).hasContent("earlier");
        }
        settings.put("threads", "3");
        settings.put("out", folder.resolve("new").toString());
        assertThatThrownBy(() -> Samples.run(command, settings, new Impatient(2)))
                .matches(Failures::isCancellation);
        assertThat(namesIn(folder)).containsExactly("out");
    }

    /** Cancels once it has been asked so many times whether to. */
    private record Impatient(long patience, AtomicLong questions) implements Progress {
        Impatient(long patience) {
            this(patience, new AtomicLong());
        }

        long asked() {
            return questions.get();
        }

        @Override
        public void report(String stage, double fraction) {}

        @Override
        public boolean isCancelled() {
            return questions.incrementAndGet() > patience;
        }
    }

    private void assertAdvisesOnlyOptionsOf(Input<?> input, String message) {
        List<? extends Setting> own = input.main() ? command.settings() : command.options();
        Pattern.compile("the options? (\\w+)")
                .matcher(message)
                .results()
                .forEach(advice ->
                        assertThat(own).as(message).extracting(Setting::key).contains(advice.group(1)));
    }

    /** The least that the command needs, and the given options. */
    private List<String> words(Path out, String... options) {
        List<String> words = new ArrayList<>(List.of(options));
        words.add("--out=" + out);
        samples.inputs(command).forEach((key, path) -> words.add("--" + key + "=" + path));
        return words;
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
