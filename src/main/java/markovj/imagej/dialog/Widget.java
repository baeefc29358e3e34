package markovj.imagej.dialog;

import ij.IJ;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.MenuItem;
import java.awt.PopupMenu;
import java.awt.TextField;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import markovj.data.Movie;
import markovj.host.CommandSpec;
import markovj.host.Input;
import markovj.host.Option;
import markovj.host.Setting;

/**
 * One row of a dialog.
 *
 * @param parts its label and its field
 * @param text gives what the field holds now
 */
record Widget(List<Component> parts, Supplier<String> text) {
    private static final int NUMBER_COLUMNS = 8;
    private static final int TEXT_COLUMNS = 24;

    /** Adds the row that suits the setting. The field of an input can also be filled with one of the offered names. */
    static Widget add(GenericDialog dialog, Setting setting, String text, List<String> offered) {
        if (setting instanceof Option<?> option && option.kind() == Option.Kind.BOOLEAN) {
            return checkbox(dialog, setting.label(), Boolean.parseBoolean(text));
        }
        if (setting instanceof Option<?> option && option.kind() == Option.Kind.CHOICE) {
            return choice(dialog, option, text);
        }
        if (setting.equals(CommandSpec.OUT)) {
            dialog.addDirectoryField(setting.label(), "", TEXT_COLUMNS);
        } else if (isPath(setting)) {
            dialog.addFileField(setting.label(), "", TEXT_COLUMNS);
        } else {
            boolean number = setting instanceof Option<?> option && option.kind() != Option.Kind.TEXT;
            dialog.addStringField(setting.label(), "", number ? NUMBER_COLUMNS : TEXT_COLUMNS);
        }
        TextField field = (TextField) dialog.getStringFields().lastElement();
        field.setText(text);
        if (setting instanceof Input<?> input && isPath(input)) {
            addPickers(field, input, offered);
        }
        return new Widget(List.of(dialog.getLabel(), field), field::getText);
    }

    static boolean isPath(Setting setting) {
        return setting.equals(CommandSpec.OUT)
                || (setting instanceof Input<?> input && input.type().isFile());
    }

    /** In the column of the other fields, where ImageJ would put it under the labels. */
    private static Widget checkbox(GenericDialog dialog, String label, boolean state) {
        dialog.addCheckbox(label, state);
        Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
        GridBagLayout grid = (GridBagLayout) dialog.getLayout();
        GridBagConstraints place = grid.getConstraints(box);
        place.gridx = 1;
        grid.setConstraints(box, place);
        return new Widget(List.of(box), () -> Boolean.toString(box.getState()));
    }

    private static Widget choice(GenericDialog dialog, Option<?> option, String text) {
        Stream<String> unset = option.fallback() == null ? Stream.of("") : Stream.empty();
        String[] items = Stream.concat(unset, option.choices().stream()).toArray(String[]::new);
        dialog.addChoice(option.label(), items, List.of(items).contains(text) ? text : option.defaultText());
        Choice choice = (Choice) dialog.getChoices().lastElement();
        return new Widget(List.of(dialog.getLabel(), choice), choice::getSelectedItem);
    }

    static void addFolderPicker(TextField field) {
        Button folder = new Button("Folder");
        folder.addActionListener(
                click -> Optional.ofNullable(IJ.getDirectory("Select a folder")).ifPresent(field::setText));
        field.getParent().add(folder);
    }

    /** Beside ImageJ's Browse button, which picks only files. */
    private static void addPickers(TextField field, Input<?> input, List<String> offered) {
        if (input.type().takesFolder() || (input.main() && input.type().dataClass() == Movie.class)) {
            addFolderPicker(field);
        }
        if (!offered.isEmpty()) {
            PopupMenu menu = new PopupMenu();
            offered.forEach(name -> menu.add(new MenuItem(name)).addActionListener(pick -> field.setText(name)));
            Button window = new Button("Window");
            window.add(menu);
            window.addActionListener(click -> menu.show(window, 0, window.getHeight()));
            field.getParent().add(window);
        }
    }
}
