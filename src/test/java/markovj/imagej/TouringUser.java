package markovj.imagej;

import static markovj.imagej.ScriptedUser.await;
import static markovj.imagej.ScriptedUser.awaitEnd;
import static markovj.imagej.ScriptedUser.choose;
import static markovj.imagej.ScriptedUser.field;
import static markovj.imagej.ScriptedUser.press;
import static markovj.imagej.ScriptedUser.start;
import static markovj.imagej.ScriptedUser.window;

import ij.IJ;
import ij.ImageJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import ij.plugin.frame.Editor;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.Component;
import java.awt.Frame;
import java.awt.Label;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.Reader;
import java.io.Writer;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Tries one command after another in one ImageJ, for {@link EveryCommandIT}. Each argument is a command's folder, in
 * which it reads {@code plan.properties} and writes {@code seen.properties}.
 */
public final class TouringUser {
    /** Begins the key of what is to be typed, and is followed by the field's label. */
    static final String FIELD = "field ";

    private final Path folder;
    private final Properties plan = new Properties();
    private final Properties seen = new Properties();

    private TouringUser(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] folders) {
        try {
            ImageJ.main(new String[] {"-port0"});
            for (String folder : folders) {
                System.out.println("Trying " + folder);
                new TouringUser(Path.of(folder)).tryCommand();
            }
        } catch (Exception | AssertionError failure) {
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    private void tryCommand() throws Exception {
        try (Reader notes = Files.newBufferedReader(folder.resolve("plan.properties"))) {
            plan.load(notes);
        }
        cancelTheDialog();
        String line = recordARun();
        IJ.runMacro(prepared(line.replace("/dialog]", "/macro]")));
        String unsaved = line.replaceFirst(" out=\\[[^]]*]", "");
        startAfresh();
        IJ.runMacro(unsaved);
        seen.put("windows without a folder", titles());
        seen.put("active", WindowManager.getActiveWindow() instanceof Frame front ? front.getTitle() : "");
        pressEscape(line.replace("/dialog]", "/stopped]"));
        giveAMissingFile();
        try (Writer notes = Files.newBufferedWriter(folder.resolve("seen.properties"))) {
            seen.store(notes, null);
        }
    }

    private void cancelTheDialog() throws Exception {
        startAfresh();
        GenericDialog dialog = openDialog();
        seen.put("width", Integer.toString(dialog.getPreferredSize().width));
        seen.put("height", Integer.toString(dialog.getPreferredSize().height));
        seen.put("overlaps", Boolean.toString(overlaps(List.of(dialog.getComponents()))));
        press(dialog, "Cancel");
        awaitEnd(plan.getProperty("entry"));
        seen.put("windows after Cancel", titles());
    }

    private String recordARun() throws Exception {
        Recorder recorder = new Recorder();
        GenericDialog dialog = openDialog();
        for (String key : plan.stringPropertyNames()) {
            if (key.startsWith(FIELD)) {
                field(dialog, key.substring(FIELD.length())).setText(plan.getProperty(key));
            }
        }
        press(dialog, "OK");
        awaitEnd(plan.getProperty("entry"));
        String line = recorder.getText().replaceAll("(?m)^select.*\\R", "").strip();
        recorder.close();
        seen.put("recorded", line);
        seen.put("windows", titles());
        return line;
    }

    private void pressEscape(String line) throws InterruptedException {
        Thread macro = start(prepared(line) + "File.saveString('', '" + Recorder.fixString(folder + "/on") + "');");
        while (macro.isAlive()) {
            IJ.setKeyDown(KeyEvent.VK_ESCAPE);
            macro.join(1);
        }
        IJ.setKeyUp(KeyEvent.VK_ESCAPE);
        seen.put("windows after Esc", titles());
    }

    private void giveAMissingFile() throws Exception {
        if (plan.containsKey("missing")) {
            Thread macro = start(prepared(plan.getProperty("missing")) + "newImage('carried on', '8-bit', 1, 1, 1);");
            Window error = await(() -> window("GenericDialog").or(() -> window("MessageDialog")));
            seen.put("error", textOf(error));
            error.dispose();
            macro.join();
            seen.put("windows after the error", titles());
        }
    }

    /** ImageJ has no public way to read a message. */
    private static String textOf(Window message) throws ReflectiveOperationException {
        Field lines = MultiLineLabel.class.getDeclaredField("lines");
        lines.setAccessible(true);
        StringBuilder text = new StringBuilder();
        for (Component part : message.getComponents()) {
            if (part instanceof MultiLineLabel) {
                text.append(String.join(" ", (String[]) lines.get(part)));
            } else if (part instanceof Label label) {
                text.append(label.getText());
            }
        }
        return text.toString();
    }

    private static boolean overlaps(List<Component> parts) {
        return parts.stream()
                .anyMatch(one -> parts.stream()
                        .anyMatch(other -> one != other && one.getBounds().intersects(other.getBounds())));
    }

    private GenericDialog openDialog() throws Exception {
        return choose("MarkovJ", plan.getProperty("menu"), plan.getProperty("entry"));
    }

    private String prepared(String macro) {
        startAfresh();
        return macro;
    }

    /** Leaves only the movie that the command needs, if it needs one. */
    private void startAfresh() {
        IJ.runMacro("close('*');");
        for (Frame frame : WindowManager.getNonImageWindows()) {
            if (frame instanceof TextWindow table) {
                table.close(false);
            } else if (frame instanceof Editor editor) {
                WindowManager.removeWindow(editor);
                editor.dispose();
            }
        }
        if (plan.containsKey("movie")) {
            IJ.openImage(plan.getProperty("movie")).show();
        }
    }

    /** All but the input and the log. */
    private static String titles() {
        return String.join(
                ",",
                Stream.concat(Stream.of(WindowManager.getImageTitles()), Stream.of(WindowManager.getNonImageTitles()))
                        .filter(title -> !List.of("movie.tif", "Log").contains(title))
                        .sorted()
                        .toList());
    }
}
