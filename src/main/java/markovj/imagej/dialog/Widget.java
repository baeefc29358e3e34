package markovj.imagej.dialog;

import ij.IJ;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.MenuItem;
import java.awt.PopupMenu;
import java.awt.TextField;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

    /** Keeps the row out of the second pair of columns, into which ImageJ lets a field reach. */
    void narrow(GenericDialog dialog) {
        parts.forEach(part -> place(dialog, part, cell -> cell.gridwidth = 1));
    }

    /** Puts the label and the field in the second pair of columns. Only the label is indented. */
    void moveRight(GenericDialog dialog, int row, Insets insets) {
        for (Component part : parts) {
            boolean label = part instanceof Label;
            place(dialog, part, cell -> {
                cell.gridx = label ? 2 : 3;
                cell.gridy = row;
                cell.gridwidth = 1;
                cell.insets = new Insets(insets.top, label ? insets.left : 0, insets.bottom, 0);
            });
        }
    }

    /** A field with buttons is placed by the panel that holds them. */
    private static void place(GenericDialog dialog, Component part, Consumer<GridBagConstraints> change) {
        Component placed = dialog.equals(part.getParent()) ? part : part.getParent();
        GridBagLayout grid = (GridBagLayout) dialog.getLayout();
        GridBagConstraints cell = grid.getConstraints(placed);
        change.accept(cell);
        grid.setConstraints(placed, cell);
    }

    static boolean isPath(Setting setting) {
        return setting.equals(CommandSpec.OUT)
                || (setting instanceof Input<?> input && input.type().isFile());
    }

    /** In the column of the other fields, where ImageJ would put it under the labels. */
    private static Widget checkbox(GenericDialog dialog, String label, boolean state) {
        dialog.addCheckbox(label, state);
        Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
        place(dialog, box, cell -> {
            cell.gridx = 1;
            cell.gridwidth = 1;
        });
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
        if (input.type().takesFolder()) {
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
