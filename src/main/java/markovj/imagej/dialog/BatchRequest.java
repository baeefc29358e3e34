package markovj.imagej.dialog;

import ij.Macro;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Choice;
import java.awt.GraphicsEnvironment;
import java.awt.TextField;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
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

    private static final Option<String> COMMAND =
            Option.of("command", String.class, "Command", "Its settings come next. In a macro, its name in the shell");

    private static final Option<String> INPUTS = Option.of(
            "inputs",
            String.class,
            "Folder, glob or list",
            "A folder of recordings, a pattern such as mice/**/scan_*.tif, or a text file with a path on each line");

    private static final List<Option<?>> OWN = List.of(COMMAND, INPUTS, Shard.OPTION);

    private static final String PURPOSE = "Runs a command on many inputs, and saves the results of each. One that fails"
            + " stops no other, and a second run goes on where the first was stopped.";

    private static final String PREFERENCE = "markovj.batch.";
    private static final int INPUT_COLUMNS = 30;

    /** Ends the command, and any macro that called it, if the user cancels. */
    public static BatchRequest of(Catalog catalog) {
        String options = Macro.getOptions();
        return options != null || GraphicsEnvironment.isHeadless()
                ? fromMacro(catalog, options == null ? "" : options)
                : fromDialogs(catalog);
    }

    /** Writes the line for the dialogs to the recorder. */
    public void record() {
        if (!line.isEmpty() && Recorder.record) {
            Recorder.setCommand(TITLE + "...");
            MacroOptions.record(line);
            Recorder.saveCommand();
        }
    }

    private static BatchRequest fromMacro(Catalog catalog, String options) {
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
        boolean recorded = Recorder.record && Recorder.getCommand() != null;
        Map<String, String> line = askForInputs(catalog);
        CommandSpec command = catalog.named(line.getOrDefault(COMMAND.key(), ""));
        String inputs = line.getOrDefault(INPUTS.key(), "");
        Input<?> main = command.mainInput().orElseThrow();
        List<Setting> asked = command.settings().stream()
                .filter(setting -> !setting.equals(main))
                .toList();
        Form form = new Form(command, asked, Map.of(main.key(), inputs), Map.of());
        Request request = Request.fromDialog(form, texts -> settingsOf(command, texts));
        line.put(INPUTS.key(), Recorder.fixPath(inputs));
        line.putAll(request.toRecord());
        return new BatchRequest(
                settingsOf(command, request.texts()), inputs, Shard.parse(""), recorded ? line : Map.of());
    }

    private static Settings settingsOf(CommandSpec command, Map<String, String> texts) {
        Map<String, String> shared = new HashMap<>(texts);
        shared.remove(command.mainInput().orElseThrow().key());
        return new Settings(command, shared, Setting::label);
    }

    private static Map<String, String> askForInputs(Catalog catalog) {
        List<CommandSpec> commands = catalog.commands().stream()
                .filter(command -> command.mainInput().isPresent())
                .toList();
        String[] titles = commands.stream().map(CommandSpec::title).toArray(String[]::new);
        GenericDialog dialog = new GenericDialog(TITLE);
        Tooltips tooltips = new Tooltips(dialog);
        dialog.setInsets(0, 0, SettingsDialog.GROUP_GAP);
        dialog.addMessage(Alerts.wrapped(PURPOSE));
        dialog.addChoice(COMMAND.label(), titles, Prefs.get(PREFERENCE + COMMAND.key(), "Correct Motion"));
        Choice choice = (Choice) dialog.getChoices().lastElement();
        tooltips.add(List.of(dialog.getLabel(), choice), COMMAND.description() + ".");
        dialog.addFileField(INPUTS.label(), "", INPUT_COLUMNS);
        TextField field = (TextField) dialog.getStringFields().lastElement();
        field.setText(Prefs.get(PREFERENCE + INPUTS.key(), ""));
        Widget.addFolderPicker(field);
        tooltips.add(List.of(dialog.getLabel(), field), INPUTS.description() + ".");
        dialog.addHelp(HelpText.page(TITLE, PURPOSE, List.of(COMMAND, INPUTS)));
        dialog.setOKLabel("Next");
        dialog.showDialog();
        if (dialog.wasCanceled()) {
            throw new CancellationException();
        }
        String inputs = field.getText().strip().replaceFirst("^\"(.*)\"$", "$1");
        Prefs.set(PREFERENCE + COMMAND.key(), choice.getSelectedItem());
        Prefs.set(PREFERENCE + INPUTS.key(), inputs);
        if (inputs.isEmpty()) {
            Alerts.tell(TITLE, "The inputs are missing. " + INPUTS.description().replaceFirst("A", "Give a") + ".");
            return askForInputs(catalog);
        }
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put(COMMAND.key(), commands.get(choice.getSelectedIndex()).name());
        texts.put(INPUTS.key(), inputs);
        return texts;
    }
}
