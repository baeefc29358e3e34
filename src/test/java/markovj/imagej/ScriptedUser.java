package markovj.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Starts ImageJ, does what a user would, and notes what it sees for {@link BridgeIT}. It runs in a Java of its own, in
 * which MarkovJ exists only as the installed jar. Its argument is a folder that holds {@code scan.tif}.
 */
public final class ScriptedUser {
    private static final Properties SEEN = new Properties();

    private ScriptedUser() {}

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        try (OutputStream notes = Files.newOutputStream(folder.resolve("seen.properties"))) {
            ImageJ.main(new String[] {"-port0"});
            String recorded = recordARun(folder);
            replay(recorded, folder);
            makeMistakes();
            pressEscape();
            SEEN.store(notes, null);
        } catch (Exception | AssertionError failure) {
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    private static String recordARun(Path folder) throws Exception {
        ImagePlus input = IJ.openImage(folder.resolve("scan.tif").toString());
        input.show();
        input.setRoi(2, 2, 58, 40);
        Recorder recorder = new Recorder();
        GenericDialog dialog = choose("MarkovJ", "Imaging", "Correct Motion...");
        field(dialog, "Largest shift (pixels)").setText("far");
        press(dialog, "OK");
        await(() -> window("MessageDialog")).dispose();
        dialog = (GenericDialog) await(() -> window("GenericDialog"));
        SEEN.put(
                "typed after a mistake", field(dialog, "Largest shift (pixels)").getText());
        field(dialog, "Largest shift (pixels)").setText("7");
        press(dialog, "OK");
        awaitEnd("Correct Motion...");
        SEEN.put("active", IJ.getImage().getTitle());
        SEEN.put("windows", List.of(WindowManager.getImageTitles()) + " " + List.of(WindowManager.getNonImageTitles()));
        String line = recorder.getText()
                .replaceAll("(?m)^selectImage\\(\"scan.tif.*\\R", "")
                .strip();
        SEEN.put("recorded", line);
        recorder.close();
        IJ.saveAsTiff(IJ.getImage(), folder.resolve("from dialog.tif").toString());
        IJ.saveAsTiff(input, folder.resolve("input afterwards.tif").toString());
        dialog = choose("MarkovJ", "Imaging", "Correct Motion...");
        SEEN.put("remembered", field(dialog, "Largest shift (pixels)").getText());
        press(dialog, "Cancel");
        awaitEnd("Correct Motion...");
        return line;
    }

    private static void replay(String recorded, Path folder) {
        String here = Recorder.fixString(folder + "/");
        IJ.runMacro("close('*'); open('" + here + "scan.tif'); makeRectangle(2, 2, 58, 40);" + recorded
                + "saveAs('Tiff', '" + here + "replayed.tif');"
                + "run('Correct Motion...', 'movie=scan.tif roi=none out=[" + here + "defaults]');");
    }

    private static void makeMistakes() throws Exception {
        for (String options : List.of("shift=3", "max_shift=-1")) {
            Thread macro = start("run('Correct Motion...', '" + options + "'); print('carried on');");
            Window error = await(() -> window("GenericDialog").or(() -> window("MessageDialog")));
            error.dispose();
            macro.join();
        }
    }

    private static void pressEscape() throws Exception {
        int before = WindowManager.getImageCount();
        Thread macro = start("run('Simulate Movie...', 'frames=300'); print('carried on');");
        while (macro.isAlive()) {
            IJ.setKeyDown(KeyEvent.VK_ESCAPE);
            macro.join(1);
        }
        SEEN.put("images after Esc", Integer.toString(WindowManager.getImageCount() - before));
        SEEN.put("log", String.valueOf(IJ.getLog()));
    }

    static Thread start(String macro) {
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
        return (GenericDialog) await(() -> window("GenericDialog"));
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

    static Optional<Window> window(String className) {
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
    static Window await(Supplier<Optional<Window>> search) throws InterruptedException {
        while (search.get().isEmpty() || !isWaitingForTheUser()) {
            Thread.sleep(20);
        }
        return search.get().orElseThrow();
    }
}
