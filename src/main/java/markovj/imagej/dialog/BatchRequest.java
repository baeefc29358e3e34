package markovj.imagej.dialog;

import static markovj.imagej.dialog.BatchDialog.COMMAND;
import static markovj.imagej.dialog.BatchDialog.INPUTS;

import ij.plugin.frame.Recorder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import markovj.batch.Settings;
import markovj.batch.Shard;
import markovj.data.InputException;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Setting;

/**
 * The settings of a batch: from a macro, or else from two dialogs, of which the second is the command's own.
 *
 * @param inputs a folder, a glob or a list
 * @param line what to record, by key; empty if nothing is
 */
public record BatchRequest(Settings settings, String inputs, Shard shard, Map<String, String> line) {
    /** The menu entry without its dots. */
    public static final String TITLE = "Batch";

    private static final List<Option<?>> OWN = List.of(COMMAND, INPUTS, Shard.OPTION);

    /** Ends the command, and any macro that called it, if the user cancels. */
    public static BatchRequest of(Catalog catalog) {
        return MacroCall.options().map(options -> fromMacro(catalog, options)).orElseGet(() -> fromDialogs(catalog));
    }

    /** Writes the line for the dialogs to the recorder. */
    public void record() {
        if (!line.isEmpty()) {
            MacroCall.record(TITLE + "...", line);
        }
    }

    static BatchRequest fromMacro(Catalog catalog, String options) {
        // Which keys there are is not known until the command is.
        Map<String, String> any = MacroOptions.parse(options, key -> Option.of(key, Boolean.class, key, ""));
        String name = any.getOrDefault(COMMAND.key(), "");
        String inputs = any.getOrDefault(INPUTS.key(), "");
        InputException.require(
                !name.isBlank() && !inputs.isBlank(),
                "A batch needs command, inputs and out, such as command=correct-motion inputs=[day 1] out=results.");
        CommandSpec command = catalog.commands().stream()
                .filter(known -> known.title().equalsIgnoreCase(name.replace("...", "")))
                .findFirst()
                .orElseGet(() -> catalog.named(name));
        Map<String, String> texts = MacroOptions.parse(options, key -> command.setting(key, Setting::key, OWN));
        Shard shard = Shard.parse(texts.getOrDefault(Shard.OPTION.key(), ""));
        OWN.forEach(option -> texts.remove(option.key()));
        command.inputs().forEach(input -> texts.remove(input.key(), Request.NONE));
        return new BatchRequest(new Settings(command, texts, Setting::key), inputs, shard, Map.of());
    }

    private static BatchRequest fromDialogs(Catalog catalog) {
        boolean recorded = MacroCall.isBeingRecorded();
        BatchDialog.Answer answer = BatchDialog.ask(catalog);
        CommandSpec command = answer.command();
        Input<?> main = command.mainInput().orElseThrow();
        List<Setting> asked = command.settings().stream()
                .filter(setting -> !setting.equals(main))
                .toList();
        Form form = new Form(command, asked, Map.of(main.key(), answer.inputs()), Map.of());
        Request request = Request.fromDialog(form, texts -> settingsOf(command, texts));
        Map<String, String> line = new LinkedHashMap<>();
        line.put(COMMAND.key(), command.name());
        line.put(INPUTS.key(), Recorder.fixPath(answer.inputs()));
        line.putAll(request.toRecord());
        return new BatchRequest(
                settingsOf(command, request.texts()), answer.inputs(), Shard.WHOLE, recorded ? line : Map.of());
    }

    private static Settings settingsOf(CommandSpec command, Map<String, String> texts) {
        Map<String, String> shared = new HashMap<>(texts);
        shared.remove(command.mainInput().orElseThrow().key());
        return new Settings(command, shared, Setting::label);
    }
}
