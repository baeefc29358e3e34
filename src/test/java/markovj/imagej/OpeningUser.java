package markovj.imagej;

import static markovj.imagej.Gui.awaitEnd;
import static markovj.imagej.Gui.choose;
import static markovj.imagej.Gui.closeAll;
import static markovj.imagej.Gui.dismissMessage;
import static markovj.imagej.Gui.escapeFrom;
import static markovj.imagej.Gui.field;
import static markovj.imagej.Gui.layoutOf;
import static markovj.imagej.Gui.lineIn;
import static markovj.imagej.Gui.nextDialog;
import static markovj.imagej.Gui.press;
import static markovj.imagej.Gui.refusalOf;
import static markovj.imagej.Gui.titles;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** Uses Open Movie, for {@link MovieOpenerIT}. Its argument is the folder of the files that the test has made. */
public final class OpeningUser {
    private static final String ENTRY = "Open Movie...";

    private final Path folder;
    private final Properties seen;

    private OpeningUser(Path folder, Properties seen) {
        this.folder = folder;
        this.seen = seen;
    }

    public static void main(String[] arguments) {
        Gui.session(List.of(Path.of(arguments[0])), folder -> seen -> new OpeningUser(folder, seen).play());
    }

    private void play() throws Exception {
        cancelTheDialog();
        String line = recordARun();
        describeAndClose("dialog");
        IJ.runMacro(line);
        describeAndClose("macro");
        escapeFrom(line.replace("scan.tif", "series"));
        seen.put("windows after Esc", titles());
        for (String name : List.of("absent.tif", "empty.tif", "notes.csv", "empty folder")) {
            seen.put(name, refusalOf(line.replace("scan.tif", name)));
        }
        seen.put("no input", refusalOf("run('" + ENTRY + "', 'planes=3');"));
        seen.put("wrong layout", refusalOf(line.replace("planes=3", "planes=5")));
        seen.put("windows after the refusals", titles());
    }

    private void cancelTheDialog() throws Exception {
        Recorder recorder = new Recorder();
        GenericDialog dialog = choose("MarkovJ", "Imaging", ENTRY);
        seen.put("layout", layoutOf(dialog));
        press(dialog, "OK");
        seen.put("blank", dismissMessage());
        press(nextDialog(), "Cancel");
        awaitEnd(ENTRY);
        seen.put("recorded after Cancel", lineIn(recorder));
        seen.put("windows after Cancel", titles());
    }

    private String recordARun() throws Exception {
        Recorder recorder = new Recorder();
        GenericDialog dialog = choose("MarkovJ", "Imaging", ENTRY);
        field(dialog, "File or folder").setText(folder.resolve("scan.tif").toString());
        field(dialog, "Planes").setText("3");
        press(dialog, "OK");
        awaitEnd(ENTRY);
        String line = lineIn(recorder);
        seen.put("recorded", line);
        return line;
    }

    private void describeAndClose(String how) {
        ImagePlus image = IJ.getImage();
        seen.put(
                how,
                titles() + ", virtual " + image.getStack().isVirtual() + ", " + image.getNSlices() + " x "
                        + image.getNFrames());
        IJ.saveAsTiff(image, folder.resolve(how + ".tif").toString());
        closeAll();
    }
}
