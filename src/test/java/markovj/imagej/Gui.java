package markovj.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import ij.plugin.frame.Editor;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.Button;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Label;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.io.Writer;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a user does in ImageJ and sees there. It runs in a Java of its own, in which MarkovJ exists only as the
 * installed jar, so what is seen goes to a file for the test to judge.
 */
final class Gui {
    /** A user's doings, with notes of what was seen. */
    interface Script {
        void play(Properties seen) throws Exception;
    }

    private Gui() {}

    /** Starts ImageJ, plays a script for each folder, saves its notes there, and ends this Java. */
    static void session(List<Path> folders, Function<Path, Script> scripts) {
        try {
            ImageJ.main(new String[] {"-port0"});
            for (Path folder : folders) {
                System.out.println("Playing in " + folder);
                Properties seen = new Properties();
                scripts.apply(folder).play(seen);
                try (Writer notes = Files.newBufferedWriter(folder.resolve("seen.properties"))) {
                    seen.store(notes, null);
                }
            }
        } catch (Exception | AssertionError failure) {
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    /** Such as "640 480 apart": the dialog's size, and whether its parts are apart or overlap. */
    static String layoutOf(GenericDialog dialog) {
        Dimension size = dialog.getPreferredSize();
        return size.width + " " + size.height + (overlaps(List.of(dialog.getComponents())) ? " overlap" : " apart");
    }

    static GenericDialog nextDialog() throws InterruptedException {
        return (GenericDialog) await(() -> window("GenericDialog"));
    }

    /** Closes the message that comes next, and gives its text. */
    static String dismissMessage() throws Exception {
        Window message = await(() -> window("MessageDialog").or(() -> window("GenericDialog")));
        String text = textOf(message);
        message.dispose();
        return text;
    }

    /** Runs a macro that must be refused, and gives the message. If the macro goes on, it opens an image. */
    static String refusalOf(String macro) throws Exception {
        Thread running = start(macro + "newImage('carried on', '8-bit', 1, 1, 1);");
        String text = dismissMessage();
        running.join();
        // ImageJ goes on to quote the macro's line.
        return text.replaceFirst(" in line \\d.*", "");
    }

    /** Runs a macro with Esc held down. If the macro goes on, it opens an image. */
    static void escapeFrom(String macro) throws InterruptedException {
        Thread running = start(macro + "newImage('carried on', '8-bit', 1, 1, 1);");
        while (running.isAlive()) {
            IJ.setKeyDown(KeyEvent.VK_ESCAPE);
            running.join(1);
        }
        IJ.setKeyUp(KeyEvent.VK_ESCAPE);
    }

    /** Closes the recorder, and gives what it holds but for the lines that come of windows becoming active. */
    static String lineIn(Recorder recorder) {
        String line = recorder.getText().replaceAll("(?m)^select.*\\R", "").strip();
        recorder.close();
        return line;
    }

    /** Of every image and other window but the log and those that are left out, sorted. */
    static String titles(String... leftOut) {
        return Stream.concat(Stream.of(WindowManager.getImageTitles()), Stream.of(WindowManager.getNonImageTitles()))
                .filter(title -> !title.equals("Log") && !List.of(leftOut).contains(title))
                .sorted()
                .collect(Collectors.joining(","));
    }

    static void closeAll() {
        IJ.runMacro("close('*');");
        for (Frame frame : WindowManager.getNonImageWindows()) {
            if (frame instanceof TextWindow table) {
                table.close(false);
            } else if (frame instanceof Editor editor) {
                WindowManager.removeWindow(editor);
                editor.dispose();
            }
        }
    }

    /** Picks Batch from the menu, fills in its first dialog, and gives the second. */
    static GenericDialog batchOf(String command, String inputs) throws Exception {
        GenericDialog dialog = choose("MarkovJ", "Batch...");
        ((Choice) dialog.getChoices().firstElement()).select(command);
        field(dialog, "Folder, glob or list").setText(inputs);
        press(dialog, "OK");
        return nextDialog();
    }

    private static Thread start(String macro) {
        Thread thread = new Thread(() -> IJ.runMacro(macro));
        thread.start();
        return thread;
    }

    /** Walks down from the Plugins menu, and picks the last entry. */
    static GenericDialog choose(String... labels) throws Exception {
        MenuItem item = Menus.getImageJMenu("Plugins");
        for (String label : labels) {
            Menu menu = (Menu) item;
            item = IntStream.range(0, menu.getItemCount())
                    .mapToObj(menu::getItem)
                    .filter(entry -> entry.getLabel().equals(label))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No menu entry " + label));
        }
        ActionEvent click = new ActionEvent(item, ActionEvent.ACTION_PERFORMED, item.getActionCommand());
        item.getActionListeners()[0].actionPerformed(click);
        return nextDialog();
    }

    static TextField field(GenericDialog dialog, String label) {
        List<Component> all = List.of(dialog.getComponents());
        return IntStream.range(0, all.size())
                .filter(i -> all.get(i) instanceof Label text
                        && text.getText().strip().equals(label))
                .mapToObj(i -> all.get(i + 1))
                .map(part -> (TextField) (part instanceof Panel withButtons ? withButtons.getComponent(0) : part))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No field " + label));
    }

    static void press(GenericDialog dialog, String label) throws Exception {
        Button button = dialog.getButtons()[label.equals("OK") ? 0 : 1];
        EventQueue.invokeAndWait(
                () -> dialog.actionPerformed(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
    }

    private static Optional<Window> window(String className) {
        return Arrays.stream(Window.getWindows())
                .filter(window ->
                        window.isVisible() && window.getClass().getSimpleName().equals(className))
                .findFirst();
    }

    /** ImageJ names a command's thread after the command. */
    static void awaitEnd(String command) throws InterruptedException {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().endsWith(command)) {
                thread.join();
            }
        }
    }

    /** A dialog that is closed between becoming visible and blocking its thread would block it for ever. */
    private static boolean isWaitingForTheUser() {
        return Thread.getAllStackTraces().values().stream()
                .anyMatch(calls -> calls.length > 2
                        && calls[0].getMethodName().startsWith("wait")
                        && Arrays.stream(calls)
                                .anyMatch(call -> call.getClassName().equals("java.awt.WaitDispatchSupport")));
    }

    /** The test that started this Java ends it if it waits for ever. */
    private static Window await(Supplier<Optional<Window>> search) throws InterruptedException {
        while (search.get().isEmpty() || !isWaitingForTheUser()) {
            Thread.sleep(20);
        }
        return search.get().orElseThrow();
    }

    /** ImageJ has no public way to read a message. */
    private static String textOf(Container message) throws ReflectiveOperationException {
        Field lines = MultiLineLabel.class.getDeclaredField("lines");
        lines.setAccessible(true);
        StringBuilder text = new StringBuilder();
        for (Component part : message.getComponents()) {
            if (part instanceof MultiLineLabel) {
                text.append(String.join(" ", (String[]) lines.get(part)));
            } else if (part instanceof Label label) {
                text.append(label.getText());
            } else if (part instanceof Container panel) {
                text.append(textOf(panel));
            }
        }
        return text.toString();
    }

    private static boolean overlaps(List<Component> parts) {
        return parts.stream()
                .anyMatch(one -> parts.stream()
                        .anyMatch(other -> one != other && one.getBounds().intersects(other.getBounds())));
    }
}
