package markovj.imagej.dialog;

import ij.gui.GenericDialog;
import java.awt.Insets;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Setting;

/** A command's dialog: a row for each setting, in groups. A long one has two columns. */
final class SettingsDialog {
    static final int GROUP_GAP = 14;
    private static final int ROW_GAP = 4;
    private static final int COLUMN_GAP = 24;

    /** More rows than this would not fit a laptop's screen, with the larger fonts of some systems. */
    private static final int MAX_ROWS = 17;

    /** With its label, the name of the main input is then no longer than a line of the description. */
    private static final int MAX_NAME_LETTERS = 64;

    /** A gap sets each apart from the one before. */
    private enum Group {
        INPUTS,
        OWN_OPTIONS,
        READ_OPTIONS,
        COMMON_OPTIONS;

        static Group of(Setting setting, CommandSpec command) {
            if (setting instanceof Input<?>) {
                return INPUTS;
            }
            if (command.options().contains(setting)) {
                return OWN_OPTIONS;
            }
            return command.readOptions().contains(setting) ? READ_OPTIONS : COMMON_OPTIONS;
        }
    }

    private SettingsDialog() {}

    /**
     * The text in each field once the user accepts, by key.
     *
     * @param initial by key; an option that is not among them starts at its default
     * @throws CancellationException if the user cancels
     */
    static Map<String, String> ask(Form form, Map<String, String> initial) {
        CommandSpec command = form.command();
        GenericDialog dialog = new GenericDialog(command.title());
        dialog.setInsets(0, 0, ROW_GAP);
        dialog.addMessage(Alerts.wrapped(command.description()) + subject(form));
        Tooltips tooltips = new Tooltips(dialog);
        Map<String, Widget> widgets = new LinkedHashMap<>();
        boolean split = form.asked().size() > MAX_ROWS;
        Set<Group> begun = EnumSet.noneOf(Group.class);
        for (Setting setting : form.asked()) {
            if (split && setting.equals(CommandSpec.THREADS)) {
                // Tells ImageJ that there is a second column, under which it then puts the buttons.
                dialog.addToSameRow();
            }
            dialog.setInsets(begun.add(Group.of(setting, command)) ? GROUP_GAP : 0, 0, ROW_GAP);
            String text = initial.getOrDefault(setting.key(), defaultOf(setting));
            Widget widget = Widget.add(dialog, setting, text, form.offered().getOrDefault(setting.key(), List.of()));
            tooltips.add(widget.parts(), HelpText.of(setting, form));
            widgets.put(setting.key(), widget);
        }
        if (split) {
            splitInTwo(dialog, form, widgets);
        }
        dialog.addHelp(HelpText.page(form));
        dialog.enableYesNoCancel("  OK  ", "Defaults");
        dialog.showDialog();
        if (dialog.wasCanceled()) {
            throw new CancellationException();
        }
        // Read from the widgets, because the dialog's own getters would record each under its label.
        Map<String, String> texts = new HashMap<>();
        widgets.forEach((key, widget) -> texts.put(key, widget.text().get()));
        if (dialog.wasOKed()) {
            return texts;
        }
        texts.keySet().retainAll(command.inputs().stream().map(Input::key).toList());
        return ask(form, texts);
    }

    /** Moves the shared settings up beside the command's own options. The inputs keep the whole width. */
    private static void splitInTwo(GenericDialog dialog, Form form, Map<String, Widget> widgets) {
        // Row 0 is the description's.
        int top = 1;
        int moved = 0;
        for (Setting setting : form.asked()) {
            Widget widget = Objects.requireNonNull(widgets.get(setting.key()));
            Group group = Group.of(setting, form.command());
            if (group == Group.INPUTS) {
                top++;
            } else if (group == Group.OWN_OPTIONS) {
                widget.narrow(dialog);
            } else {
                widget.moveRight(dialog, top + moved, new Insets(moved == 0 ? GROUP_GAP : 0, COLUMN_GAP, ROW_GAP, 0));
                moved++;
            }
        }
    }

    private static String subject(Form form) {
        return form.command()
                .mainInput()
                .filter(main -> !form.asked().contains(main))
                .map(main ->
                        "\n \n" + main.label() + ": " + ending(form.implied().getOrDefault(main.key(), "")))
                .orElse("");
    }

    /** A dialog is as wide as its longest line, and the end of a path says the most. */
    private static String ending(String name) {
        return name.length() <= MAX_NAME_LETTERS ? name : "..." + name.substring(name.length() - MAX_NAME_LETTERS);
    }

    private static String defaultOf(Setting setting) {
        return setting instanceof Option<?> option ? option.defaultText() : "";
    }
}
