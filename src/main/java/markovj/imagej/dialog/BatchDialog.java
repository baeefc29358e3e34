package markovj.imagej.dialog;

import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.Choice;
import java.awt.TextField;
import java.util.List;
import java.util.concurrent.CancellationException;
import markovj.host.Catalog;
import markovj.host.CommandSpec;
import markovj.host.Option;

/** The first dialog of a batch: which command, on which inputs. */
final class BatchDialog {
    static final Option<String> COMMAND =
            Option.of("command", String.class, "Command", "Its settings come next. In a macro, its name in the shell");

    static final Option<String> INPUTS = Option.of(
            "inputs",
            String.class,
            "Folder, glob or list",
            "A folder of recordings, a pattern such as mice/**/scan_*.tif, or a text file with a path on each line");

    private static final String PURPOSE = "Runs a command on many inputs, and saves the results of each. One that fails"
            + " stops no other, and a second run goes on where the first was stopped.";

    private static final String PREFERENCE = "markovj.batch.";
    private static final int INPUT_COLUMNS = 30;

    /** What the user chose. The inputs are a folder, a glob or a list. */
    record Answer(CommandSpec command, String inputs) {}

    private BatchDialog() {}

    /** Asks until there are inputs, and throws a {@link CancellationException} if the user cancels. */
    static Answer ask(Catalog catalog) {
        List<CommandSpec> commands = catalog.commands().stream()
                .filter(command -> command.mainInput().isPresent())
                .toList();
        String[] titles = commands.stream().map(CommandSpec::title).toArray(String[]::new);
        GenericDialog dialog = new GenericDialog(BatchRequest.TITLE);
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
        dialog.addHelp(HelpText.page(BatchRequest.TITLE, PURPOSE, List.of(COMMAND, INPUTS)));
        dialog.setOKLabel("Next");
        dialog.showDialog();
        if (dialog.wasCanceled()) {
            throw new CancellationException();
        }
        String inputs = field.getText().strip().replaceFirst("^\"(.*)\"$", "$1");
        Prefs.set(PREFERENCE + COMMAND.key(), choice.getSelectedItem());
        Prefs.set(PREFERENCE + INPUTS.key(), inputs);
        if (inputs.isEmpty()) {
            Alerts.tell(
                    BatchRequest.TITLE,
                    "The inputs are missing. " + INPUTS.description().replaceFirst("A", "Give a") + ".");
            return ask(catalog);
        }
        return new Answer(commands.get(choice.getSelectedIndex()), inputs);
    }
}
