package markovj.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Output;
import markovj.host.Run;
import markovj.host.Setting;
import markovj.host.Version;

/** The text of {@code --help}. */
final class Help {
    private static final int WIDTH = 80;

    /** The column at which explanations begin. */
    private static final int INDENT = 28;

    private final StringBuilder text = new StringBuilder();

    private Help() {}

    static String overview(Catalog catalog) {
        Help help = new Help();
        help.line("MarkovJ " + Version.number() + ": hidden Markov models for neuroscience\n");
        help.line("Usage: markovj <command> <input> [--key value]... --out <folder>");
        String menu = "";
        for (CommandSpec command : catalog.commands()) {
            if (!command.menu().equals(menu)) {
                menu = command.menu();
                help.heading(menu.substring(menu.lastIndexOf('>') + 1));
            }
            help.entry(command.name(), command.description());
        }
        help.heading("Other");
        help.entry("<command> --help", "Lists a command's options and outputs.");
        help.entry("batch <command> <inputs>", "Runs a command over a folder, a glob or a list.");
        help.entry("gui [file]...", "Opens ImageJ with the MarkovJ menu.");
        help.entry("install <folder>", "Puts MarkovJ into a Fiji or ImageJ folder.");
        help.entry("--version", "Prints the version.");
        help.line("\nExit status: 0 done, 2 bad input or usage, 3 part of a batch failed, 1 a bug.");
        return help.text.toString();
    }

    static String of(CommandSpec command) {
        Help help = new Help();
        help.line("Usage: " + usage(command) + "\n");
        help.wrap(command.description(), 0);
        help.section("Inputs", command.inputs());
        help.section("Options", command.options());
        help.section("Reading the input", command.readOptions());
        help.section("Every command", command.commonOptions());
        help.heading("Outputs");
        for (Output<?> output : command.outputs()) {
            help.entry(output.fileName(), explain(output));
        }
        help.entry(Run.RECORD_NAME, "The version, the inputs and every option as used.");
        return help.text.toString();
    }

    static String batch() {
        Help help = new Help();
        help.line("Usage: " + BatchShell.USAGE + "\n");
        help.wrap(
                "Runs a command on each input. One that fails stops no other. A second run keeps what is done with"
                        + " the same input and options, so it resumes a run that was stopped.",
                0);
        help.heading("Inputs");
        help.entry("<folder>", "Its files and folders of the kinds that the command reads.");
        help.entry("<glob>", "Whatever matches, such as 'mice/**/scan_*.tif' in quotes.");
        help.entry("<list>", "A text file with a path on each line, or a table with the column file.");
        help.section("Options", BatchShell.OPTIONS);
        help.entry(
                "--key value",
                "Any option in markovj <command> --help. In the path of a further input, {name} and {folder} stand"
                        + " for each input's name without extension and its folder.");
        help.heading("Outputs");
        help.entry("<name>/", "The results of one input.");
        help.entry("batch.csv", "A row per input: file, status (done or failed), message, folder.");
        help.entry("summaries.csv", "The summary of each input that is done, as a row.");
        help.line("\nExit status: 0 all done, 3 some inputs failed, 2 nothing could be run.");
        return help.text.toString();
    }

    static String usage(CommandSpec command) {
        String required = command.inputs().stream()
                .filter(Input::required)
                .map(input -> " " + term(input))
                .collect(Collectors.joining());
        return "markovj " + command.name() + required + " [options] --out <folder>";
    }

    /** How a setting is typed. */
    static String term(Setting setting) {
        if (setting instanceof Input<?> input && input.main()) {
            return "<" + input.key() + ">";
        }
        if (setting instanceof Option<?> option && option.kind() == Option.Kind.BOOLEAN) {
            return setting.flag() + " [" + setting.placeholder() + "]";
        }
        return setting.flag() + " <" + (setting.equals(CommandSpec.OUT) ? "folder" : setting.placeholder()) + ">";
    }

    static String explain(Output<?> output) {
        return sentence(output.description().isEmpty() ? output.label() : output.description());
    }

    /** What a setting means, without its default and limits. */
    static String meaning(Setting setting) {
        String meaning = setting.description().isEmpty()
                ? sentence(setting.label())
                : sentence(setting.label()) + " " + sentence(setting.description());
        return setting instanceof Input<?> input
                ? meaning + " " + sentence(input.type().sources())
                : meaning;
    }

    private static String terms(Setting setting) {
        List<String> terms = new ArrayList<>();
        if (setting instanceof Option<?> option) {
            terms.add(option.defaultText().isEmpty() ? "" : "default " + option.defaultText());
            terms.add(option.limits());
        } else if (setting instanceof Input<?> input && !input.required()) {
            terms.add("optional");
        }
        terms.removeIf(String::isEmpty);
        return terms.isEmpty() ? "" : " (" + String.join("; ", terms) + ")";
    }

    private static String sentence(String phrase) {
        return Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1) + (phrase.endsWith(".") ? "" : ".");
    }

    private void section(String heading, List<? extends Setting> settings) {
        if (!settings.isEmpty()) {
            heading(heading);
            settings.forEach(setting -> entry(term(setting), meaning(setting) + terms(setting)));
        }
    }

    private void heading(String heading) {
        line("\n" + heading + ":");
    }

    private void entry(String term, String explanation) {
        String start = "  " + term;
        boolean fits = start.length() + 2 <= INDENT;
        text.append(start).append(fits ? " ".repeat(INDENT - start.length()) : "\n" + " ".repeat(INDENT));
        wrap(explanation, INDENT);
    }

    /** Goes on from a line that has reached the indent. */
    private void wrap(String paragraph, int indent) {
        int column = indent;
        for (String word : paragraph.split(" ", -1)) {
            if (column > indent) {
                boolean fits = column + 1 + word.length() <= WIDTH;
                text.append(fits ? " " : "\n" + " ".repeat(indent));
                column = fits ? column + 1 : indent;
            }
            text.append(word);
            column += word.length();
        }
        text.append('\n');
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
