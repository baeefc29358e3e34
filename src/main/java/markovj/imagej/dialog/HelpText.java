package markovj.imagej.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Output;
import markovj.host.Setting;

/** Help in words, from a command's fields. */
final class HelpText {
    private HelpText() {}

    /** What a setting does and what it may be. */
    static String of(Setting setting, Form form) {
        List<String> sentences = new ArrayList<>(List.of(setting.description()));
        if (setting instanceof Option<?> option) {
            sentences.add(option.limits());
            sentences.add(option.choices().isEmpty() ? "" : "One of " + String.join(", ", option.choices()));
            sentences.add(option.defaultText().isEmpty() ? "May stay empty" : "Default: " + option.defaultText());
        } else if (setting instanceof Input<?> input) {
            sentences.add(sourcesOf(input, form.offered().containsKey(input.key())));
            sentences.add(input.required() ? "" : "May stay empty");
        }
        return sentences.stream()
                .filter(sentence -> !sentence.isEmpty())
                .map(sentence -> sentence.endsWith(".") ? sentence : sentence + ".")
                .map(HelpText::capitalized)
                .collect(Collectors.joining(" "));
    }

    /** The page behind the Help button. */
    static String page(Form form) {
        CommandSpec command = form.command();
        StringBuilder html = new StringBuilder(top(command.title(), command.description()));
        for (Setting setting : form.asked()) {
            html.append(row(setting.label(), setting.key(), of(setting, form)));
        }
        html.append("</table>");
        if (form.asked().contains(CommandSpec.OUT)) {
            html.append("<h3>Results, with their files when they are saved to a folder</h3><table>");
            for (Output<?> output : command.outputs()) {
                html.append(row(output.label(), output.fileName(), output.description()));
            }
            html.append("</table>");
        }
        return html.append("</body></html>").toString();
    }

    /** The page of a dialog that is no command's. */
    static String page(String title, String purpose, List<Setting> settings) {
        return top(title, purpose)
                + settings.stream()
                        .map(setting -> row(setting.label(), setting.key(), setting.description() + "."))
                        .collect(Collectors.joining())
                + "</table></body></html>";
    }

    private static String sourcesOf(Input<?> input, boolean fromWindows) {
        String sources = input.type().sources();
        if (input.type().isFile()) {
            return sources + (fromWindows ? "; or an open window's title" : "");
        }
        return (fromWindows ? "The selection, or " : "") + input.placeholder() + ": " + sources;
    }

    private static String top(String title, String purpose) {
        return "<html><body width='620'><h2>" + escaped(title) + "</h2>" + escaped(purpose)
                + "<h3>Settings, with their keys in a macro</h3><table>";
    }

    private static String row(String label, String name, String text) {
        return "<tr valign='top'><td nowrap><b>" + escaped(label) + "</b></td><td><tt>" + escaped(name)
                + "</tt></td><td>" + escaped(text) + "</td></tr>";
    }

    /** Leaves alone a sentence that begins with what the user would type. */
    private static String capitalized(String sentence) {
        return sentence.matches("[a-z]+ .*")
                ? Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1)
                : sentence;
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
