package markovj.imagej;

import static markovj.imagej.Gui.awaitEnd;
import static markovj.imagej.Gui.choose;
import static markovj.imagej.Gui.field;
import static markovj.imagej.Gui.lineIn;
import static markovj.imagej.Gui.press;

import ij.IJ;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** Imports the ROIs of {@code scan.tif} through the dialog, as {@link ScriptedUser} corrects it, and replays that. */
public final class TraceUser {
    private TraceUser() {}

    public static void main(String[] arguments) {
        Gui.session(List.of(Path.of(arguments[0])), folder -> seen -> play(folder, seen));
    }

    private static void play(Path folder, Properties seen) throws Exception {
        IJ.runMacro("open(getArgument()); makeOval(5, 5, 20, 14); roiManager('add');", folder + "/scan.tif");
        Recorder recorder = new Recorder();
        GenericDialog dialog = choose("MarkovJ", "Traces", "Import Signal...");
        field(dialog, "Sampling rate (Hz)").setText("8");
        press(dialog, "OK");
        awaitEnd("Import Signal...");
        String line = lineIn(recorder);
        seen.put("recorded", line);
        ResultsTable.getResultsTable("scan_signal").saveAs(folder + "/from dialog.csv");
        IJ.runMacro("selectImage('scan.tif');" + line);
        ResultsTable.getResultsTable("scan-1_signal").saveAs(folder + "/replayed.csv");
    }
}
