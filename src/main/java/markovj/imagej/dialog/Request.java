package markovj.imagej.dialog;

import ij.Prefs;
import ij.plugin.frame.Recorder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import markovj.data.InputException;
import markovj.host.Arguments;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Setting;

/** The settings of one run: from the macro that calls the command, or else from a dialog. */
public final class Request {
    /** In place of an input's name: not even what is implied. */
    static final String NONE = "none";

    private final Form form;
    private final Map<String, String> texts;
    private final Arguments arguments;
    private final boolean recorded;

    private Request(Form form, Map<String, String> texts, Function<Setting, String> spelling, boolean recorded) {
        this.form = form;
        this.texts = texts;
        this.arguments = Arguments.parse(form.command(), texts, spelling);
        this.recorded = recorded;
    }

    /** Ends the command, and any macro that called it, if the user cancels. */
    public static Request of(Form form) {
        return MacroCall.options()
                .map(options -> fromMacro(form, options))
                .orElseGet(() -> fromDialog(form, texts -> {}));
    }

    public Arguments arguments() {
        return arguments;
    }

    Map<String, String> texts() {
        return Map.copyOf(texts);
    }

    /** Writes the line for a dialog to the recorder: now, so that it precedes what showing the results records. */
    public void record() {
        if (recorded) {
            MacroCall.record(form.command().menuLabel(), toRecord());
        }
    }

    /** A key that a macro omits takes its declared default, never a remembered value. */
    private static Request fromMacro(Form form, String options) {
        Map<String, String> given = MacroOptions.parse(options, form.command());
        // The active image's selection has nothing to do with a movie that is named.
        boolean named = form.command()
                .mainInput()
                .map(Input::key)
                .filter(given::containsKey)
                .isPresent();
        Map<String, String> texts = new HashMap<>(named ? Map.of() : form.implied());
        texts.putAll(given);
        form.command().inputs().stream()
                .map(Input::key)
                .filter(key -> NONE.equals(given.get(key)))
                .forEach(texts::remove);
        requireSubject(form, texts);
        return new Request(form, texts, Setting::key, false);
    }

    /** Asks until the texts are allowed, and the further check does not refuse them. */
    static Request fromDialog(Form form, Consumer<Map<String, String>> check) {
        requireSubject(form, form.implied());
        boolean recorded = MacroCall.isBeingRecorded();
        Map<String, String> texts = new HashMap<>(form.implied());
        for (Option<?> option : remembered(form)) {
            texts.put(option.key(), Prefs.get(preference(form, option), option.defaultText()));
        }
        while (true) {
            texts.putAll(SettingsDialog.ask(form, texts));
            try {
                Request request = new Request(form, texts, Setting::label, recorded);
                request.requireInputs();
                check.accept(texts);
                remembered(form).forEach(option -> Prefs.set(preference(form, option), request.arguments.text(option)));
                return request;
            } catch (InputException mistake) {
                Alerts.tell(form.command().title(), String.valueOf(mistake.getMessage()));
            }
        }
    }

    /** Not what describes one input, nor the folder, in which the next run would replace this one's results. */
    private static List<Option<?>> remembered(Form form) {
        CommandSpec command = form.command();
        return Stream.concat(command.options().stream(), command.commonOptions().stream())
                .filter(option -> form.asked().contains(option) && !option.equals(CommandSpec.OUT))
                .toList();
    }

    private static String preference(Form form, Option<?> option) {
        return "markovj." + form.command().name() + "." + option.key();
    }

    private static void requireSubject(Form form, Map<String, String> texts) {
        form.command()
                .mainInput()
                .ifPresent(main -> InputException.require(
                        form.asked().contains(main) || texts.containsKey(main.key()),
                        "No image is open. Open a movie with File > Open, or with Plugins > MarkovJ > Imaging > Open"
                                + " Movie, which also reads BigTIFF, folders, HDF5 and NWB."));
    }

    private void requireInputs() {
        for (Input<?> input : form.command().inputs()) {
            InputException.require(
                    !input.required() || arguments.source(input).isPresent(),
                    "%s is missing. Give %s.",
                    input.label(),
                    input.type().sources());
        }
    }

    /** Defaults are recorded too, which keeps the line from being empty and shows what can be changed. */
    Map<String, String> toRecord() {
        Map<String, String> line = new LinkedHashMap<>();
        for (Setting setting : form.asked()) {
            String text = setting instanceof Option<?> option ? arguments.text(option) : nameOf((Input<?>) setting);
            if (!text.isEmpty()
                    || (setting instanceof Option<?> option
                            && !option.defaultText().isEmpty())) {
                line.put(setting.key(), Widget.isPath(setting) ? Recorder.fixPath(text) : text);
            }
        }
        // The next computer may have other cores, and the result does not depend on them.
        line.remove(CommandSpec.THREADS.key(), CommandSpec.THREADS.defaultText());
        return line;
    }

    /** What the user could choose is named even if it was implied, since a replay may find other windows open. */
    private String nameOf(Input<?> input) {
        String text = texts.getOrDefault(input.key(), "");
        if (text.isBlank()) {
            return form.implied().containsKey(input.key()) ? NONE : "";
        }
        return text;
    }
}
