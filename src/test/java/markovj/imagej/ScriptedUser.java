package markovj.imagej;

import static markovj.imagej.Gui.awaitEnd;
import static markovj.imagej.Gui.choose;
import static markovj.imagej.Gui.closeAll;
import static markovj.imagej.Gui.dismissMessage;
import static markovj.imagej.Gui.escapeFrom;
import static markovj.imagej.Gui.field;
import static markovj.imagej.Gui.nextDialog;
import static markovj.imagej.Gui.press;
import static markovj.imagej.Gui.refusalOf;
import static markovj.imagej.Gui.titles;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** Corrects a movie as a user would, for {@link BridgeIT}. Its argument is a folder that holds {@code scan.tif}. */
public final class ScriptedUser {
    private final Path folder;
    private final Properties seen;

    private ScriptedUser(Path folder, Properties seen) {
        this.folder = folder;
        this.seen = seen;
    }

    public static void main(String[] arguments) {
        Gui.session(List.of(Path.of(arguments[0])), folder -> seen -> new ScriptedUser(folder, seen).play());
    }

    private void play() throws Exception {
        replay(recordARun());
        closeAll();
        IJ.openImage(folder.resolve("scan.tif").toString()).show();
        for (String options : List.of("shift=3", "max_shift=-1", "reference_channel=5")) {
            seen.put("refusal of " + options, refusalOf("run('Correct Motion...', '" + options + "');"));
        }
        seen.put("windows after the refusals", titles("scan.tif"));
        escapeFrom("run('Simulate Movie...', 'frames=300');");
        seen.put("windows after Esc", titles("scan.tif"));
    }

    private String recordARun() throws Exception {
        ImagePlus input = IJ.openImage(folder.resolve("scan.tif").toString());
        input.show();
        input.setRoi(2, 2, 58, 40);
        Recorder recorder = new Recorder();
        GenericDialog dialog = choose("MarkovJ", "Imaging", "Correct Motion...");
        field(dialog, "Largest shift (pixels)").setText("far");
        press(dialog, "OK");
        dismissMessage();
        dialog = nextDialog();
        seen.put(
                "typed after a mistake", field(dialog, "Largest shift (pixels)").getText());
        field(dialog, "Largest shift (pixels)").setText("7");
        press(dialog, "OK");
        awaitEnd("Correct Motion...");
        seen.put("active", IJ.getImage().getTitle());
        seen.put("windows", List.of(WindowManager.getImageTitles()) + " " + List.of(WindowManager.getNonImageTitles()));
        String line = recorder.getText()
                .replaceAll("(?m)^selectImage\\(\"scan.tif.*\\R", "")
                .strip();
        seen.put("recorded", line);
        recorder.close();
        IJ.saveAsTiff(IJ.getImage(), folder.resolve("from dialog.tif").toString());
        IJ.saveAsTiff(input, folder.resolve("input afterwards.tif").toString());
        dialog = choose("MarkovJ", "Imaging", "Correct Motion...");
        seen.put("remembered", field(dialog, "Largest shift (pixels)").getText());
        press(dialog, "Cancel");
        awaitEnd("Correct Motion...");
        return line;
    }

    private void replay(String recorded) {
        String here = Recorder.fixString(folder + "/");
        IJ.runMacro("close('*'); open('" + here + "scan.tif'); makeRectangle(2, 2, 58, 40);" + recorded
                + "saveAs('Tiff', '" + here + "replayed.tif');"
                + "run('Correct Motion...', 'movie=scan.tif roi=none out=[" + here + "defaults]');");
    }
}
