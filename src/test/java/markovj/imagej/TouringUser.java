package markovj.imagej;

import static markovj.imagej.Gui.awaitEnd;
import static markovj.imagej.Gui.batchOf;
import static markovj.imagej.Gui.choose;
import static markovj.imagej.Gui.closeAll;
import static markovj.imagej.Gui.escapeFrom;
import static markovj.imagej.Gui.field;
import static markovj.imagej.Gui.layoutOf;
import static markovj.imagej.Gui.lineIn;
import static markovj.imagej.Gui.press;
import static markovj.imagej.Gui.refusalOf;
import static markovj.imagej.Gui.titles;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Frame;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Tries one command after another in one ImageJ, for {@link EveryCommandIT}. Each argument is a command's folder, in
 * which it reads {@code plan.properties}.
 */
public final class TouringUser {
    /** Begins the key of what is to be typed, and is followed by the field's label. */
    static final String FIELD = "field ";

    private static final String INPUT = "movie.tif";

    private final Path folder;
    private final Properties plan = new Properties();
    private final Properties seen;

    private TouringUser(Path folder, Properties seen) {
        this.folder = folder;
        this.seen = seen;
    }

    public static void main(String[] folders) {
        Gui.session(
                Stream.of(folders).map(Path::of).toList(),
                folder -> seen -> new TouringUser(folder, seen).tryCommand());
    }

    private void tryCommand() throws Exception {
        try (Reader notes = Files.newBufferedReader(folder.resolve("plan.properties"))) {
            plan.load(notes);
        }
        cancelTheDialog();
        String line = recordARun();
        IJ.runMacro(prepared(line.replace("/dialog]", "/macro]")));
        IJ.runMacro(prepared(line.replaceFirst(" out=\\[[^]]*]", "")));
        seen.put("windows without a folder", titles(INPUT));
        seen.put("active", WindowManager.getActiveWindow() instanceof Frame front ? front.getTitle() : "");
        escapeFrom(prepared(line.replace("/dialog]", "/stopped]")));
        seen.put("windows after Esc", titles(INPUT));
        if (plan.containsKey("missing")) {
            seen.put("error", refusalOf(prepared(plan.getProperty("missing"))));
            seen.put("windows after the error", titles(INPUT));
        }
        if (plan.containsKey("batch inputs")) {
            recordABatchAndReplayIt();
        }
    }

    private void cancelTheDialog() throws Exception {
        startAfresh();
        GenericDialog dialog = openDialog();
        seen.put("layout", layoutOf(dialog));
        press(dialog, "Cancel");
        awaitEnd(plan.getProperty("entry"));
        seen.put("windows after Cancel", titles(INPUT));
    }

    private String recordARun() throws Exception {
        Recorder recorder = new Recorder();
        GenericDialog dialog = openDialog();
        fillIn(dialog);
        press(dialog, "OK");
        awaitEnd(plan.getProperty("entry"));
        String line = lineIn(recorder);
        seen.put("recorded", line);
        seen.put("windows", titles(INPUT));
        return line;
    }

    private void recordABatchAndReplayIt() throws Exception {
        closeAll();
        Recorder recorder = new Recorder();
        GenericDialog dialog = batchOf(plan.getProperty("title"), plan.getProperty("batch inputs"));
        seen.put("batch layout", layoutOf(dialog));
        plan.remove(FIELD + plan.getProperty("main label"));
        plan.put(FIELD + "Save to folder", folder.resolve("batch").toString());
        fillIn(dialog);
        press(dialog, "OK");
        awaitEnd("Batch...");
        IJ.runMacro(lineIn(recorder));
        seen.put("batch log", IJ.getLog());
    }

    private void fillIn(GenericDialog dialog) {
        for (String key : plan.stringPropertyNames()) {
            if (key.startsWith(FIELD)) {
                field(dialog, key.substring(FIELD.length())).setText(plan.getProperty(key));
            }
        }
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
        closeAll();
        if (plan.containsKey("movie")) {
            IJ.openImage(plan.getProperty("movie")).show();
        }
    }
}
